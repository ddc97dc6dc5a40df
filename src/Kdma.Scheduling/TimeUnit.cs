namespace Kdma.Scheduling;

/// <summary>The unit of an instance's times. Power is in kW whatever the unit.</summary>
public enum TimeUnit
{
    /// <summary>Hours, as in the paper.</summary>
    Hours,

    /// <summary>Minutes.</summary>
    Minutes,

    /// <summary>Seconds.</summary>
    Seconds,
}
