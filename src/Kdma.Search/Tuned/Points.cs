using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Kdma.Search.Tuned;

/// <summary>
/// Points as two columns, with the scalarising functions of MOEA/D and WASF-GA in vector form. Each lane does the same
/// arithmetic, so the vector width changes no result.
/// </summary>
internal sealed class Points(int capacity)
{
    private readonly double[] xs = new double[capacity + Vector<double>.Count],
        ys = new double[capacity + Vector<double>.Count];
    private readonly double[] values = new double[capacity + Vector<double>.Count];

    public (double X, double Y) this[int index]
    {
        set => (xs[index], ys[index]) = value;
    }

    /// <summary>The largest X and Y among points that are never negative and of which only the first are set.</summary>
    public (double X, double Y) Max(int count)
    {
        Vector<double> x = default,
            y = default;
        for (var first = 0; first < count; first += Vector<double>.Count)
        {
            (x, y) = (Vector.MaxNative(x, At(xs, first)), Vector.MaxNative(y, At(ys, first)));
        }

        return (-Least(-x), -Least(-y));
    }

    /// <summary>Lists the points in scope that, under their own weights, lie further from the ideal than the rival.</summary>
    public int WorseByTchebycheff(
        (double X, double Y) rival,
        Points weights,
        (double X, double Y) ideal,
        (double X, double Y) scale,
        Range scope,
        Span<int> worse
    )
    {
        var (rivalX, rivalY) = ((rival.X - ideal.X) * scale.X, (rival.Y - ideal.Y) * scale.Y);
        var (idealX, idealY, found, end) = (
            new Vector<double>(ideal.X),
            new Vector<double>(ideal.Y),
            0,
            scope.End.Value
        );
        for (var first = scope.Start.Value; first < end; first += Vector<double>.Count)
        {
            var (weightX, weightY) = (At(weights.xs, first), At(weights.ys, first));
            var own = Vector.MaxNative(
                weightX * ((At(xs, first) - idealX) * scale.X),
                weightY * ((At(ys, first) - idealY) * scale.Y)
            );
            var beaten = Vector.LessThan(Vector.MaxNative(weightX * rivalX, weightY * rivalY), own);
            if (beaten == Vector<long>.Zero)
            {
                continue;
            }

            for (var lane = 0; lane < Vector<double>.Count && first + lane < end; lane++)
            {
                worse[found] = first + lane;
                found -= (int)beaten[lane];
            }
        }

        return found;
    }

    /// <summary>The first point with the least max(w·p) + augmentation · Σ w·p.</summary>
    public int BestByAchievement((double X, double Y) weight, double augmentation, int count)
    {
        At(xs, count) = At(ys, count) = new Vector<double>(double.PositiveInfinity);
        var least = new Vector<double>(double.PositiveInfinity);
        for (var first = 0; first < count; first += Vector<double>.Count)
        {
            var (x, y) = (At(xs, first) * weight.X, At(ys, first) * weight.Y);
            least = Vector.MinNative(least, At(values, first) = Vector.MaxNative(x, y) + ((x + y) * augmentation));
        }

        // Comparing bits finds the very value that was stored, and is vectorised where comparing doubles is not.
        return MemoryMarshal
            .Cast<double, long>(values.AsSpan(0, count))
            .IndexOf(BitConverter.DoubleToInt64Bits(Least(least)));
    }

    // Every array has a vector's worth of room after its last point.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Vector<double> At(double[] column, int first) =>
        ref Unsafe.As<double, Vector<double>>(ref column[first]);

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
