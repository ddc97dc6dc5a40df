using Kdma.Analysis;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>
/// What the first release did not publish: the tables of parameters, the calibration's design, and all beyond means,
/// such as standard deviations and tests over runs. Its entries in a manifest have no digest of their values. A
/// manifest may mix releases, since a stage updates only its own entries.
/// </summary>
internal static class FirstRelease
{
    private const string ParametersTable = "tables/parameters.tex";
    private const string ConfigurationsTable = "tables/configurations.tex";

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

        if (file is ResultFiles.CalibrationDesign or ConfigurationsTable)
        {
            return IsWithout(manifest, StageKinds.Calibration, ResultFiles.CalibrationDesign);
        }

        bool IsOld(string name) => ParquetValues.IsTable(name) && !manifest.Values.ContainsKey(name);
        if (file == ParametersTable)
        {
            return manifest.Files.Keys.Any(IsOld);
        }

        return file == ResultFiles.ParametersOf(stage) && listed.Any(IsOld);
    }

    /// <summary>Whether a stage's entry lacks the result beyond means that the stage now always writes.</summary>
    public static bool KeptOnlyMeans(Manifest manifest) =>
        IsWithout(manifest, StageKinds.Statistics, ResultFiles.CriticalDifferences)
        || ResultFiles.TestedStages.Any(stage => IsWithout(manifest, stage, ResultFiles.DeviationsOf(stage)));

    private static bool IsWithout(Manifest manifest, string stage, string file) =>
        manifest.Stages.GetValueOrDefault(stage)?.Contains(file) == false;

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
