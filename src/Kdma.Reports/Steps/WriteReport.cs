using System.Text.Json.Serialization;
using Kdma.Pipeline;

namespace Kdma.Reports;

/// <summary>
/// Writes the self-contained <c>report.html</c> from <see cref="ResultFiles.Summaries"/>, all optional. Writes
/// <c>study.tex</c>, which includes those outputs of <see cref="WriteTables"/> and <see cref="DrawFigures"/> that are
/// among its inputs. Both have the title of the KDMA paper's study unless a study declares its own.
/// </summary>
public sealed record WriteReport : Computation
{
    [JsonInclude]
    internal TitleBlock TitleBlock { get; init; } = TitleBlock.OfThePaper;

    /// <inheritdoc/>
    public override void Run(StepContext context)
    {
        var results = new Summaries(context);
        var front = FrontMatter.Of(TitleBlock, results);
        var sections = Outline.Sections(results);
        context.WriteText("report.html", HtmlReport.Render(front, sections));

        // The stages that write tables and figures may have been given fewer results than this one.
        var written = sections.Select(section =>
            section with
            {
                Tables = [.. section.Tables.Where(table => context.Optional(table.File) is not null)],
                Figures = [.. section.Figures.Where(figure => context.Optional(figure.File("pdf")) is not null)],
            }
        );
        context.WriteText("study.tex", LatexStudy.Render(front, [.. written.Where(section => !section.IsEmpty)]));
    }
}
