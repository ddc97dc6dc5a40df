using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Kdma.Greedy.Tuned;

/// <summary>
/// A rule that times a job sequence. A head sums up a prefix and a tail sums up a suffix, each in one value per
/// machine, and joining the two gives the factory's makespan (Taillard 1990).
/// </summary>
internal interface IFlow<T>
{
    /// <summary>
    /// Extends a head by one job on one machine. Run from the last machine to the first, it extends a tail.
    /// </summary>
    /// <param name="carry">What one machine hands to the next; zero before the first.</param>
    /// <param name="head">This machine's value without the job.</param>
    /// <param name="work">The job's time on this machine.</param>
    static abstract Vector512<T> Extend(ref Vector512<T> carry, Vector512<T> head, Vector512<T> work);

    /// <summary>Takes one more machine into the makespan.</summary>
    static abstract Vector512<T> Join(
        Vector512<T> makespan,
        Vector512<T> head,
        Vector512<T> tail,
        Vector512<T> previousTail
    );

    /// <summary>The makespan, once the last machine is joined.</summary>
    static abstract Vector512<T> Close(Vector512<T> makespan, Vector512<T> lastTail);
}

/// <summary>Every operation starts as early as possible. A head holds when each machine is free.</summary>
internal readonly struct EarliestFlow<T> : IFlow<T>
    where T : unmanaged, IBinaryInteger<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> Extend(ref Vector512<T> carry, Vector512<T> head, Vector512<T> work)
    {
        var end = Vector512.Max(carry, head) + work;
        carry = end;
        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> Join(
        Vector512<T> makespan,
        Vector512<T> head,
        Vector512<T> tail,
        Vector512<T> previousTail
    ) => Vector512.Max(makespan, head + tail);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> Close(Vector512<T> makespan, Vector512<T> lastTail) => makespan;
}

/// <summary>
/// No machine waits between two jobs. A head holds how long after the machine before it each one finishes.
/// </summary>
internal readonly struct NoIdleFlow<T> : IFlow<T>
    where T : unmanaged, IBinaryInteger<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> Extend(ref Vector512<T> carry, Vector512<T> head, Vector512<T> work)
    {
        var lag = Vector512.Max(head, carry) - carry + work;
        carry = work;
        return lag;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> Join(
        Vector512<T> makespan,
        Vector512<T> head,
        Vector512<T> tail,
        Vector512<T> previousTail
    ) => makespan + Vector512.Max(head, previousTail);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> Close(Vector512<T> makespan, Vector512<T> lastTail) => makespan + lastTail;
}
