namespace Kdma.Greedy;

/// <summary>Where an iterated greedy search for the least makespan stands.</summary>
internal sealed record SearchState(int[][] Current, int[][] Best, long BestMakespan)
{
    /// <summary>The makespan of sequences that have not been timed.</summary>
    public const long Untimed = long.MaxValue;
}

/// <summary>One search for the least makespan, which carries on from round to round.</summary>
/// <param name="factories">How many factories are open.</param>
/// <param name="noIdle">Whether it times sequences so that no machine waits between two jobs.</param>
internal sealed class Trajectory(int factories, bool noIdle)
{
    public int Factories => factories;

    public bool NoIdle => noIdle;

    /// <summary>Null until it has had a share of the budget.</summary>
    public SearchState? State { get; set; }

    public long BestMakespan => State?.BestMakespan ?? SearchState.Untimed;

    public int RoundsWithoutGain { get; set; }
}
