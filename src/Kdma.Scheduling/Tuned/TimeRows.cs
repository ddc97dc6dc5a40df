using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Kdma.Scheduling.Tuned;

/// <summary>
/// Fetches the times of 32 schedules whose jobs do not fit a table in registers. A job's row is a 64-bit word with a
/// byte for each of eight machines, and byte permutes turn the rows of one position into a vector per machine.
/// </summary>
[SkipLocalsInit]
internal sealed unsafe class TimeRows
{
    private const int Lanes = 32;
    private const int MachinesPerRow = sizeof(ulong);
    private const int RowsPerVector = 8;
    private const int VectorsPerPosition = Lanes / RowsPerVector;

    // Rows are fetched for so many positions at once, so that their narrow stores have landed before they are read.
    private const int Chunk = 32;

    private readonly int genes;
    private readonly int machines;

    // For each eight machines, a row per gene. Those of the separators are 0.
    private readonly ulong[] rows;
    private readonly AlignedBuffer<ulong> fetched = new(Chunk * Lanes);

    public TimeRows(Instance instance)
    {
        genes = instance.Jobs + instance.Factories;
        machines = instance.Machines;
        rows = new ulong[genes * ((machines + MachinesPerRow - 1) / MachinesPerRow)];
        for (var job = 0; job < instance.Jobs; job++)
        {
            for (var machine = 0; machine < machines; machine++)
            {
                var (plane, place) = Math.DivRem(machine, MachinesPerRow);
                MemoryMarshal.AsBytes(rows.AsSpan((plane * genes) + job))[place] = (byte)instance.Ticks(job, machine);
            }
        }
    }

    /// <summary>Writes a vector per position and machine. Lanes beyond the used ones may hold anything.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fetch(ushort** schedules, int used, int length, Vector512<ushort>* times)
    {
        fixed (ulong* firstRow = rows)
        fixed (ulong* buffer = fetched.Span)
        {
            for (var first = 0; first < length; first += Chunk)
            {
                var count = Math.Min(Chunk, length - first);
                for (var machine = 0; machine < machines; machine += MachinesPerRow)
                {
                    var plane = firstRow + (machine / MachinesPerRow * genes);
                    for (var lane = 0; lane < used; lane += RowsPerVector)
                    {
                        CopyEightRows(schedules + lane, first, first + count, plane, buffer + lane);
                    }

                    var columns = Math.Min(MachinesPerRow, machines - machine);
                    Transpose((Vector512<byte>*)buffer, count, columns, times + (first * machines) + machine);
                }
            }
        }

        // The closing separator has no work.
        new Span<Vector512<ushort>>(times + (length * machines), machines).Clear();
    }

    // Written out, so that the schedules stay in registers and each cache line is filled at once.
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static void CopyEightRows(ushort** schedules, nint position, nint end, ulong* rowOf, ulong* target)
    {
        ushort* genes0 = schedules[0],
            genes1 = schedules[1],
            genes2 = schedules[2],
            genes3 = schedules[3];
        ushort* genes4 = schedules[4],
            genes5 = schedules[5],
            genes6 = schedules[6],
            genes7 = schedules[7];
        for (; position < end; position++, target += Lanes)
        {
            target[0] = rowOf[genes0[position]];
            target[1] = rowOf[genes1[position]];
            target[2] = rowOf[genes2[position]];
            target[3] = rowOf[genes3[position]];
            target[4] = rowOf[genes4[position]];
            target[5] = rowOf[genes5[position]];
            target[6] = rowOf[genes6[position]];
            target[7] = rowOf[genes7[position]];
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void Transpose(Vector512<byte>* source, int positions, int columns, Vector512<ushort>* target)
    {
        // A permute reaches 16 rows and ignores the rest of an index, so one index serves both halves of the lanes.
        var firstColumn = Vector512<ushort>.Indices * MachinesPerRow;
        var isLowerHalf = Vector512.LessThan(Vector512<ushort>.Indices, Vector512.Create<ushort>(Lanes / 2));
        var lowerBytes = (isLowerHalf & Vector512.Create<ushort>(byte.MaxValue)).AsByte();
        var upperBytes = Vector512.AndNot(Vector512.Create<ushort>(byte.MaxValue), isLowerHalf).AsByte();
        nint width = machines;
        for (; positions > 0; positions--, source += VectorsPerPosition, target += width)
        {
            var (rows0, rows1, rows2, rows3) = (source[0], source[1], source[2], source[3]);
            var index = firstColumn;
            for (nint column = 0; column < columns; column++)
            {
                var lower = Avx512Vbmi.PermuteVar64x8x2(rows0, index.AsByte(), rows1);
                var upper = Avx512Vbmi.PermuteVar64x8x2(rows2, index.AsByte(), rows3);
                target[column] = ((lower & lowerBytes) | (upper & upperBytes)).AsUInt16();
                index += Vector512<ushort>.One;
            }
        }
    }
}
