using Kdma.Pipeline;

namespace Kdma.Reports;

/// <summary>
/// Writes the self-contained <c>report.html</c> from <see cref="ResultFiles.Summaries"/>, all optional. Writes
/// <c>study.tex</c>, which includes those outputs of <see cref="WriteTables"/> and <see cref="DrawFigures"/> that are
/// among its inputs.
/// </summary>
public sealed record WriteReport : Computation
{
    /// <inheritdoc/>
    public override void Run(StepContext context)
    {
        var results = new Summaries(context);
        var sections = Outline.Sections(results);
        context.WriteText("report.html", HtmlReport.Render(results, sections));

        // The stages that write tables and figures may have been given fewer results than this one.
        var written = sections.Select(section =>
            section with
            {
                Tables = [.. section.Tables.Where(table => context.Optional(table.File) is not null)],
                Figures = [.. section.Figures.Where(figure => context.Optional(figure.File("pdf")) is not null)],
            }
        );
        context.WriteText("study.tex", LatexStudy.Render(results, written.Where(section => !section.IsEmpty)));
    }
}
