using Kdma.Files.Calendar;
using Kdma.Scheduling;

namespace Kdma.Files;

/// <summary>An instance, and how its file was understood.</summary>
/// <param name="Instance">The instance.</param>
/// <param name="Notes">Sentences for the user: what was read, ignored and assumed.</param>
public sealed record LoadedInstance(Instance Instance, IReadOnlyList<string> Notes)
{
    /// <summary>The energy values that neither the files nor the options gave.</summary>
    internal IReadOnlyList<EnergySetting> AssumedEnergy { get; init; } = [];

    /// <summary>Null without a start.</summary>
    internal WorkCalendar? Calendar { get; init; }

    /// <summary>Null unless a table named the families.</summary>
    internal IReadOnlyList<string>? FamilyNames { get; init; }

    /// <summary>Lays the grid's files out again, at least until a time. Null if there are none.</summary>
    internal Func<decimal, LoadedInstance>? ExtendGrid { get; init; }

    /// <summary>
    /// The same shop, for schedules that end as late as this, in its time unit. A grid from a file of dates is at first
    /// only long enough for twice the time that any order takes without waiting.
    /// </summary>
    /// <exception cref="InputException">The grid would be beyond the limits.</exception>
    public LoadedInstance Until(decimal time) => ExtendGrid?.Invoke(time) ?? this;
}
