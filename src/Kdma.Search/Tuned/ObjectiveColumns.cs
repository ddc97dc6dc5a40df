using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Kdma.Search.Tuned;

/// <summary>
/// Points as a column per objective, with the scalarising functions of MOEA/D and WASF-GA in vector form. Each lane
/// does the same arithmetic, so the vector width changes no result.
/// </summary>
internal sealed class ObjectiveColumns(int capacity)
{
    private readonly double[] makespans = new double[capacity + Vector<double>.Count];
    private readonly double[] carbons = new double[capacity + Vector<double>.Count];
    private readonly double[] achievements = new double[capacity + Vector<double>.Count];

    public ObjectivePair this[int index]
    {
        set
        {
            makespans[index] = value.Makespan;
            carbons[index] = value.Carbon;
        }
    }

    /// <summary>The largest value of each objective. No point may be negative, and none beyond the count set.</summary>
    public ObjectivePair Max(int count)
    {
        var makespan = Vector<double>.Zero;
        var carbon = Vector<double>.Zero;
        for (var first = 0; first < count; first += Vector<double>.Count)
        {
            makespan = Vector.MaxNative(makespan, At(makespans, first));
            carbon = Vector.MaxNative(carbon, At(carbons, first));
        }

        return new ObjectivePair(Greatest(makespan), Greatest(carbon));
    }

    /// <summary>
    /// Lists the points in scope that, under their own weights, lie further from the ideal than the rival, and returns
    /// how many there are.
    /// </summary>
    public int WorseByTchebycheff(
        ObjectivePair rival,
        ObjectiveColumns weights,
        ObjectivePair ideal,
        ObjectivePair scale,
        Range scope,
        Span<int> worse
    )
    {
        var rivalMakespan = (rival.Makespan - ideal.Makespan) * scale.Makespan;
        var rivalCarbon = (rival.Carbon - ideal.Carbon) * scale.Carbon;
        var idealMakespan = new Vector<double>(ideal.Makespan);
        var idealCarbon = new Vector<double>(ideal.Carbon);
        var found = 0;
        var end = scope.End.Value;
        for (var first = scope.Start.Value; first < end; first += Vector<double>.Count)
        {
            var makespanWeight = At(weights.makespans, first);
            var carbonWeight = At(weights.carbons, first);
            var ownMakespan = (At(makespans, first) - idealMakespan) * scale.Makespan;
            var ownCarbon = (At(carbons, first) - idealCarbon) * scale.Carbon;
            var ownValue = Vector.MaxNative(makespanWeight * ownMakespan, carbonWeight * ownCarbon);
            var rivalValue = Vector.MaxNative(makespanWeight * rivalMakespan, carbonWeight * rivalCarbon);
            var beaten = Vector.LessThan(rivalValue, ownValue);
            if (beaten == Vector<long>.Zero)
            {
                continue;
            }

            // A beaten lane holds −1. Always writing, and advancing only past those, takes no branch.
            for (var lane = 0; lane < Vector<double>.Count && first + lane < end; lane++)
            {
                worse[found] = first + lane;
                found -= (int)beaten[lane];
            }
        }

        return found;
    }

    /// <summary>The first point with the least max(w·p) + augmentation · Σ w·p.</summary>
    public int BestByAchievement(ObjectivePair weight, double augmentation, int count)
    {
        // The last vector reaches past the points, and what it finds there must not win.
        var infinity = new Vector<double>(double.PositiveInfinity);
        At(makespans, count) = infinity;
        At(carbons, count) = infinity;

        var least = infinity;
        for (var first = 0; first < count; first += Vector<double>.Count)
        {
            var makespan = At(makespans, first) * weight.Makespan;
            var carbon = At(carbons, first) * weight.Carbon;
            var achievement = Vector.MaxNative(makespan, carbon) + ((makespan + carbon) * augmentation);
            At(achievements, first) = achievement;
            least = Vector.MinNative(least, achievement);
        }

        // Comparing bits finds the very value that was stored, and is vectorised where comparing doubles is not.
        var bits = MemoryMarshal.Cast<double, long>(achievements.AsSpan(0, count));
        return bits.IndexOf(BitConverter.DoubleToInt64Bits(Least(least)));
    }

    // Every array has a vector's worth of room after its last point.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Vector<double> At(double[] column, int first) =>
        ref Unsafe.As<double, Vector<double>>(ref column[first]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Greatest(Vector<double> lanes) => -Least(-lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Least(Vector<double> lanes)
    {
        var least = lanes[0];
        for (var lane = 1; lane < Vector<double>.Count; lane++)
        {
            least = double.MinNative(least, lanes[lane]);
        }

        return least;
    }
}
