namespace Kdma.Greedy;

/// <summary>What a search under a deadline adds to a factory's carbon, in kg per tick.</summary>
/// <param name="Deadline">When the factory should finish.</param>
/// <param name="PerLateTick">For finishing after that.</param>
/// <param name="PerTick">For all the time until it finishes.</param>
/// <param name="PerTickFromNoIdle">
/// For its distance from having no gaps: with retiming the extra time that would take, and otherwise their length.
/// </param>
internal readonly record struct Penalties(long Deadline, double PerLateTick, double PerTick, double PerTickFromNoIdle);
