using Kdma.Experiments;
using Kdma.Pipeline;

namespace Kdma.Study.Tests;

/// <summary>What a stage says while it runs, on a clock that the test turns.</summary>
public sealed class ProgressTests : IDisposable
{
    private readonly ManualTime time = new();
    private readonly StringWriter written = new() { NewLine = "\n" };
    private readonly Step[] steps = [NewStep("hangs"), NewStep("quick")];

    public void Dispose() => written.Dispose();

    [Fact]
    public void A_log_names_a_hanging_step_ever_more_rarely()
    {
        using var progress = Hanging(isLive: false);

        time.Pass(seconds: 9);
        Assert.Empty(written.ToString());
        time.Pass(seconds: 3600 - 9);

        var lines = written.ToString().TrimEnd().Split('\n');
        Assert.Equal("stage: 1/2 steps; still running: stage/hangs (10 s)", lines[0]);
        Assert.Equal("stage: 1/2 steps; still running: stage/hangs (58.7 min)", lines[^1]);

        // At 10, 20, 30, 45, 68, 102, 153, 230, 345, 518, 777, 1166, 1749, 2624 and 3524 seconds.
        Assert.Equal(15, lines.Length);
    }

    [Fact]
    public void The_live_line_names_a_step_once_it_is_slow()
    {
        using var progress = Hanging(isLive: true);

        time.Pass(seconds: 4);
        Assert.DoesNotContain("hangs", written.ToString());
        time.Pass(seconds: 2);

        Assert.EndsWith("\r1/2 steps; running stage/hangs (6.0 s)\r", written.ToString());
    }

    [Fact]
    public void An_interruption_names_only_unfinished_steps_even_when_quiet()
    {
        using var progress = Hanging(isLive: true, Loudness.Quiet);
        time.Pass(seconds: 30);

        progress.ReportInterruption();

        Assert.Equal("Was running: stage/hangs (30 s)\n", written.ToString());
    }

    [Fact]
    public void No_time_is_estimated_from_a_wait()
    {
        var terminal = new Terminal(written, isLive: false);
        using var progress = new StageProgress(terminal, "stage", steps, new StepsInFlight(time));
        time.Pass(seconds: 8);
        progress.Finish(steps[1]);

        time.Pass(seconds: 12);

        Assert.Equal("stage: 1/2 steps, about 10 s left\nstage: 1/2 steps\n", written.ToString());
    }

    private static Step NewStep(string name) => new("stage", name, new GatherInstances(name));

    private StageProgress Hanging(bool isLive, Loudness loudness = Loudness.Normal)
    {
        var inFlight = new StepsInFlight(time);
        var terminal = new Terminal(written, isLive) { Loudness = loudness };
        var progress = new StageProgress(terminal, "stage", steps, inFlight);
        Array.ForEach(steps, inFlight.Add);
        progress.Finish(steps[1]);
        return progress;
    }

    private sealed class ManualTime : TimeProvider
    {
        private long now;
        private TimerCallback tick;

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => now;

        public override ITimer CreateTimer(TimerCallback callback, object state, TimeSpan dueTime, TimeSpan period)
        {
            tick = callback;
            return base.CreateTimer(callback, state, Timeout.InfiniteTimeSpan, period);
        }

        public void Pass(int seconds)
        {
            for (var second = 0; second < seconds; second++)
            {
                now++;
                tick(null);
            }
        }
    }
}
