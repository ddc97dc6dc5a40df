using Kdma.Analysis;
using Kdma.Pipeline;
using Kdma.Reports;

namespace Kdma.Study.Tests;

/// <summary>How the title, the authors and the claims of a pipeline.yaml are read.</summary>
public class ClaimDeclarationTests
{
    private const string Stages = """
        stages:
          instances: { factories: [2], jobs: [8], machines: [3], per-class: 2 }
          calibration:
            needs: [instances]
            factors:
              - { parameter: population, levels: [10, 20, 30, 40] }
              - { parameter: crossover, levels: [0.7, 0.8, 0.9, 1.0] }
              - { parameter: mutation, levels: [0.1, 0.2, 0.3, 0.4] }
          ablation: { needs: [instances], variants: [{ name: no-mutation, mutation: 0 }] }
          comparison: { needs: [instances] }
          claims: { needs: [calibration, ablation, comparison] }

        """;

    private const string Own = "algorithms: [{ name: mine, type: nsga2, title: Mine }, kdma, moead]\n" + Stages;
    private const string Old = "algorithms: [kdma, nsga2]\n" + Stages;
    private const string BeatsKdma = "claims: [{ statement: It wins, shown-by: { beats: kdma, indicators: igd } }]\n";

    /// <summary>The file that this writes is embedded in Kdma.Analysis, so pipeline.yaml is its one source.</summary>
    [Fact]
    public Task The_shipped_study_is_the_one_that_the_repository_declares()
    {
        var declared = Read(Lab.Declared);
        var study = new PaperStudy(declared.TitleBlock.Title, declared.TitleBlock.Description, declared.Claims);

        return Verify(study.ToJson(), "json")
            .UseDirectory(Path.Combine(Repository.Root, "src", "Kdma.Analysis", "Claims"))
            .UseFileName(nameof(PaperStudy));
    }

    [Theory]
    [InlineData("{ beats: [kdma, moaed], indicators: igd }", "unknown rival 'moaed'; did you mean 'moead'?")]
    [InlineData("{ beats: mine, indicators: igd }", "cannot be its own rival")]
    [InlineData("{ beats: [kdma, kdma], indicators: igd }", "lists kdma twice")]
    [InlineData("{ beats: [], indicators: igd }", "'beats' is empty")]
    [InlineData("{ beats: no-mutation, indicators: igd }", "write 'in: ablation'")]
    [InlineData("{ beats: kdma, in: ablation, indicators: igd }", "write 'in: comparison'")]
    [InlineData("{ beats: no-mutaton, in: ablation, indicators: igd }", "did you mean 'no-mutation'?")]
    [InlineData("{ beats: kdma, in: comparsion, indicators: igd }", "did you mean 'comparison'?")]
    [InlineData("{ beats: kdma }", "needs the key 'indicators'")]
    [InlineData("{ beats: kdma, indicators: hypervolum }", "did you mean 'hypervolume'?")]
    [InlineData("{ beats: kdma, indicators: igd, for-each: job }", "did you mean 'jobs'?")]
    [InlineData("{ beats: kdma, indicators: igd, also: igd }", "judged by igd already")]
    [InlineData("{ beats: kdma, indicators: igd, also: higher-spread }", "not among the indicators")]
    [InlineData("{ beats: kdma, indicators: igd, also: absolute-lead }", "unknown measure 'absolute-lead'")]
    [InlineData("{ beat: kdma, indicators: igd }", "did you mean 'beats'?")]
    [InlineData("{ beats: kdma, matters-most: mutation }", "make two claims of it")]
    [InlineData("{ indicators: igd }", "needs one of the keys beats, lead-grows")]
    [InlineData("{ lead-grows: kdm }", "did you mean 'kdma'?")]
    [InlineData("{ lead-grows: kdma, indicators: igd }", "did you mean 'indicator'?")]
    [InlineData("{ matters-most: populaton }", "unknown factor 'populaton'; did you mean 'population'?")]
    [InlineData("{ factor-order: [population, mutaton] }", "did you mean 'mutation'?")]
    [InlineData("{ factor-order: [population] }", "write 'matters-most'")]
    [InlineData("{ best: { crosover: 0.9 } }", "did you mean 'crossover'?")]
    [InlineData("{ best: { population: 25 } }", "does not try population 25; choose from 10, 20, 30, 40")]
    [InlineData("{ best: {} }", "'best' is empty")]
    public void A_mistake_in_what_shows_a_claim_is_named_with_its_line(string shownBy, string cause)
    {
        var message = Refusal($"claims:\n  - statement: It wins\n    shown-by: {shownBy}\n{Own}");

        Assert.StartsWith("pipeline.yaml:3:", message);
        Assert.Contains(cause, message);
    }

