namespace Kdma.Mutation;

internal enum MutantEffect
{
    SameResults,
    OtherResults,

    /// <summary>The forced study fails or does not end.</summary>
    Breaks,

    /// <summary>Two forced studies differ, as when an edit reads past a buffer. No cache could match both.</summary>
    Erratic,
}

/// <param name="Miss">Where the cached study differs from the forced one; null if nowhere.</param>
internal sealed record MutantVerdict(MutantEffect Effect, string? Miss, int StepsRerun, int Steps);

/// <summary>Edits the code that computes values, and checks that a cached study then equals a forced one.</summary>
internal sealed class MutationCheck
{
    private const string Benchmarks = "Kdma.Benchmarks";

    private static readonly string[] Computing =
    [
        "Kdma.Scheduling",
        "Kdma.Search",
        "Kdma.Greedy",
        "Kdma.Experiments",
        "Kdma.Outside",
        "Kdma.Analysis",
        "Kdma.Reports",
        Benchmarks,
    ];

    private static readonly string[] StudyTargets = ["Reproduce"];
    private static readonly string[] BenchmarkTargets = ["solver-comparison", "public-benchmark"];

    private readonly ScratchStudy study;
    private readonly StudyOutcome original;

    /// <param name="blind">Whether to break the keys first, so that they follow no use of one type by another.</param>
    public MutationCheck(ScratchStudy study, bool blind)
    {
        this.study = study;
        Projects =
        [
            .. Computing.Select(name => new SourceProject(name, [$"src/{name}"], study.Binaries)),
            new SourceProject("Example", ["docs/example"], study.Binaries),
        ];

        // Otherwise a mutant would also differ in how it was compiled, and that could hide a miss.
        foreach (var project in Projects)
        {
            Require(project.Compile());
        }

        if (blind)
        {
            BlindTheKeys();
        }

        original = study.Forced([.. StudyTargets, .. BenchmarkTargets]);
        Require(original.Hashes is null ? [study.LastErrors] : []);
        study.KeepCache();
        var again = study.Cached(StudyTargets);
        Require(again.StepsComputed > 0 || again.FirstDifference(original) is not null ? ["the cache is unused"] : []);
    }

    public IReadOnlyList<SourceProject> Projects { get; }

    /// <summary>Null if the edit does not compile.</summary>
    public MutantVerdict? Try(SourceProject project, SourceEdit edit) =>
        project.WithEdit(edit, () => Judge(project.Name == Benchmarks ? BenchmarkTargets : StudyTargets));

    private static void Require(string[] errors)
    {
        if (errors.Length > 0)
        {
            throw new InvalidOperationException($"without any mutant: {string.Join('\n', errors)}");
        }
    }

    private MutantVerdict Judge(string[] targets)
    {
        var forced = study.Forced(targets);
        var cached = study.Cached(targets);
        var miss = forced.FirstDifference(cached);
        if (miss is not null && study.Forced(targets).FirstDifference(forced) is not null)
        {
            return new MutantVerdict(MutantEffect.Erratic, Miss: null, cached.StepsComputed, forced.StepsComputed);
        }

        return new MutantVerdict(EffectOf(forced), miss, cached.StepsComputed, forced.StepsComputed);
    }

    private MutantEffect EffectOf(StudyOutcome forced)
    {
        if (forced.Hashes is null)
        {
            return MutantEffect.Breaks;
        }

        return forced.FirstDifference(original) is null ? MutantEffect.SameResults : MutantEffect.OtherResults;
    }

    private void BlindTheKeys()
    {
        const string Uses = "unit.Uses.SelectMany(Resolve)";
        var pipeline = new SourceProject("Kdma.Pipeline", ["src/Kdma.Pipeline", "src/Shared"], study.Binaries);
        Require(pipeline.Compile(pipeline.Edit("CodeGraph.cs", Uses, $"{Uses}.Take(0)")));
    }
}
