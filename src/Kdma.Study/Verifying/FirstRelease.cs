using Kdma.Analysis;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>
/// The first release published no tables of parameters. Its entries in a manifest are known by having no digest of
/// their values, which came with those tables. A manifest may mix releases, since a stage updates only its own entries.
/// Nor did it publish standard deviations, set coverage, attainment surfaces, critical differences or tests over runs.
/// </summary>
internal static class FirstRelease
{
    private const string ParametersTable = "tables/parameters.tex";

    private static readonly HashSet<string> BeyondMeans =
    [
        ResultFiles.Attainment,
        ResultFiles.CriticalDifferences,
        ResultFiles.RunTests,
        "tables/coverage.tex",
        .. Metric.Indicators.Select(metric => $"tables/{metric.Name}-deviations.tex"),
        .. ResultFiles.TestedStages.SelectMany(BeyondMeansOf),
    ];

    /// <summary>Whether the manifest lacks a stage's file only because that release did not write it.</summary>
    public static bool Lacks(Manifest manifest, string stage, string file)
    {
        if (manifest.Files.ContainsKey(file) || !manifest.Stages.TryGetValue(stage, out var listed))
        {
            return false;
        }

        if (BeyondMeans.Contains(file))
        {
            return KeptOnlyMeans(manifest);
        }

        bool IsOld(string name) => ParquetValues.IsTable(name) && !manifest.Values.ContainsKey(name);
        if (file == ParametersTable)
        {
            return manifest.Files.Keys.Any(IsOld);
        }

        return file == ResultFiles.ParametersOf(stage) && listed.Any(IsOld);
    }

    /// <summary>Whether a stage's entry lacks the result beyond means that the stage now always writes.</summary>
    public static bool KeptOnlyMeans(Manifest manifest)
    {
        bool IsWithout(string stage, string file) => manifest.Stages.GetValueOrDefault(stage)?.Contains(file) == false;

        return IsWithout(StageKinds.Statistics, ResultFiles.CriticalDifferences)
            || ResultFiles.TestedStages.Any(stage => IsWithout(stage, ResultFiles.DeviationsOf(stage)));
    }

    private static string[] BeyondMeansOf(string stage) =>
        [
            ResultFiles.DeviationsOf(stage),
            ResultFiles.SamplesOf(stage),
            ResultFiles.CoverageOf(stage),
            $"tables/{stage}-deviations.tex",
            $"tables/{stage}-coverage.tex",
            $"tables/{stage}-groups.tex",
        ];
}
