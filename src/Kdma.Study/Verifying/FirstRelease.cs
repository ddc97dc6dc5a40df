using Kdma.Analysis;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>
/// The first release published no tables of parameters. Its entries in a manifest are known by having no digest of
/// their values, which came with those tables. A manifest may mix releases, since a stage updates only its own entries.
/// </summary>
internal static class FirstRelease
{
    private const string ParametersTable = "tables/parameters.tex";

    /// <summary>Whether the manifest lacks a stage's file only because that release did not write it.</summary>
    public static bool Lacks(Manifest manifest, string stage, string file)
    {
        if (manifest.Files.ContainsKey(file) || !manifest.Stages.TryGetValue(stage, out var listed))
        {
            return false;
        }

        bool IsOld(string name) => ParquetValues.IsTable(name) && !manifest.Values.ContainsKey(name);
        if (file == ParametersTable)
        {
            return manifest.Files.Keys.Any(IsOld);
        }

        return file == ResultFiles.ParametersOf(stage) && listed.Any(IsOld);
    }
}
