namespace Kdma.Pipeline;

/// <summary>
/// How far a stage is, how long it will take at its pace so far, and which steps are taking long. It speaks by the
/// clock, so a step that hangs is named although nothing finishes.
/// </summary>
internal sealed class StageProgress : IDisposable
{
    public const string InterruptedPrefix = "Was running: ";

    private const int BarWidth = 20;
    private const int MostNamedInProgress = 3;
    private const int MostNamedWhenInterrupted = 16;

    // What a step without an estimate is taken to cost, in seconds.
    private const double LeastWeight = 0.02;

    private static readonly TimeSpan BetweenTicks = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongStep = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LeastBetweenPlainLines = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan MostBetweenPlainLines = TimeSpan.FromMinutes(15);

    private readonly Terminal terminal;
    private readonly string stage;
    private readonly int total;
    private readonly StepsInFlight inFlight;
    private readonly long start;
    private readonly ITimer timer;
    private readonly Lock gate = new();
    private double weightComputed;
    private double weightLeft;
    private int done;
    private TimeSpan nextPlainLine = LeastBetweenPlainLines;
    private TimeSpan lastFinish;
    private bool ended;

    public StageProgress(Terminal terminal, string stage, IReadOnlyList<Step> steps, StepsInFlight inFlight)
    {
        this.terminal = terminal;
        this.stage = stage;
        this.inFlight = inFlight;
        total = steps.Count;
        weightLeft = steps.Sum(Weight);
        start = inFlight.Time.GetTimestamp();
        timer = inFlight.Time.CreateTimer(_ => Report(), null, BetweenTicks, BetweenTicks);
    }

    public TimeSpan Elapsed => inFlight.Time.GetElapsedTime(start);

    public static string Duration(double seconds) =>
        seconds switch
        {
            < 10 => $"{seconds:0.0} s",
            < 120 => $"{seconds:0} s",
            < 7200 => $"{seconds / 60:0.0} min",
            _ => $"{seconds / 3600:0.0} h",
        };

    public void Skip(Step step)
    {
        lock (gate)
        {
            done++;
            weightLeft = Math.Max(0, weightLeft - Weight(step));
        }
    }

    public void Finish(Step step)
    {
        lock (gate)
        {
            var took = inFlight.Remove(step) is { } elapsed ? $" in {Duration(elapsed.TotalSeconds)}" : "";
            terminal.Detail($"computed {step.Id}{took}");
            Skip(step);
            weightComputed += Weight(step);
            lastFinish = Elapsed;
            Report();
        }
    }

    /// <summary>Names the steps that an interruption cut short.</summary>
    public void ReportInterruption()
    {
        var running = inFlight.LongestFirst();
        if (running.Count > 0)
        {
            terminal.Error(InterruptedPrefix + List(running, MostNamedWhenInterrupted));
        }
    }

    public void Dispose()
    {
        timer.Dispose();
        lock (gate)
        {
            ended = true;
            terminal.Show("");
        }
    }

    private static double Weight(Step step) => step.Cost + LeastWeight;

    private static string List(IReadOnlyList<RunningStep> steps, int most)
    {
        var named = string.Join(", ", steps.Take(most));
        return steps.Count > most ? $"{named} and {steps.Count - most} more" : named;
    }

    private void Report()
    {
        lock (gate)
        {
            if (ended)
            {
                return;
            }

            if (terminal.IsLive)
            {
                terminal.Show(LiveLine());
            }
            else if (Elapsed >= nextPlainLine)
            {
                // The longer a stage has run, the rarer its lines, so that a day's log stays short.
                var pause = Math.Clamp(Elapsed.Ticks / 2, LeastBetweenPlainLines.Ticks, MostBetweenPlainLines.Ticks);
                nextPlainLine = Elapsed + TimeSpan.FromTicks(pause);
                terminal.Progress(PlainLine());
            }
        }
    }

    // A long step takes the place of the bar, so that its name fits a narrow terminal.
    private string LiveLine()
    {
        var slow = LongSteps();
        if (slow.Count > 0)
        {
            return $"{done}/{total} steps; running {List(slow, 1)}{Estimate(slow)}";
        }

        var filled = weightComputed > 0 ? (int)(BarWidth * weightComputed / (weightComputed + weightLeft)) : 0;
        var bar = new string('#', filled).PadRight(BarWidth, '.');
        return $"{stage} [{bar}] {done}/{total} steps{Estimate(slow)}";
    }

    private string PlainLine()
    {
        var slow = LongSteps();
        var line = $"{stage}: {done}/{total} steps{Estimate(slow)}";
        return slow.Count > 0 ? $"{line}; still running: {List(slow, MostNamedInProgress)}" : line;
    }

    private List<RunningStep> LongSteps() => [.. inFlight.LongestFirst().Where(step => step.Elapsed >= LongStep)];

    // The pace so far says nothing once a single step, or a wait, has taken most of the stage.
    private string Estimate(List<RunningStep> slow)
    {
        var half = Elapsed / 2;
        var stalled = lastFinish < half || (slow.Count > 0 && slow[0].Elapsed > half);
        if (weightComputed == 0 || stalled)
        {
            return "";
        }

        var secondsLeft = Elapsed.TotalSeconds * weightLeft / weightComputed;
        return $", about {Duration(secondsLeft)} left";
    }
}
