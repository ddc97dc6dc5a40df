using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Kdma.Greedy.Tuned;

/// <summary>Turns each lane's whole totals into its carbon and its cost to the search, eight lanes at a time.</summary>
internal sealed unsafe class LaneCosts<T>(Shop shop)
    where T : unmanaged, IBinaryInteger<T>
{
    private const int Width = 8;

    public double[] Carbon { get; } = new double[Vector512<T>.Count];

    public double[] Cost { get; } = new double[Vector512<T>.Count];

    /// <summary>The first lane with the least cost.</summary>
    public int Cheapest { get; private set; }

    /// <summary>Prices the idle ticks and switches of each machine, and the outcome.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Price(Vector512<T>* idle, Vector512<T>* switches, Outcome<T>* outcome, in Aim aim, int lanes)
    {
        fixed (double* carbon = Carbon, cost = Cost)
        {
            for (var index = 0; index < shop.Tariffs.Length; index++)
            {
                var tariff = shop.Tariffs[index];
                Vector512<T> idled = default, switched = default;
                foreach (var machine in tariff.Machines)
                {
                    idled += idle[machine];
                    switched += switches[machine];
                }

                outcome->Idle = idled;
                outcome->Switches = switched;
                for (var lane = 0; lane < lanes; lane += Width)
                {
                    var price = (Widen(&outcome->Idle, lane) * tariff.PerIdleTick) + (Widen(&outcome->Switches, lane) * tariff.PerSwitch);
                    (index == 0 ? price : price + Vector512.Load(carbon + lane)).Store(carbon + lane);
                }
            }

            var deadline = Vector512.Create(T.CreateTruncating(aim.Deadline));
            outcome->Late = Vector512.Max(outcome->Finish, deadline) - deadline;
            for (var lane = 0; lane < lanes; lane += Width)
            {
                var time = (Widen(&outcome->Late, lane) * aim.PerLateTick) + (Widen(&outcome->Finish, lane) * aim.PerTick);
                (Vector512.Load(carbon + lane) + time + (Widen(&outcome->Strain, lane) * aim.PerStrainTick)).Store(cost + lane);
            }

            // Costs are never negative, so their bits sort as they do, and whole numbers compare without a branch.
            var (best, least) = (0, long.MaxValue);
            for (var lane = 0; lane < lanes; lane++)
            {
                var bits = ((long*)cost)[lane];
                best += (lane - best) & (int)((bits - least) >> 63);
                least += (bits - least) & ((bits - least) >> 63);
            }

            Cheapest = best;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Widen(Vector512<T>* values, int lane)
    {
        var first = (T*)values + lane;
        if (sizeof(T) == sizeof(long))
        {
            return Vector512.ConvertToDouble(Vector512.Load((long*)first));
        }

        var whole = sizeof(T) == sizeof(int) ? Vector256.Load((int*)first) : Vector256.WidenLower(Vector128.Load((ushort*)first).ToVector256Unsafe()).AsInt32();
        return Vector512.ConvertToDouble(Vector512.WidenLower(whole.ToVector512Unsafe()));
    }
}

/// <summary>A factory's results in each lane. See <see cref="Timing"/> and <see cref="Aim"/>.</summary>
internal struct Outcome<T>
{
    public const int Vectors = 7;

    public Vector512<T> Deadline, Finish, Gapless, Strain, Late, Idle, Switches;
}
