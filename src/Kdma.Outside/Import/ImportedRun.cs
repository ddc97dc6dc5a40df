using System.Text.Json.Serialization;

namespace Kdma.Outside;

/// <summary>One schedule of a file, with the scores that the file states for it.</summary>
/// <param name="Place">File and line, for messages.</param>
internal sealed record ImportedPoint(
    [property: JsonIgnore] string Place,
    StatedSchedule Schedule,
    decimal? Makespan,
    decimal? Carbon
);

/// <summary>One run's front as a file has it.</summary>
/// <param name="Place">File and line, for messages.</param>
/// <param name="Run">From 1.</param>
internal sealed record ImportedRun(
    [property: JsonIgnore] string Place,
    string Instance,
    int Run,
    long? Seed,
    long? Evaluations,
    IReadOnlyList<ImportedPoint> Points
);
