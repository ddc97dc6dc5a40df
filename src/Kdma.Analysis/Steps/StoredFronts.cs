using Kdma.Pipeline;

namespace Kdma.Analysis;

/// <summary>One run's front.</summary>
internal sealed record RunFront(
    string Reading,
    string Class,
    string Instance,
    string Algorithm,
    IReadOnlyList<FrontPoint> Points
);

/// <summary>Reads what <see cref="GatherFronts"/> wrote, without the schedules.</summary>
internal static class StoredFronts
{
    /// <summary>The runs on each instance. A class's rows must be together, as one class is held at a time.</summary>
    public static IEnumerable<RunFront[]> ByInstance(StepInput fronts)
    {
        foreach (var points in fronts.Rows<StoredPoint>().Stretches(point => point.Class))
        {
            foreach (var instance in points.GroupBy(point => point.Instance))
            {
                var runs = instance.Stretches(point => (point.Reading, point.Algorithm, point.Run));
                yield return [.. runs.Select(Front)];
            }
        }
    }

    /// <summary>Cuts a sequence wherever the key changes.</summary>
    public static IEnumerable<List<T>> Stretches<T, TKey>(this IEnumerable<T> rows, Func<T, TKey> key)
    {
        List<T> stretch = [];
        foreach (var row in rows)
        {
            if (stretch.Count > 0 && !EqualityComparer<TKey>.Default.Equals(key(stretch[0]), key(row)))
            {
                yield return stretch;
                stretch = [];
            }

            stretch.Add(row);
        }

        if (stretch.Count > 0)
        {
            yield return stretch;
        }
    }

    private static RunFront Front(List<StoredPoint> run)
    {
        var points = Indicators.NonDominated(
            run.Select(point => new FrontPoint(point.Makespan, point.AvoidableCarbon))
        );
        return new RunFront(run[0].Reading, run[0].Class, run[0].Instance, run[0].Algorithm, points);
    }

    private sealed record StoredPoint(
        string Reading,
        string Class,
        string Instance,
        string Algorithm,
        int Run,
        double Makespan,
        double AvoidableCarbon
    );
}