    [Theory]
    [InlineData("claims: [It wins]", "a claim needs the keys 'statement' and 'shown-by'")]
    [InlineData("claims: [{ statement: It wins }]", "a claim needs the key 'shown-by'")]
    [InlineData("claims: [{ statment: It wins }]", "did you mean 'statement'?")]
    [InlineData("claims: [&a { statement: A, shown-by: { lead-grows: kdma } }, *a]", "has the same statement")]
    [InlineData("claims: [{ statement: A, about: mien, shown-by: { lead-grows: kdma } }]", "did you mean 'mine'?")]
    [InlineData("claims: [{ statement: A, about: kdma, shown-by: { matters-most: mutation } }]", "is of mine")]
    [InlineData("title: ' '", "'title' is empty")]
    [InlineData("title: [A, B]", "must be some text")]
    [InlineData("authors: [{ nmae: Your name }]", "did you mean 'name'?")]
    [InlineData("authors: [{ name: Your name, orcid: 1234 }]", "four groups of four")]
    [InlineData("authors: [&a { name: Your name, orcid: 0000-0000-0000-0000 }, *a]", "the same ORCID")]
    public void Any_other_mistake_is_too(string line, string cause)
    {
        var message = Refusal($"{line}\n{Own}");

        Assert.StartsWith("pipeline.yaml:1:", message);
        Assert.Contains(cause, message);
    }

    [Theory]
    [InlineData("ablation, comparison] }", "ablation] }", "the stage 'claims' must need it")]
    [InlineData("  claims: {", "  statistics: {", "add 'claims: { needs: [comparison] }'")]
    public void A_claim_that_would_never_be_judged_is_refused(string before, string after, string cause) =>
        Assert.Contains(cause, Refusal(BeatsKdma + Own.Replace(before, after, StringComparison.Ordinal)));

    [Fact]
    public void A_level_may_be_spelled_otherwise_than_in_the_calibration() =>
        Assert.Single(Read("claims: [{ statement: A, shown-by: { best: { crossover: 1 } } }]\n" + Own).Claims);

    [Fact]
    public void A_rival_need_be_in_only_one_of_the_profiles_that_share_the_claim()
    {
        var text = BeatsKdma.Replace("kdma", "wasfga", StringComparison.Ordinal) + Own;
        const string Wider = "algorithms: [{ name: mine, type: nsga2 }, wasfga]";

        Assert.Single(Read($"{text}profiles: {{ wide: {{ {Wider} }} }}").Claims);
        Assert.Contains("unknown rival", Refusal($"{text}profiles: {{ wide: {{ {Wider}, claims: [] }} }}"));
    }

    [Fact]
    public void A_claim_keeps_its_subject_in_a_profile_that_puts_another_algorithm_first()
    {
        var text = $$"""
            {{BeatsKdma}}{{Own}}profiles:
              other: { algorithms: [moead, kdma] }
              anew:
                algorithms: [moead, kdma]
                {{BeatsKdma}}
            """;

        Assert.Equal("mine", Read(text, "other").Claims.Single().About);
        Assert.Equal("moead", Read(text, "anew").Claims.Single().About);
    }

    [Fact]
    public void An_old_declaration_that_tests_KDMA_still_means_the_papers_title_and_claims()
    {
        var manuscript = Read(Old);

        Assert.Equal("Does the KDMA paper hold?", manuscript.TitleBlock.Title);
        Assert.Equal(Read(Lab.Declared).Claims.Select(Statement), manuscript.Claims.Select(Statement));
    }

