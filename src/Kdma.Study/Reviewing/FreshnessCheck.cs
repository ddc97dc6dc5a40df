using Kdma.Analysis;
using Kdma.Pipeline;
using Kdma.Reports;

namespace Kdma.Study;

/// <summary>
/// Finds out, without running a search, whether the published results are those of the study as it stands.
/// </summary>
internal sealed class FreshnessCheck(Session session, Side published)
{
    private const int MostFiles = 3;

    // How Staleness begins the reasons that a change of settings explains.
    private static readonly string[] SettingsReasons = ["parameter ", "input ", "not computed", "the order of"];

    private readonly PlannedSettings settings = new(session, published);
    private readonly List<StaleCause> causes = [];
    private readonly List<string> codeUnknown = [];
    private readonly List<string> settingsUnknown = [];

    /// <param name="declaredChanges">The fallback for stages whose results do not record their settings.</param>
    public Freshness Run(Func<IReadOnlyList<string>, IEnumerable<StaleCause>> declaredChanges)
    {
        causes.AddRange(DamagedFiles(published));
        var undeclared = published.Manifest.Stages.Keys.Where(stage => session.Study.Find(stage) is null);
        causes.AddRange(undeclared.Select(stage => new StaleCause(stage, "published, but no longer declared")));
        foreach (var stage in session.Study.Reproduce.Where(stage => !stage.Kind.Derived))
        {
            Add(stage, SearchCauses(stage));
        }

        causes.AddRange(declaredChanges(settingsUnknown));
        CheckDerivedStages();
        AddFollowers();
        return new Freshness(causes, Caveat());
    }

    /// <summary>The summaries and tables that are not as the manifest lists them.</summary>
    public static IEnumerable<StaleCause> DamagedFiles(Side published)
    {
        var manifest = published.Manifest;
        foreach (var (stage, names) in manifest.Stages)
        {
            string[] small = [.. names.Where(name => Side.IsSmall(name) && manifest.Files.ContainsKey(name))];
            string[] missing = [.. small.Where(name => !published.Files.ContainsKey(name))];
            string[] altered = [.. small.Except(missing).Where(name => !IsIntact(published, name))];
            if (missing.Length > 0)
            {
                yield return new StaleCause(stage, $"in the manifest, but missing: {Listed(missing)}");
            }

            if (altered.Length > 0)
            {
                yield return new StaleCause(stage, $"altered since it was published: {Listed(altered)}");
            }
        }
    }

    private void CheckDerivedStages()
    {
        var derived = session.Study.Reproduce.Where(CanBeDerived).Where(PublishesResults).ToList();
        using var rederivation = new Rederivation(session);
        foreach (var stage in derived)
        {
            if (!stage.WithNeeds().Any(IsStale))
            {
                Add(stage, DerivedCauses(stage, rederivation));
            }
        }
    }

    private void AddFollowers()
    {
        bool FollowsStale(Stage stage) => !IsStale(stage) && stage.WithNeeds().Any(IsStale);
        var followers = session.Study.Reproduce.Where(FollowsStale).ToList();
        causes.AddRange(followers.Select(stage => new StaleCause(stage.Name, "built on the stages above")));
    }

    // A checkout with core.autocrlf has other line ends in its tables.
    private static bool IsIntact(Side published, string file)
    {
        var content = published.Files[file];
        var listed = published.Manifest.Files[file];
        if (Blob.HashOf(content) == listed)
        {
            return true;
        }

        var isText = !ParquetValues.IsTable(file);
        return isText && Blob.HashOf([.. content.Where(each => each != '\r')]) == listed;
    }

    private static string Listed(string[] files)
    {
        var shown = string.Join(", ", files.Take(MostFiles));
        return files.Length > MostFiles ? $"{shown} and {files.Length - MostFiles} more" : shown;
    }

    // A benchmark stage publishes to another folder, which is not under review.
    private static bool CanBeDerived(Stage stage) =>
        stage.Kind.Derived && stage.WithNeeds().All(need => need.Kind.InReproduce);

    // Figures and pages are not in the manifest, and not in a review.
    private bool PublishesResults(Stage stage) =>
        published.Manifest.Stages.GetValueOrDefault(stage.Name)?.Any(Manifest.Hashes) ?? true;

    private bool IsStale(Stage stage) => causes.Exists(cause => cause.Stage == stage.Name);

