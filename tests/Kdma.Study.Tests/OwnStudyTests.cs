using System.IO.Compression;
using System.Text.Json.Nodes;

namespace Kdma.Study.Tests;

/// <summary>A study of somebody's own algorithm, through the tool.</summary>
public class OwnStudyTests
{
    private const string Untitled = """
        evaluations: 200
        runs: 1
        published: { population: 10 }
        algorithms: [{ name: mine, type: moead, title: Mine, neighbours: 4 }, nsga2]
        stages:
          instances: { factories: [2], jobs: [8], machines: [3], per-class: 2 }
          comparison: { needs: [instances] }
          sensitivity: { needs: [comparison], readings: [{ name: longer, evaluations: 300 }] }
          statistics: { needs: [comparison] }
          claims: { needs: [comparison, sensitivity] }
          tables: { needs: [statistics, claims] }
          figures: { needs: [statistics] }
          report: { needs: [tables, figures] }
        profiles: { own: {} }

        """;

    private const string Words = """
        title: Carbon & makespan
        authors: [{ name: Your name, affiliation: Your lab, orcid: 0000-0000-0000-000X }, Other name]
        description: What we did.
        claims:
          - statement: Mine beats NSGA-II
            shown-by: { beats: nsga2, indicators: [spread, gd], also: [mean-gd, higher-spread] }

        """;

    // The tool may name itself, as Kdma or kdma.
    private const string ThePaper = "\\b[Pp]aper|KDMA|2404\\.18953|arXiv|§|mathsection|Knowledge-driven";

    private static readonly string[] Pages = ["claims.md", "report.html", "study.tex"];

    [Fact]
    public void A_title_and_claims_are_added_to_stored_results_and_reach_every_page_and_the_archive()
    {
        using var lab = new Lab(Untitled) { Program = Lab.Tool };
        Assert.Contains("has nothing to judge", lab.Run("reproduce", "--profile=own").Exits(0).Error);
        Assert.Contains("shown-by: { beats: [nsga2]", lab.Read("artifacts/own/claims.md"));
        Assert.Contains("<h1>A study of Mine</h1>", lab.Read("artifacts/own/report.html"));
        Lab.CopyFolder(lab["artifacts/own"], lab["before/own"]);

        lab.Write("pipeline.yaml", Untitled + Words);
        string[] diff = ["diff", "--profile=own", "--against=before"];
        Assert.Contains("with the claims as declared", lab.Run(diff).Exits(0).Output);
        lab.Run("reproduce", "--profile=own", "--from-results").Exits(0);
        Assert.All(Pages, page =>
            Assert.Matches(
                @"(?s)Carbon (\\&|&amp;) makespan.*Your name \(Your lab\), Other name.*What we did\.",
                lab.Read($"artifacts/own/{page}")
            )
        );
        Assert.Contains("| Whole study | default | longer |", lab.Read("artifacts/own/claims.md"));
        Assert.Contains("1 claim is new.", lab.Run(diff).Exits(0).Output);
        Assert.Equal(0, lab.Computes("reproduce", "--profile=own"));

        lab.Run("archive", "--profile=own").Exits(0);
        var texts = ArchivedTexts(lab["artifacts/own/replication.zip"]);
        var graph = JsonNode.Parse(texts["data/ro-crate-metadata.json"])["@graph"].AsArray();
        JsonNode Entity(JsonNode link) => graph.Single(entity => (string)entity["@id"] == (string)link["@id"]);
        var study = Entity(graph[0]["about"]);
        JsonNode[] authors = [.. study["author"].AsArray().Select(Entity)];
        Assert.Equal("Carbon & makespan", (string)study["name"]);
        Assert.StartsWith("What we did.", (string)study["description"]);
        Assert.Equal(["Your name", "Other name"], authors.Select(author => (string)author["name"]));
        Assert.Equal("https://orcid.org/0000-0000-0000-000X", (string)authors[0]["@id"]);
        Assert.Equal("Your lab", (string)Entity(authors[0]["affiliation"])["name"]);
        Assert.StartsWith("# Carbon \\& makespan\n\nYour name (Your lab)", texts["data/README-artifact.md"]);
        Assert.Contains("data/artifacts/own/tables/sensitivity.tex", texts.Keys);
        Assert.All(texts.Values, text => Assert.DoesNotMatch(ThePaper, text));
    }

    [Fact]
    public void Whoever_puts_another_algorithm_first_in_the_papers_file_is_told_and_gets_none_of_its_claims()
    {
        using var lab = Lab.AfterSmoke();
        lab.Program = Lab.Tool;
        lab.Edit("{ name: kdma, ", "{ name: mine, type: kdma, ");

        var told = lab.Run("reproduce", "--profile=smoke").Exits(0).Error;

        Assert.Contains("leave out what is still the KDMA paper's: the title", told);
        Assert.All(Pages, page => Assert.DoesNotMatch(ThePaper, Prose(lab.Read($"artifacts/smoke/{page}"))));
        Assert.False(File.Exists(lab["artifacts/smoke/tables/claims.tex"]));
    }

    // Without the embedded figures, whose encoding may spell anything.
    private static string Prose(string text) => System.Text.RegularExpressions.Regex.Replace(text, "base64,[^\"]*", "");

    // All but the copy of the tool, and what says nothing in words.
    private static Dictionary<string, string> ArchivedTexts(string path)
    {
        using var zip = ZipFile.OpenRead(path);
        return zip
            .Entries.Where(entry => !entry.FullName.Contains(ArchivedTool.Folder, StringComparison.Ordinal))
            .Where(entry => Path.GetExtension(entry.Name) is not (".parquet" or ".pdf" or ".svg"))
            .ToDictionary(
                entry => entry.FullName,
                entry =>
                {
                    using var reader = new StreamReader(entry.Open());
                    return Prose(reader.ReadToEnd());
                }
            );
    }
}
