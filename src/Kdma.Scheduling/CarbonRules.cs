namespace Kdma.Scheduling;

/// <summary>Which waits of a machine count as gaps.</summary>
public enum IdleWindow
{
    /// <summary>Every machine of a used factory is powered from time 0 until that factory finishes (Eq. 3).</summary>
    Factory,

    /// <summary>A machine is powered from its first job to its last.</summary>
    Machine,
}

/// <summary>How gaps are turned into carbon.</summary>
public sealed record CarbonRules
{
    /// <summary>Which waits count as gaps.</summary>
    public IdleWindow IdleWindow { get; init; } = IdleWindow.Factory;

    /// <summary>Whether a machine is switched off in a gap where that saves carbon (§4.4).</summary>
    public bool Switching { get; init; } = true;
}
