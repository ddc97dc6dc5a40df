using System.Diagnostics;

namespace Kdma.Pipeline;

/// <summary>How far a stage is, and how long it will take at its pace so far.</summary>
internal sealed class StageProgress(Terminal terminal, string stage, IReadOnlyList<Step> steps) : IDisposable
{
    private const int BarWidth = 20;
    private static readonly TimeSpan BetweenPlainLines = TimeSpan.FromSeconds(10);

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private double spent, left = steps.Sum(Weight);
    private int done;
    private TimeSpan lastLine;

    public TimeSpan Elapsed => clock.Elapsed;

    public static string Duration(double seconds) =>
        seconds < 10 ? $"{seconds:0.0} s" : seconds < 120 ? $"{seconds:0} s" : seconds < 7200 ? $"{seconds / 60:0.0} min" : $"{seconds / 3600:0.0} h";

    public void Skip(Step step) => (done, left) = (done + 1, left - Weight(step));

    public void Finish(Step step)
    {
        Skip(step);
        spent += Weight(step);
        var text = $"{done}/{steps.Count} steps, about {Duration(Elapsed.TotalSeconds * Math.Max(0, left) / spent)} left";
        if (terminal.IsLive)
        {
            var filled = (int)(BarWidth * spent / (spent + left));
            terminal.Show($"{stage} [{new string('#', filled).PadRight(BarWidth, '.')}] {text}");
        }
        else if (Elapsed - lastLine >= BetweenPlainLines)
        {
            lastLine = Elapsed;
            terminal.Note($"{stage}: {text}");
        }
    }

    public void Dispose() => terminal.Show("");

    private static double Weight(Step step) => step.Cost + 0.02;
}
