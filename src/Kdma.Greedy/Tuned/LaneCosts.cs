using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Kdma.Greedy.Tuned;

/// <summary>Turns each lane's whole totals into its carbon and its cost to the search, eight lanes at a time.</summary>
internal sealed unsafe class LaneCosts<T>(PreparedShop shop)
    where T : unmanaged, IBinaryInteger<T>
{
    private const int DoublesPerVector = 8;

    public double[] Carbon { get; } = new double[Vector512<T>.Count];

    public double[] Cost { get; } = new double[Vector512<T>.Count];

    /// <summary>The first lane with the least cost.</summary>
    public int CheapestLane { get; private set; }

    /// <summary>Prices the idle ticks and switches of each machine, and adds the penalties.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Price(
        Vector512<T>* idle,
        Vector512<T>* switches,
        LaneResults<T>* results,
        in Penalties penalties,
        int lanes
    )
    {
        fixed (double* carbon = Carbon)
        fixed (double* cost = Cost)
        {
            PriceGaps(idle, switches, results, carbon, lanes);
            AddPenalties(results, penalties, carbon, cost, lanes);
            CheapestLane = FirstLeast(cost, lanes);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddPenalties(
        LaneResults<T>* results,
        in Penalties penalties,
        double* carbon,
        double* cost,
        int lanes
    )
    {
        var deadline = Vector512.Create(T.CreateTruncating(penalties.Deadline));
        results->Lateness = Vector512.Max(results->Makespan, deadline) - deadline;
        for (var lane = 0; lane < lanes; lane += DoublesPerVector)
        {
            var forLateness = Widen(&results->Lateness, lane) * penalties.PerLateTick;
            var forTime = forLateness + (Widen(&results->Makespan, lane) * penalties.PerTick);
            var forGaps = Widen(&results->TicksFromNoIdle, lane) * penalties.PerTickFromNoIdle;
            var total = Vector512.Load(carbon + lane) + forTime + forGaps;
            total.Store(cost + lane);
        }
    }

    // Costs are never negative, so their bits sort as they do, and whole numbers compare without a branch.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FirstLeast(double* cost, int lanes)
    {
        var best = 0;
        var least = long.MaxValue;
        for (var lane = 0; lane < lanes; lane++)
        {
            var difference = ((long*)cost)[lane] - least;
            var allOnesIfLess = difference >> 63;
            best += (lane - best) & (int)allOnesIfLess;
            least += difference & allOnesIfLess;
        }

        return best;
    }

    /// <summary>Eight lanes from this one on, as doubles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Widen(Vector512<T>* values, int lane)
    {
        var first = (T*)values + lane;
        if (sizeof(T) == sizeof(long))
        {
            return Vector512.ConvertToDouble(Vector512.Load((long*)first));
        }

        var ints =
            sizeof(T) == sizeof(int)
                ? Vector256.Load((int*)first)
                : Vector256.WidenLower(Vector128.Load((ushort*)first).ToVector256Unsafe()).AsInt32();
        return Vector512.ConvertToDouble(Vector512.WidenLower(ints.ToVector512Unsafe()));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PriceGaps(
        Vector512<T>* idle,
        Vector512<T>* switches,
        LaneResults<T>* results,
        double* carbon,
        int lanes
    )
    {
        for (var index = 0; index < shop.MachineGroups.Length; index++)
        {
            var group = shop.MachineGroups[index];
            Vector512<T> idleTotal = default;
            Vector512<T> switchTotal = default;
            foreach (var machine in group.Machines)
            {
                idleTotal += idle[machine];
                switchTotal += switches[machine];
            }

            results->IdleOfGroup = idleTotal;
            results->SwitchesOfGroup = switchTotal;
            for (var lane = 0; lane < lanes; lane += DoublesPerVector)
            {
                var idling = Widen(&results->IdleOfGroup, lane) * group.PerIdleTick;
                var price = idling + (Widen(&results->SwitchesOfGroup, lane) * group.PerSwitch);
                var total = index == 0 ? price : price + Vector512.Load(carbon + lane);
                total.Store(carbon + lane);
            }
        }
    }
}

/// <summary>A factory's results in each lane. See <see cref="Timing"/> and <see cref="Penalties"/>.</summary>
internal struct LaneResults<T>
{
    public const int Vectors = 7;

    public Vector512<T> Deadline;
    public Vector512<T> Makespan;
    public Vector512<T> NoIdleMakespan;
    public Vector512<T> TicksFromNoIdle;
    public Vector512<T> Lateness;
    public Vector512<T> IdleOfGroup;
    public Vector512<T> SwitchesOfGroup;
}
