namespace Kdma.Study;

/// <summary>The package's README for an artifact reviewer.</summary>
internal static class ReviewerGuide
{
    /// <summary>It stands beside the project's own README.</summary>
    public const string FileName = "README-artifact.md";

    public static string Write(Source source, string profile)
    {
        string Command(string target) => source.IsKdma
            ? $"dotnet run --project build -- --target={target} --profile={profile}"
            : $"kdma {target.ToLowerInvariant()} --profile={profile}";
        static string Section(string text, IReadOnlyList<string> files) => files.Count == 0 ? "" : $"\n{text}\n\n{string.Concat(files.Select(file => $"- `{file}`\n"))}";

        return $"""
            # Replication package

            A study of makespan and carbon in distributed flow shops, after arXiv:2404.18953. `pipeline.yaml` declares it,
            and `artifacts/{profile}/` holds what it computed. Open `artifacts/{profile}/report.html` for the findings.

            | Made with | |
            |---|---|
            | Kdma | {Release.Version} |
            | .NET SDK | {source.Sdk} |
            | Source | {source.Provenance} |
            | Profile | {profile} |
            {Section("These files had uncommitted changes, which the package holds:", source.Uncommitted)}{Section("These inputs lay outside the study's folder and are not included:", source.LeftOut)}
            ## Check it

            You need the .NET 10 SDK and {(source.IsKdma ? "access to NuGet; the lock files pin every package" : $"version {Release.Version} of the `kdma` tool (package Kdma.Cli)")}.
            You need neither git nor TeX. Run the commands in this folder.

            1. Check that the download is whole:

                   (cd .. && sha256sum --check --quiet manifest-sha256.txt)

            2. Rebuild the tables and figures from the stored results, in seconds:

                   {Command("Reproduce")} --from-results

            3. Recompute every run, rescore every stored schedule, and compare all results and tables with the archived manifest.
               This takes as long as the study did. It names each file that differs, and exits with 0 only if none does:

                   {Command("Verify")}

            ## Contents

            | Path | What it is |
            |---|---|
            | `artifacts/{profile}/results/` | Instances, fronts, indicators and summaries, as Parquet |
            | `artifacts/{profile}/tables/`, `figures/`, `study.tex` | LaTeX tables, SVG and PDF figures, and a document with all of them |
            | `artifacts/{profile}/{Verification.ArchivedManifest}` | The SHA-256 of every result and table |
            | `{RoCrate.FileName}` | The RO-Crate 1.1 description of these files |
            | `LICENSE`, `CITATION.cff` | Terms of use, and how to cite |

            """.ReplaceLineEndings("\n");
    }
}
