using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Kdma.Scheduling.Tuned;

/// <summary>
/// An array that starts on a cache line. It is not pinned: should the collector move it, it gets slower, not wrong.
/// </summary>
internal readonly struct AlignedBuffer<T>
    where T : unmanaged
{
    private const int CacheLine = 64;
    private readonly T[] items;
    private readonly int start;
    private readonly int length;

    public unsafe AlignedBuffer(int length)
    {
        items = new T[length + (CacheLine / sizeof(T))];
        var bytesIntoLine = (nuint)Unsafe.AsPointer(ref items[0]) % CacheLine;
        var bytesToNextLine = (int)((CacheLine - bytesIntoLine) % CacheLine);
        start = bytesToNextLine / sizeof(T);
        this.length = length;
    }

    public Span<T> Span => MemoryMarshal.CreateSpan(ref First, length);

    public ref T First => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(items), start);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Slice(int offset, int count) => Span.Slice(offset, count);
}
