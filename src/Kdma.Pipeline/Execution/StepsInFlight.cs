using System.Collections.Concurrent;

namespace Kdma.Pipeline;

/// <summary>A step that has started, and how long ago.</summary>
internal sealed record RunningStep(Step Step, TimeSpan Elapsed)
{
    public override string ToString() => $"{Step.Id} ({StageProgress.Duration(Elapsed.TotalSeconds)})";
}

/// <summary>The steps that have started and not finished. Executors keep it, from any thread.</summary>
internal sealed class StepsInFlight(TimeProvider time)
{
    private readonly ConcurrentDictionary<Step, long> starts = [];

    public TimeProvider Time => time;

    /// <summary>A step that is already in flight keeps its start.</summary>
    public void Add(Step step) => starts.TryAdd(step, time.GetTimestamp());

    /// <summary>Returns how long the step took, if it was seen to start.</summary>
    public TimeSpan? Remove(Step step) => starts.TryRemove(step, out var start) ? time.GetElapsedTime(start) : null;

    public IReadOnlyList<RunningStep> LongestFirst()
    {
        // The copy is atomic, and other threads go on adding and removing.
        var earliestFirst = starts.ToArray().OrderBy(entry => entry.Value);
        return [.. earliestFirst.Select(entry => new RunningStep(entry.Key, time.GetElapsedTime(entry.Value)))];
    }
}
