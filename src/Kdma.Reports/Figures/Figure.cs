using OxyPlot;

namespace Kdma.Reports;

/// <summary>A grid of plots under one legend. Lengths are in points.</summary>
/// <param name="Name">Its file name and label.</param>
/// <param name="Title">A few words.</param>
/// <param name="Note">How to read it.</param>
/// <param name="Panels">The plots, row by row.</param>
/// <param name="Columns">Plots per row.</param>
/// <param name="PanelHeight">The height of a row.</param>
internal sealed record Figure(
    string Name,
    string Title,
    string Note,
    IReadOnlyList<PlotModel> Panels,
    int Columns,
    double PanelHeight
)
{
    /// <summary>About 17 cm: the text width of a two-column page.</summary>
    public const double Width = 480;

    public Legend Legend { get; init; } = new([]);

    public double Height => Legend.Height + (Rows * PanelHeight);

    private int Rows => Panels.Chunk(Columns).Count();

    public string File(string format) => $"figures/{Name}.{format}";

    public void Draw(IRenderContext canvas)
    {
        Legend.Draw(canvas);
        foreach (var (index, panel) in Panels.Index())
        {
            IPlotModel plot = panel;
            plot.Update(updateData: true);
            plot.Render(canvas, PanelArea(index));

            // OxyPlot would paint the error into the figure.
            if (panel.GetLastPlotException() is { } error)
            {
                throw new InvalidOperationException($"the figure {Name} cannot be drawn: {error.Message}", error);
            }
        }
    }

    private OxyRect PanelArea(int index)
    {
        var (row, column) = Math.DivRem(index, Columns);
        var left = column * Width / Columns;
        var top = Legend.Height + (row * PanelHeight);
        return new OxyRect(left, top, Width / Columns, PanelHeight);
    }
}
