using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Kdma.Scheduling.Tuned;

namespace Kdma.Search.Tuned;

/// <summary>
/// Points as a column per objective, with the scalarising functions of MOEA/D and WASF-GA in vector form. Each lane
/// does the same arithmetic, so the processor changes no result.
/// </summary>
internal sealed class ObjectiveColumns(int capacity)
{
    private const int Lanes = 8;

    // Every column has a vector's worth of room after its last point.
    private readonly AlignedBuffer<double> makespans = new(capacity + Lanes);
    private readonly AlignedBuffer<double> carbons = new(capacity + Lanes);

    // What the last scalarising function gave.
    private readonly AlignedBuffer<double> values = new(capacity + Lanes);

    public ObjectivePair this[int index]
    {
        set
        {
            makespans.Span[index] = value.Makespan;
            carbons.Span[index] = value.Carbon;
        }
    }

    /// <summary>The largest value of each objective. No point may be negative, and none beyond the count set.</summary>
    public ObjectivePair Max(int count)
    {
        ref var makespanOf = ref makespans.First;
        ref var carbonOf = ref carbons.First;
        var makespan = Vector512<double>.Zero;
        var carbon = Vector512<double>.Zero;
        for (var first = 0; first < count; first += Lanes)
        {
            makespan = Vector512.MaxNative(makespan, At(ref makespanOf, first));
            carbon = Vector512.MaxNative(carbon, At(ref carbonOf, first));
        }

        return new ObjectivePair(-Least(-makespan), -Least(-carbon));
    }

    /// <summary>Works out each point's Tchebycheff value under its own weights.</summary>
    public void MeasureTchebycheff(ObjectiveColumns weights, ObjectivePair ideal, ObjectivePair scale, int count)
    {
        ref var makespanOf = ref makespans.First;
        ref var carbonOf = ref carbons.First;
        ref var makespanWeightOf = ref weights.makespans.First;
        ref var carbonWeightOf = ref weights.carbons.First;
        ref var valueOf = ref values.First;
        for (var first = 0; first < count; first += Lanes)
        {
            var makespan = (At(ref makespanOf, first) - Vector512.Create(ideal.Makespan)) * scale.Makespan;
            var carbon = (At(ref carbonOf, first) - Vector512.Create(ideal.Carbon)) * scale.Carbon;
            At(ref valueOf, first) = Vector512.MaxNative(
                At(ref makespanWeightOf, first) * makespan,
                At(ref carbonWeightOf, first) * carbon
            );
        }
    }

    /// <summary>
    /// Lists the points in scope whose value, as last measured, is above a rival's under their weights. The rival is
    /// given as its scaled distance from the ideal point.
    /// </summary>
    /// <returns>How many there are.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int WorseByTchebycheff(ObjectivePair rival, ObjectiveColumns weights, Range scope, Span<int> worse)
    {
        ref var makespanWeightOf = ref weights.makespans.First;
        ref var carbonWeightOf = ref weights.carbons.First;
        ref var valueOf = ref values.First;
        var makespan = Vector512.Create(rival.Makespan);
        var carbon = Vector512.Create(rival.Carbon);
        var found = 0;
        var end = scope.End.Value;
        for (var first = scope.Start.Value; first < end; first += Lanes)
        {
            var rivalValue = Vector512.MaxNative(
                At(ref makespanWeightOf, first) * makespan,
                At(ref carbonWeightOf, first) * carbon
            );
            var beaten = Vector512.LessThan(rivalValue, At(ref valueOf, first)).ExtractMostSignificantBits();
            for (; beaten != 0 && first + BitOperations.TrailingZeroCount(beaten) < end; beaten &= beaten - 1)
            {
                worse[found++] = first + BitOperations.TrailingZeroCount(beaten);
            }
        }

        return found;
    }

    /// <summary>
    /// Each weight vector in turn takes the first remaining point with the least max(w·p) + augmentation · Σ w·p. That
    /// uses up the points.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public void TakeByAchievement(ObjectivePair[] weights, double augmentation, int count, Span<int> taken)
    {
        ref var makespanOf = ref makespans.First;
        ref var carbonOf = ref carbons.First;
        ref var achievementOf = ref values.First;
        var weightOfSum = Vector512.Create(augmentation);
        var infinity = Vector512.Create(double.PositiveInfinity);

        // The last vector reaches past the points, and what it finds there must not win.
        At(ref makespanOf, count) = infinity;
        for (var turn = 0; turn < taken.Length; turn++)
        {
            var makespanWeight = Vector512.Create(weights[turn].Makespan);
            var carbonWeight = Vector512.Create(weights[turn].Carbon);
            var least = infinity;
            for (nint first = 0; first < count; first += Lanes)
            {
                var makespan = At(ref makespanOf, first) * makespanWeight;
                var carbon = At(ref carbonOf, first) * carbonWeight;
                var achievement = Vector512.MaxNative(makespan, carbon) + ((makespan + carbon) * weightOfSum);
                At(ref achievementOf, first) = achievement;
                least = Vector512.MinNative(least, achievement);
            }

            taken[turn] = FirstEqual(ref achievementOf, Least(least));
            makespans.Span[taken[turn]] = double.PositiveInfinity;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FirstEqual(ref double column, double value)
    {
        var wanted = Vector512.Create(value);
        for (var first = 0; ; first += Lanes)
        {
            var equal = Vector512.Equals(At(ref column, first), wanted).ExtractMostSignificantBits();
            if (equal != 0)
            {
                return first + BitOperations.TrailingZeroCount(equal);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Vector512<double> At(ref double column, nint first) =>
        ref Unsafe.As<double, Vector512<double>>(ref Unsafe.Add(ref column, first));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Least(Vector512<double> lanes)
    {
        var four = Vector256.MinNative(lanes.GetLower(), lanes.GetUpper());
        var two = Vector128.MinNative(four.GetLower(), four.GetUpper());
        return double.MinNative(two[0], two[1]);
    }
}
