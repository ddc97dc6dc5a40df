using Kdma.Analysis;
using Kdma.Files;
using Kdma.Outside;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>Schedules that were computed elsewhere.</summary>
/// <param name="Globs">Their files.</param>
internal sealed record ImportSource(Node Globs) : AlgorithmSource
{
    public const string ImportKey = "import";

    private const string CheckScoresKey = "check-scores";
    private const string SkipOthersKey = "skip-other-instances";

    public override string Name => ParameterRow.Import;

    public override IReadOnlyList<string> Keys => [ImportKey, CheckScoresKey, SkipOthersKey];

    public override IReadOnlyList<string> ParameterNames => [];

    private bool ChecksScores { get; init; } = true;

    private bool SkipsOtherInstances { get; init; }

    public override AlgorithmSource With(Mapping entry)
    {
        var globs = entry[ImportKey] ?? Globs;
        globs.AsSet(glob => glob.AsText());
        return new ImportSource(globs)
        {
            ChecksScores = entry[CheckScoresKey]?.AsBool() ?? ChecksScores,
            SkipsOtherInstances = entry[SkipOthersKey]?.AsBool() ?? SkipsOtherInstances,
        };
    }

    public override void Check(Mapping parameters) => parameters.Allow(ParameterNames);

    public override PreparedAlgorithm Prepare(
        Contender contender,
        Experiment experiment,
        Mapping winners,
        Planning planning
    )
    {
        var paths = planning.Inputs.Matches(Globs.AsList());
        var imported = planning.Inputs.Imported(paths, () => Read(paths, planning));
        CheckOtherInstances(imported, contender.Label, planning);
        var count = RunsToTake(imported, contender.Label, experiment, planning);

        // A reading rescores the same schedules under other rules than those that the files' scores follow.
        var statedUnder = ChecksScores ? contender.RulesUnder(planning.Study.Settings) : null;
        var runs = experiment.RunsOf(contender, new ImportedAlgorithm(imported, statedUnder)) with { Runs = count };
        var content = new ShownSetting($"{ParameterRow.InputPrefix}schedules", imported.Hash);
        return new PreparedAlgorithm(
            runs,
            [content],
            Inputs: [],
            paths.Union(planning.Inputs.Matches(contender.Inputs))
        );
    }

    private static ImportedRuns Read(IEnumerable<string> paths, Planning planning)
    {
        static ImportFile Load(string path)
        {
            var file = InputFile.Load(Session.Shown(path));
            return new ImportFile(file.Name, TextDecoder.Decode(file).Text);
        }

        return new ImportedRuns(paths.Select(Load), InstanceNames(planning), planning.NoteOnce);
    }

    private static HashSet<string> InstanceNames(Planning planning) =>
        [.. planning.Classes.SelectMany(each => each.InstanceNames)];

    // A misspelt name in one row would otherwise take a point from its front.
    private void CheckOtherInstances(ImportedRuns imported, string label, Planning planning)
    {
        if (imported.OfOtherInstances is not [var first, ..] others)
        {
            return;
        }

        if (!SkipsOtherInstances)
        {
            var nearest = Spelling.Nearest(first.Instance, InstanceNames(planning));
            var guess = nearest is null ? "" : $"; did you mean '{nearest}'?";
            throw new BadInputException(
                $"{first.Place}: the study has no instance '{Spelling.Shorten(first.Instance)}'{guess}\n"
                    + $"To leave such runs out, add to the entry of {label}: {SkipOthersKey}: true"
            );
        }

        planning.NoteOnce(
            $"{label}: left out {Numbers.Count(others.Count, "run")} on instances that this profile lacks, "
                + $"such as '{first.Instance}' in {first.Place}."
        );
    }

    /// <summary>
    /// As many as the files have, up to the stage's. Every instance needs them all, since leaving out a failed run
    /// would improve the mean.
    /// </summary>
    private int RunsToTake(ImportedRuns imported, string label, Experiment experiment, Planning planning)
    {
        var most = imported.All.Select(run => run.Run).DefaultIfEmpty(1).Max();
        var wanted = experiment.Settings.Runs;
        var count = Math.Min(most, wanted);
        var missing =
            from instances in planning.Classes
            from instance in instances.InstanceNames.Take(experiment.FirstInstances ?? int.MaxValue)
            from run in Enumerable.Range(1, count)
            where imported.Find(instance, run) is null
            select $"run {run} of {instance}";
        if (missing.ToArray() is [var first, .. var others])
        {
            var more = others.Length == 0 ? "" : $" and {Numbers.Count(others.Length)} more";
            throw Globs.Error($"the files of {label} lack {first}{more}; every instance needs the same runs, from 1");
        }

        // A stage on a sample has fewer runs on purpose.
        if (most != wanted && experiment.FirstInstances is null)
        {
            var taken = most > wanted ? $"the first {wanted} count" : $"the other algorithms get {wanted}";
            planning.NoteOnce($"{label}: the files have {Numbers.Count(most, "run")} of an instance, and {taken}.");
        }

        return count;
    }
}
