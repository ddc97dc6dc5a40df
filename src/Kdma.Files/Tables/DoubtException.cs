namespace Kdma.Files.Tables;

/// <summary>The evidence conflicts. <see cref="Doubts"/> turns this into an error that offers the readings.</summary>
internal sealed class DoubtException(InputException doubt, IEnumerable<Reading> readings) : Exception(doubt.Message)
{
    /// <summary>The place and the cause.</summary>
    public InputException Doubt { get; } = doubt;

    /// <summary>The likeliest first. Nobody has tried them yet.</summary>
    public IReadOnlyList<Reading> Readings { get; } = [.. readings.DistinctBy(reading => reading.Typed)];
}