    private void Add(Stage stage, IEnumerable<string> found) =>
        causes.AddRange([.. found.Select(cause => new StaleCause(stage.Name, cause))]);

    private List<string> SearchCauses(Stage stage)
    {
        if (!published.Manifest.Stages.ContainsKey(stage.Name))
        {
            return ["declared, but not published"];
        }

        var changes = settings.ChangesOf(stage);
        List<string> found = [.. changes?.Select(change => change.ToString()) ?? []];
        if (session.FilesOf(stage) is { } cached)
        {
            return Unpublished(stage, cached).Length > 0 ? [.. found, "cached, but not published"] : found;
        }

        if (LastRunWasPublished(stage))
        {
            // The settings say the same as the keys do, in the user's own words.
            var reasons = ReasonsToRun(stage);
            return found.Count > 0 ? [.. found, .. reasons.Where(reason => !IsAboutSettings(reason))] : [.. reasons];
        }

        codeUnknown.Add(stage.Name);
        if (changes is null)
        {
            settingsUnknown.Add(stage.Name);
        }

        return found;
    }

    private List<string> DerivedCauses(Stage stage, Rederivation rederivation)
    {
        if (!published.Manifest.Stages.ContainsKey(stage.Name))
        {
            return ["declared, but not published"];
        }

        var files = Unpublished(stage, rederivation.FilesOf(stage.Name));
        var source = stage.Name == StageKinds.Claims ? "with the claims as declared, this code" : "this code";
        return files.Length == 0 ? [] : [$"{source} derives other values from the published results: {Listed(files)}"];
    }

    /// <summary>
    /// The results and tables in which a stage's outputs and its entries in the manifest differ in value.
    /// </summary>
    private string[] Unpublished(Stage stage, IReadOnlyList<Blob> outputs)
    {
        var manifest = published.Manifest;
        bool IsPublished(Blob file)
        {
            if (!manifest.Files.TryGetValue(file.Name, out var hash))
            {
                return FirstRelease.Lacks(manifest, stage.Name, file.Name);
            }

            return hash == file.Hash
                || published.VersionOf(file.Name).ComparedWith(new FileVersion(file)).Values == ValueChange.Same;
        }

        var differing = outputs.Where(file => Manifest.Hashes(file.Name) && !IsPublished(file));
        var leftOver = manifest.Stages[stage.Name].Where(Manifest.Hashes).Except(outputs.Select(file => file.Name));
        return [.. differing.Select(file => file.Name), .. leftOver];
    }

    // The history explains this machine's last run. After a pull, the published results come from another.
    private bool LastRunWasPublished(Stage stage)
    {
        var lastKeys = session.Planning.StepsOf(stage).Where(step => step.Cost == 0).Select(session.History.LastKey);
        var lastOutputs = lastKeys.OfType<string>().SelectMany(key => session.Store.Find(key).Outputs ?? []);
        Blob[] lastFiles = [.. lastOutputs.Where(file => Manifest.Hashes(file.Name))];
        return lastFiles.Length > 0 && Unpublished(stage, lastFiles).Length == 0;
    }

    // A damaged cache entry must be computed again, but says nothing against what was published.
    private IEnumerable<string> ReasonsToRun(Stage stage)
    {
        bool IsDamaged(Step step) =>
            session.Resolver.JobOf(step) is { } job && session.Staleness.Damage(job) is not null;
        return session
            .Planning.StepsOf(stage)
            .Where(step => step.Computation is not ListParameters && !IsDamaged(step))
            .SelectMany(session.Staleness.Reasons)
            .Where(reason => !reason.StartsWith("follows ", StringComparison.Ordinal))
            .Distinct();
    }

    private static bool IsAboutSettings(string reason) =>
        SettingsReasons.Any(start => reason.StartsWith(start, StringComparison.Ordinal));

    private string Caveat()
    {
        if (codeUnknown.Count == 0)
        {
            return "";
        }

        var searches = session.Study.Reproduce.Count(stage => !stage.Kind.Derived);
        string Named(List<string> stages) =>
            stages.Count == searches ? "these results" : $"the results of {string.Join(", ", stages)}";

        var settingsChecked =
            settingsUnknown.Count == 0
                ? $"The settings were checked against {session.File.Name}."
                : $"There is no record of the settings behind {Named(settingsUnknown)}.";
        return $"{settingsChecked} No cache here holds {Named(codeUnknown)}, so whether changed code would move them "
            + "is unknown; Verify recomputes them.";
    }
}
