using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Kdma.Greedy.Tuned;

/// <summary>Vectors that start on a cache line and never move. They are freed on disposal, or when they grow.</summary>
internal sealed unsafe class Scratch<T> : IDisposable
{
    private const int CacheLine = 64;
    private Vector512<T>* first;
    private int capacity;

    /// <summary>Room for this many vectors, with any content. It replaces the room that was reserved before.</summary>
    public Vector512<T>* Reserve(int vectors)
    {
        if (vectors > capacity)
        {
            Dispose();

            // A quarter to spare, as sequences grow one job at a time.
            var grown = vectors + (vectors / 4);
            first = (Vector512<T>*)NativeMemory.AlignedAlloc((nuint)grown * CacheLine, CacheLine);
            capacity = grown;
        }

        return first;
    }

    public void Dispose()
    {
        NativeMemory.AlignedFree(first);
        first = null;
        capacity = 0;
    }
}
