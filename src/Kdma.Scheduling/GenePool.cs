using System.Runtime.CompilerServices;
using Kdma.Scheduling.Tuned;

namespace Kdma.Scheduling;

/// <summary>
/// Encoded schedules and their scores, in one flat buffer. A row is a permutation of the n jobs and F − 1 separators:
/// genes below n are jobs, and every other gene ends a factory.
/// </summary>
internal sealed class GenePool
{
    // A 512-bit vector holds this many genes.
    private const int GenesPerVector = 32;

    private readonly int jobs;
    private AlignedBuffer<ushort> genes;
    private Score[] scores;
    private int[] keyFactories;

    public GenePool(Instance instance, int rows)
    {
        jobs = instance.Jobs;
        Length = jobs + instance.Factories - 1;
        Stride = (Length + GenesPerVector - 1) / GenesPerVector * GenesPerVector;
        genes = new(rows * Stride);
        scores = new Score[rows];
        keyFactories = new int[rows];
    }

    /// <summary>The genes in a row.</summary>
    public int Length { get; }

    /// <summary>The distance between rows: whole 512-bit vectors. The padding holds no meaning.</summary>
    public int Stride { get; }

    public int Rows => scores.Length;

    public Span<ushort> Genes => genes.Span;

    public Score[] Scores => scores;

    /// <summary>Per row, the first factory that sets the makespan (§4.3).</summary>
    public int[] KeyFactories => keyFactories;

    public Span<ushort> this[int row] => genes.Slice(row * Stride, Length);

    /// <summary>A row with its padding, for code that moves whole vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<ushort> Padded(int row) => genes.Slice(row * Stride, Stride);

    public void Grow(int rows)
    {
        var larger = new AlignedBuffer<ushort>(checked(rows * Stride));
        genes.Span.CopyTo(larger.Span);
        genes = larger;
        Array.Resize(ref scores, rows);
        Array.Resize(ref keyFactories, rows);
    }

    /// <summary>Copies genes and score into a row of this pool or of another for the same instance.</summary>
    public void CopyTo(int row, GenePool target, int targetRow)
    {
        Padded(row).CopyTo(target.Padded(targetRow));
        target.scores[targetRow] = scores[row];
        target.keyFactories[targetRow] = keyFactories[row];
    }

    /// <summary>Writes the sequences of a schedule that fits the instance.</summary>
    public void Encode(Schedule schedule, int row)
    {
        var target = this[row];
        var position = 0;
        var separator = jobs;
        for (var factory = 0; factory < schedule.Sequences.Length; factory++)
        {
            if (factory > 0)
            {
                target[position++] = (ushort)separator++;
            }

            foreach (var job in schedule.Sequences[factory])
            {
                target[position++] = (ushort)job;
            }
        }

        // Factories that were not given stay empty.
        while (position < Length)
        {
            target[position++] = (ushort)separator++;
        }
    }

    public Schedule Decode(int row)
    {
        var rest = this[row];
        var sequences = new int[Length - jobs + 1][];
        for (var factory = 0; factory < sequences.Length; factory++)
        {
            var separator = rest.IndexOfAnyInRange((ushort)jobs, ushort.MaxValue);
            var sequence = new int[separator < 0 ? rest.Length : separator];
            for (var position = 0; position < sequence.Length; position++)
            {
                sequence[position] = rest[position];
            }

            sequences[factory] = sequence;
            rest = rest[(separator + 1)..];
        }

        return Schedule.Owning(sequences);
    }
}
