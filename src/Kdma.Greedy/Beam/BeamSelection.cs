namespace Kdma.Greedy;

/// <summary>The most promising children of one level. Equal offers in equal order keep the same ones.</summary>
internal sealed class BeamSelection
{
    // The least promising comes out first. A priority is a guide's bits and then a count, which leaves no ties.
    private readonly PriorityQueue<BeamChild, long> kept = new();
    private uint offers;

    /// <summary>How many are kept.</summary>
    public int Width { get; set; }

    /// <summary>A child is worth offering only if its guide is lower.</summary>
    public float Threshold { get; private set; } = float.MaxValue;

    /// <summary>Whether any level was full, and so may have lost a child.</summary>
    public bool HasBeenFull { get; private set; }

    public void Offer(BeamChild child)
    {
        offers++;
        var priority = -(((long)BitConverter.SingleToInt32Bits(Math.Max(0, child.Guide)) << 32) + offers);
        if (kept.Count < Width)
        {
            kept.Enqueue(child, priority);
            return;
        }

        kept.EnqueueDequeue(child, priority);
        Threshold = kept.Peek().Guide;
        HasBeenFull = true;
    }

    /// <summary>The kept children, the most promising first. The next level begins.</summary>
    public BeamChild[] Take()
    {
        var children = new BeamChild[kept.Count];
        for (var place = children.Length - 1; place >= 0; place--)
        {
            children[place] = kept.Dequeue();
        }

        Threshold = float.MaxValue;
        offers = 0;
        return children;
    }
}
