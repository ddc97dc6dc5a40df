using Kdma.Pipeline;

namespace Kdma.Reports;

/// <summary>
/// Writes <c>tables/NAME.tex</c> for every table that its inputs allow. Reads <see cref="ResultFiles.Summaries"/>, all
/// optional: without the statistics, the tables carry no marks.
/// </summary>
public sealed record WriteTables : Computation
{
    /// <inheritdoc/>
    public override void Run(StepContext context)
    {
        foreach (var table in Outline.Sections(new Summaries(context)).SelectMany(section => section.Tables))
        {
            context.WriteText(table.File, LatexTable.Render(table));
        }
    }
}
