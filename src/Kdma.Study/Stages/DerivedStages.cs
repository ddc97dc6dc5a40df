using Kdma.Analysis;
using Kdma.Pipeline;
using Kdma.Reports;

namespace Kdma.Study;

/// <summary>The stages that read only the small stored results of the stages that they need.</summary>
internal static class DerivedStages
{
    private const string NothingToJudge =
        "The stage 'claims' has nothing to judge. Declare claims at the top level, such as "
        + "claims: [{ statement: What you claim, shown-by: { beats: [RIVAL], indicators: [igd] } }]";

    public static IReadOnlyList<StageKind> Kinds { get; } =
    [
        Derived(StageKinds.Statistics, "Ranks and tests the algorithms", PlanStatistics),
        Derived(StageKinds.Claims, "Gives a verdict on each of the study's claims", PlanClaims),
        Derived(StageKinds.Tables, "Writes the LaTeX tables", PlanTables),
        Derived(StageKinds.Figures, "Draws the figures, as SVG and PDF", PlanFigures),
        Derived(StageKinds.Report, "Writes report.html and study.tex", PlanReport) with
        {
            Requires = [StageKinds.Tables, StageKinds.Figures],
        },
    ];

    private static StageKind Derived(string name, string description, Func<Planning, Stage, IEnumerable<Step>> plan) =>
        new(name, description, (_, _) => new StageBody(plan)) { Derived = true };

    private static IEnumerable<Step> PlanStatistics(Planning planning, Stage stage) =>
        [OnSummaries(planning, stage, new ComputeStatistics())];

    private static IEnumerable<Step> PlanClaims(Planning planning, Stage stage)
    {
        var manuscript = ManuscriptOf(planning);
        if (manuscript.Claims.Count == 0)
        {
            planning.NoteOnce(NothingToJudge);
        }

        var judge = new JudgeClaims { Claims = manuscript.Claims, Calibrated = planning.Study.Settings.Tested.Label };
        var verdicts = OnSummaries(planning, stage, judge);
        var write = new WriteClaims { TitleBlock = manuscript.TitleBlock };
        return [verdicts, new Step(stage.Name, "summary", write, [.. verdicts.Inputs, AllOutputs(verdicts)])];
    }

    private static IEnumerable<Step> PlanTables(Planning planning, Stage stage) =>
        [OnSummaries(planning, stage, new WriteTables())];

    private static IEnumerable<Step> PlanFigures(Planning planning, Stage stage) =>
        [OnSummaries(planning, stage, new DrawFigures())];

    private static IEnumerable<Step> PlanReport(Planning planning, Stage stage)
    {
        var earlierSteps = stage.AllNeeds().SelectMany(planning.StepsOf);
        var included = earlierSteps.Where(step => step.Computation is WriteTables or DrawFigures);
        Link[] inputs = [.. planning.SummariesFor(stage), .. included.Select(AllOutputs)];
        var manuscript = ManuscriptOf(planning);
        NoteUnprintable(planning, manuscript);
        return [new Step(stage.Name, stage.Name, new WriteReport { TitleBlock = manuscript.TitleBlock }, inputs)];
    }

    private static Manuscript ManuscriptOf(Planning planning)
    {
        foreach (var note in planning.Study.Manuscript.Notes)
        {
            planning.NoteOnce(note);
        }

        return planning.Study.Manuscript;
    }

    private static void NoteUnprintable(Planning planning, Manuscript manuscript)
    {
        var (title, _, description) = manuscript.TitleBlock;
        var claims = manuscript.Claims.Select(claim => claim.Statement + claim.Reported);
        var text = string.Concat([title, manuscript.TitleBlock.Byline(), description, .. claims]);
        if (LatexText.Unprintable(text).Distinct().ToArray() is [var first, ..] missing)
        {
            planning.NoteOnce(
                $"pdflatex has no font for {Spelling.Shorten(string.Join(' ', missing))}, so study.tex prints codes "
                    + $"such as [U+{first.Value:X4}]. report.html and claims.md have the characters themselves; "
                    + "for the PDF, write them in Latin letters."
            );
        }
    }

    /// <summary>A step that is named after its stage, and reads the small results of the stages before.</summary>
    private static Step OnSummaries(Planning planning, Stage stage, Computation computation) =>
        new(stage.Name, stage.Name, computation, planning.SummariesFor(stage));

    private static Link AllOutputs(Step step) => step.Outputs(_ => true);
}
