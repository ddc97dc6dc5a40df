namespace Kdma.Scheduling;

/// <summary>A schedule's two objectives (Eq. 1), less the carbon that no schedule can avoid.</summary>
/// <param name="Makespan">When the last factory finishes, in ticks.</param>
/// <param name="AvoidableCarbon">Idle and switching carbon in kg, and what work emits above a grid's lowest.</param>
public readonly record struct Score(long Makespan, double AvoidableCarbon)
{
    /// <summary>Whether this is no worse than the other in both objectives.</summary>
    public bool Covers(Score other) => Makespan <= other.Makespan && AvoidableCarbon <= other.AvoidableCarbon;

    /// <summary>Whether this is no worse than the other in both objectives, and better in one.</summary>
    public bool Dominates(Score other) => Covers(other) && !other.Covers(this);
}
