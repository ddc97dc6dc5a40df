using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Kdma.Scheduling.Tuned;

/// <summary>
/// The processing times as a byte per job, in pages that fill two 512-bit registers. One byte permute looks up a page.
/// </summary>
internal sealed unsafe class TimePages
{
    public const int VectorsPerPage = 2;

    private const int PageBits = 7;
    private const int PageSize = 1 << PageBits;
    private const int ByteBits = 8;

    // Every look-up goes through all pages, so its cost per job grows with their number.
    private const int MostPages = 12;

    private readonly int jobs;
    private readonly int machines;
    private readonly int pages;

    // Machine by machine, and for each its pages.
    private readonly AlignedBuffer<byte> times;

    // A mask per page, for the jobs in hand.
    private readonly AlignedBuffer<byte> isOnPage;

    public TimePages(Instance instance)
    {
        jobs = instance.Jobs;
        machines = instance.Machines;
        pages = PagesFor(instance);
        isOnPage = new(pages * Vector512<byte>.Count);
        times = new(pages * machines * PageSize);
        for (var job = 0; job < instance.Jobs; job++)
        {
            var (page, entry) = Math.DivRem(job, PageSize);
            for (var machine = 0; machine < machines; machine++)
            {
                times.Span[(((machine * pages) + page) * PageSize) + entry] = (byte)instance.Ticks(job, machine);
            }
        }
    }

    public bool IsOnePage => pages == 1;

    public Span<byte> Bytes => times.Span;

    public static bool Hold(Instance instance) =>
        PagesFor(instance) <= MostPages && !instance.AllTicks.ContainsAnyExceptInRange(0, byte.MaxValue);

    /// <summary>The indices of 16-bit jobs into a single page.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> IndexOf(Vector512<ushort> jobs)
    {
        // The permute looks up both bytes of a lane, so the high one is pointed at the page's last entry, which is 0.
        var highByteFindsZero = Vector512.Create((ushort)((PageSize - 1) << ByteBits));
        return (jobs | highByteFindsZero).AsByte();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> LookUp(Vector512<byte>* page, Vector512<byte> index) =>
        Avx512Vbmi.PermuteVar64x8x2(page[0], index, page[1]);

    /// <summary>Writes a vector per position and machine. Two positions share a look-up, a byte of each lane.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public void LookUpAll(Vector512<ushort>* genes, int positions, Vector512<ushort>* target)
    {
        var separator = Vector512.Create((ushort)jobs);
        var lowByte = Vector512.Create((ushort)byte.MaxValue);
        nint count = machines;
        nint last = pages - 1;
        fixed (byte* firstPage = times.Span)
        fixed (byte* masks = isOnPage.Span)
        {
            var isOn = (Vector512<byte>*)masks;
            for (nint position = 0; position < positions; position += 2, target += 2 * count)
            {
                var own = Vector512.Min(genes[position], separator);
                var next = Vector512.Min(genes[position + 1], separator);
                var entries = ((own & lowByte) | (next << ByteBits)).AsByte();
                var pagesAhead = ((own >>> PageBits) | ((next >>> PageBits) << ByteBits)).AsByte();
                for (nint page = 0; page <= last; page++)
                {
                    isOn[page] = Vector512.Equals(pagesAhead, Vector512<byte>.Zero);
                    pagesAhead -= Vector512<byte>.One;
                }

                var table = (Vector512<byte>*)firstPage;
                for (nint machine = 0; machine < count; machine++)
                {
                    var found = Vector512<byte>.Zero;
                    for (var mask = isOn; mask <= isOn + last; mask++, table += VectorsPerPage)
                    {
                        found |= LookUp(table, entries) & *mask;
                    }

                    target[machine] = found.AsUInt16() & lowByte;
                    target[count + machine] = found.AsUInt16() >>> ByteBits;
                }
            }
        }
    }

    // The entry after the last job stays 0, and stands for the separators.
    private static int PagesFor(Instance instance) => (instance.Jobs / PageSize) + 1;
}
