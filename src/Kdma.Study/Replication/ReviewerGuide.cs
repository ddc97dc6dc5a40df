using Kdma.Analysis;
using Kdma.Pipeline;
using Kdma.Reports;

namespace Kdma.Study;

/// <summary>The package's README for an artifact reviewer.</summary>
/// <param name="hasTool">Whether the package carries a copy of Kdma.</param>
internal sealed class ReviewerGuide(StudySource source, string profile, bool hasTool)
{
    /// <summary>It stands beside the project's own README.</summary>
    public const string FileName = "README-artifact.md";

    private const string NeedsOfCommands =
        "Step 3 starts these commands. The package holds their files, but no interpreter or installed library:";

    private const string TimedRuns = """
        Some runs had a time limit, so no machine repeats them. Step 3 does not run those again: it rescores their
        stored schedules, and recomputes every indicator, test and table from them.
        """;

    /// <summary>The other programs that the study starts, as one would type them.</summary>
    public required IReadOnlyList<string> Commands { get; init; }

    public required bool HasTimedRuns { get; init; }

    public string Write(TitleBlock titleBlock)
    {
        string[] sections =
        [
            Markdown.Title(titleBlock.Title).TrimEnd(),
            .. titleBlock.Paragraphs().Prepend(titleBlock.Byline()).Select(text => Markdown.Paragraph(text).TrimEnd()),
            Introduction(),
            List("These files had uncommitted changes, which the package holds:", source.Uncommitted.Select(Code)),
            List(
                "These folders are repositories of their own:",
                source.Repositories.Select(repository => $"{Code(repository.Name)}: {repository.State}")
            ),
            List("These inputs lay outside the study's folder and are not included:", source.LeftOut.Select(Code)),
            Checks(),
            HasTimedRuns ? TimedRuns : "",
            List(NeedsOfCommands, Commands.Select(Code)),
            Rebuilding(),
            TermsOfUse(),
            Contents(),
        ];
        return string.Join("\n\n", sections.Where(section => section != "")).ReplaceLineEndings("\n") + "\n";
    }

    private static string Code(string text) => $"`{text}`";

    private static string List(string heading, IEnumerable<string> items)
    {
        var lines = items.Select(item => $"- {item}").ToList();
        return lines.Count == 0 ? "" : $"{heading}\n\n{string.Join('\n', lines)}";
    }

    private string Introduction() =>
        $"""
            This is the replication package of a study of makespan and carbon in distributed flow shops, run with Kdma.
            `pipeline.yaml` declares the study, and `artifacts/{profile}/` holds what it computed.
            Open `artifacts/{profile}/report.html` for the findings.

            | Made with | |
            |---|---|
            | Kdma | {Release.Version} |
            | .NET SDK | {source.Sdk} |
            | Source | {source.Provenance} |
            | Profile | {profile} |
            """;

    private string Checks() =>
        $"""
            ## Check it

            {Needs()}
            You need neither git nor TeX. Run the commands in this folder.

            1. Check that the download is whole:

                   (cd .. && sha256sum --check --quiet manifest-sha256.txt)

            2. Rebuild the tables and figures from the stored results, in seconds:

                   {Command("Reproduce")} --from-results

            3. Recompute every run, rescore every stored schedule, and compare all results and tables with the archived
               manifest. This takes as long as the study did. It names each file that differs, and exits with 0 only if
               none does:

                   {Command("Verify")}
            """;

    private string Needs()
    {
        if (source.IsKdma)
        {
            return "You need the .NET 10 SDK and access to NuGet; the lock files pin every package.";
        }

        return hasTool
            ? $"You need the .NET 10 SDK. The `kdma` tool is in `{ArchivedTool.Folder}/`, and needs no installing."
            : $"You need the .NET 10 SDK and version {Release.Version} of the `kdma` tool, built from Kdma's source.";
    }

    private string Command(string target)
    {
        if (source.IsKdma)
        {
            return $"dotnet run --project build -- --target={target} --profile={profile}";
        }

        var tool = hasTool ? $"dotnet {ArchivedTool.Folder}/kdma.dll" : "kdma";
        return $"{tool} {target.ToLowerInvariant()} --profile={profile}";
    }

    private string Rebuilding()
    {
        if (source.Projects.Count == 0 || !hasTool)
        {
            return "";
        }

        var loadsCopies = source.Projects.Any(project => project.Configuration is null);
        var copying = loadsCopies ? "Copy each built assembly to where `pipeline.yaml` names it. " : "";
        return $"""
            ## Rebuild the algorithms

            The steps above run the algorithms as their author built them, with native libraries for the author's
            platform alone. To build them from their source, you need access to NuGet for third-party packages.
            Kdma's own are in `{ArchivedTool.Feed}/`.

            {string.Join('\n', source.Projects.Select(project => "    " + BuildCommand(project)))}

            {copying}Then repeat step 3.
            """;
    }

    private string BuildCommand(AlgorithmProject project)
    {
        var command = $"dotnet build \"{project.Name}\" -c {project.Configuration ?? "Release"}";

        // The author's configuration may name folders that only the author has.
        if (ArchivedTool.HasOwnNuGetConfig(source))
        {
            command += $" -p:RestoreAdditionalProjectSources=\"$PWD/{ArchivedTool.Feed}\"";
            command += " -p:RestoreIgnoreFailedSources=true";
        }

        // A lock file holds the hashes of the author's own packing of Kdma, which no other packing repeats.
        if (source.Files.Any(file => Path.GetFileName(file.Name) == "packages.lock.json"))
        {
            command += " -p:RestoreForceEvaluate=true -p:RestoreLockedMode=false";
        }

        return command;
    }

    private string TermsOfUse()
    {
        List<string> lines =
        [
            source.Terms.Licence is { } licence
                ? $"{Code(licence)} gives the study's terms of use."
                : "The study states no licence.",
            source.Terms.Citation is { } citation
                ? $"{Code(citation)} says how to cite the study."
                : "The study has no citation file.",
        ];
        if (hasTool)
        {
            lines.Add($"The licence, notices and citation in `{ArchivedTool.Folder}/` cover that folder alone.");
        }

        return List("## Terms", lines);
    }

    private string Contents() =>
        $"""
            ## Contents

            | Path | What it is |
            |---|---|
            | `artifacts/{profile}/results/` | Instances, fronts, indicators and summaries, as Parquet |
            | `artifacts/{profile}/tables/`, `figures/` | LaTeX tables, and SVG and PDF figures |
            | `artifacts/{profile}/study.tex` | A document with all of them |
            | `artifacts/{profile}/{Publication.ArchivedManifest}` | The SHA-256 of every result and table |
            | `{RoCrate.FileName}` | The RO-Crate 1.1 description of these files |
            """;
}
