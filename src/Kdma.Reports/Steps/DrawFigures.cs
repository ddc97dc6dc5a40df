using Kdma.Pipeline;

namespace Kdma.Reports;

/// <summary>
/// Writes <c>figures/NAME.svg</c> and <c>figures/NAME.pdf</c> for every figure that its inputs allow.
/// Reads <see cref="ResultFiles.Summaries"/>, all optional.
/// </summary>
public sealed record DrawFigures : Computation
{
    /// <inheritdoc/>
    public override void Run(StepContext context)
    {
        foreach (var figure in Outline.Sections(new Summaries(context)).SelectMany(section => section.Figures))
        {
            context.WriteText(figure.File("svg"), SvgCanvas.Render(figure));
            context.Write(figure.File("pdf"), PdfCanvas.Render(figure));
        }
    }
}
