using Kdma.Pipeline;

namespace Kdma.Reports;

/// <summary>
/// Writes the self-contained <c>report.html</c>, and <c>study.tex</c>, which includes what <see cref="WriteTables"/> and
/// <see cref="DrawFigures"/> write from the same inputs. Reads <see cref="ResultFiles.Summaries"/>, all optional.
/// </summary>
public sealed record WriteReport : Computation
{
    /// <inheritdoc/>
    public override void Run(StepContext context)
    {
        var results = new Summaries(context);
        var sections = Outline.Sections(results);
        context.WriteText("report.html", HtmlReport.Render(results, sections));
        context.WriteText("study.tex", LatexStudy.Render(results, sections));
    }
}
