namespace Kdma.Greedy;

/// <summary>The front of a search in the paper's model.</summary>
internal sealed class ParetoArchive : ParetoFront<TimedSchedule>
{
    /// <summary>Keeps a copy of a schedule, unless a member covers it.</summary>
    public void Offer(ReadOnlySpan<TimedSequence> factories)
    {
        var score = TimedSchedule.ScoreOf(factories);
        if (!Covers(score))
        {
            Add(new TimedSchedule(factories.ToArray(), score));
        }
    }
}