    [Theory]
    [InlineData("title: Mine\n" + Old, "Mine")]
    [InlineData("claims: []\n" + Old, "A study of KDMA")]
    [InlineData("algorithms: [kdma]\nstages: { instances: { factories: 2, jobs: 8, machines: 3 } }", "A study of KDMA")]
    [InlineData(Own, "A study of Mine")]
    [InlineData("algorithms: [{ name: kdma, type: nsga2, title: Namesake }]\n" + Stages, "A study of Namesake")]
    [InlineData("algorithms: [{ name: mine, type: kdma }, kdma]\n" + Stages, "A study of mine")]
    public void No_other_study_gets_them(string text, string title)
    {
        var manuscript = Read(text);

        Assert.Equal((title, ""), (manuscript.TitleBlock.Title, manuscript.TitleBlock.Description));
        Assert.Empty(manuscript.Claims);
        Assert.Empty(manuscript.Notes);
    }

    [Fact]
    public void What_is_left_of_the_paper_is_set_aside_once_another_algorithm_is_first()
    {
        var text = Lab
            .Declared.Replace("\nalgorithms:\n", "\nalgorithms:\n  - { name: mine, type: kdma }\n")
            .Replace("improves GD and IGD\n", "improves GD and IGD\n    about: mine\n");

        var manuscript = Read(text);

        Assert.Equal(("A study of mine", ""), (manuscript.TitleBlock.Title, manuscript.TitleBlock.Description));
        Assert.Equal([("The local search improves GD and IGD", "mine")], manuscript.Claims.Select(Subject));
        Assert.Matches(
            @"still the KDMA paper's: the title \(line \d+\), the description \(line \d+\), 8 claims \(line \d+\)",
            Assert.Single(manuscript.Notes)
        );
    }

    [Fact]
    public void The_papers_study_may_be_cut_down_but_a_typo_in_its_claims_is_found()
    {
        var withoutRival = Lab.Declared.Replace("  - { name: wasfga }\n", "", StringComparison.Ordinal);
        var mistyped = Lab.Declared.Replace("beats: without-local", "beats: without-locl", StringComparison.Ordinal);

        Assert.NotEqual(Lab.Declared, withoutRival);
        Assert.Equal(9, Read(withoutRival).Claims.Count);
        Assert.Contains("did you mean 'without-local'?", Refusal(mistyped));
    }

    [Fact]
    public void Lines_are_joined_and_paragraphs_kept()
    {
        var titleBlock = Read(
            """
            title: >
              A long
              title
            authors: ["Name, Your", { name: Other name, affiliation: Your lab, orcid: 0000-0000-0000-000X }]
            description: |
              One
              paragraph.

              Another.

            """ + Own
        ).TitleBlock;

        Assert.Equal("A long title", titleBlock.Title);
        Assert.Equal("Name, Your; Other name (Your lab)", titleBlock.Byline());
        Assert.Equal(
            new Author("Other name", "Your lab", "https://orcid.org/0000-0000-0000-000X"),
            titleBlock.Authors[1]
        );
        Assert.Equal(["One paragraph.", "Another."], titleBlock.Paragraphs());
    }

    [Fact]
    public void The_documented_claims_are_valid()
    {
        var page = File.ReadAllText(Path.Combine(Repository.Root, "docs", "claims.md"));
        var examples = page.Split("```").Where(part => part.StartsWith("yaml", StringComparison.Ordinal));

        var manuscript = Read(string.Concat(examples.Select(example => example["yaml".Length..])) + Own);

        Assert.Equal(
            ShownBySection.Forms.Count,
            manuscript.Claims.DistinctBy(claim => claim.ShownBy.GetType()).Count()
        );
        Assert.NotEmpty(manuscript.TitleBlock.Authors);
    }

    private static string Statement(DeclaredClaim claim) => claim.Statement;

    private static (string, string) Subject(DeclaredClaim claim) => (claim.Statement, claim.About);

    private static string Refusal(string text) => Assert.Throws<BadInputException>(() => Read(text)).Message;

    private static Manuscript Read(string text, string profile = "paper") =>
        new StudyFile("pipeline.yaml", Repository.Root, text).Profile(profile).Manuscript;
}
