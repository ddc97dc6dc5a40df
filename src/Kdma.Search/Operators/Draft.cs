using Kdma.Scheduling;

namespace Kdma.Search;

/// <summary>
/// The schedule that a move or a mutation of your own edits. No edit can lose or repeat a job. It is yours only until
/// the move returns. Factories, positions and jobs count from 0.
/// </summary>
public sealed class Draft
{
    private readonly int jobs;
    private readonly ushort[] genes;

    // Where each factory starts, and one more entry, as if a separator followed the last factory too.
    private readonly int[] starts;

    internal Draft(Instance instance, int stride)
    {
        jobs = instance.Jobs;
        Factories = instance.Factories;
        genes = new ushort[stride];
        starts = new int[Factories + 1];
        starts[^1] = jobs + Factories;
    }

    /// <summary>The number of factories, empty ones included.</summary>
    public int Factories { get; }

    /// <summary>
    /// The first factory that sets the makespan of the member that this was made from: for a child, of its own parent
    /// in the list. Edits do not change it.
    /// </summary>
    public int KeyFactory { get; private set; }

    /// <summary>A padded row.</summary>
    internal ReadOnlySpan<ushort> Genes => genes;

    /// <summary>The number of jobs in a factory.</summary>
    public int Size(int factory) => starts[Arguments.Index(factory, Factories) + 1] - starts[factory] - 1;

    /// <summary>The job at a position in a factory.</summary>
    public int JobAt(int factory, int position) => genes[PlaceOf(factory, position)];

    /// <summary>Swaps two jobs, in one factory or in two.</summary>
    public void Swap(int factory, int position, int otherFactory, int otherPosition)
    {
        var one = PlaceOf(factory, position);
        var other = PlaceOf(otherFactory, otherPosition);
        (genes[one], genes[other]) = (genes[other], genes[one]);
    }

    /// <summary>Takes a job out, and inserts it so that it then has this position in this factory.</summary>
    public void Move(int factory, int position, int toFactory, int toPosition)
    {
        var from = PlaceOf(factory, position);
        Arguments.Index(toPosition, Size(toFactory) + (toFactory == factory ? 0 : 1));

        // The factories between the two start one place nearer to the one that the job leaves.
        for (var later = factory + 1; later <= toFactory; later++)
        {
            starts[later]--;
        }

        for (var earlier = toFactory + 1; earlier <= factory; earlier++)
        {
            starts[earlier]++;
        }

        var to = starts[toFactory] + toPosition;
        var job = genes[from];
        if (from < to)
        {
            Array.Copy(genes, from + 1, genes, from, to - from);
        }
        else
        {
            Array.Copy(genes, to, genes, to + 1, from - to);
        }

        genes[to] = job;
    }

    internal int StartOf(int factory) => starts[factory];

    internal void Load(ReadOnlySpan<ushort> paddedRow, int keyFactory)
    {
        paddedRow.CopyTo(genes);
        KeyFactory = keyFactory;
        for (var factory = 1; factory < Factories; factory++)
        {
            var start = starts[factory - 1];
            var size = paddedRow[start..].IndexOfAnyInRange((ushort)jobs, ushort.MaxValue);
            starts[factory] = start + size + 1;
        }
    }

    private int PlaceOf(int factory, int position) => Arguments.Index(position, Size(factory)) + starts[factory];
}
