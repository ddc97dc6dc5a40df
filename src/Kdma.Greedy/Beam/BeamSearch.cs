namespace Kdma.Greedy;

/// <summary>
/// Iterative beam search for one factory's makespan, after Libralesso, Focke, Secardin and Jost (2022). It builds
/// sequences from both ends, and keeps the most promising ones of each length. Passes grow wider, and only look
/// for sequences that beat the best so far.
/// </summary>
internal sealed class BeamSearch(BeamJobs jobs, PhaseBudget budget)
{
    // The constants were chosen on generated instances.
    private const int FirstWidth = 2;
    private const double Growth = 3;

    // A much narrower pass finds nothing new.
    private const double LeastShareOfLastWidth = 0.5;

    // Each pass takes the next, as a wider beam with the same guide often runs into the same dead end.
    private static readonly float[] WeightsOfSlack = [0.15f, 0.07f, 0.3f];

    // Two levels are in memory, so this is about 100 MB in all.
    private const long MostBytesInLevel = 50_000_000;

    private readonly BeamChildren children = new(jobs);
    private int[]? best;
    private float bestMakespan;

    /// <summary>The best sequence found within the phase; null if none beats the given makespan.</summary>
    /// <param name="makespan">What it must beat.</param>
    /// <param name="goal">Nothing is gained below it.</param>
    /// <param name="phase">Its part of the budget.</param>
    public int[]? Improve(long makespan, long goal, Phase phase)
    {
        bestMakespan = makespan;
        var widest = Math.Max(FirstWidth, MostBytesInLevel / BeamNode.Bytes(jobs));
        var width = FirstWidth;
        var passesInVain = 0;
        for (var pass = 0; !phase.IsOver && bestMakespan > goal; pass++)
        {
            var (spentBefore, bestBefore) = (budget.Spent, best);
            children.WeightOfSlack = WeightsOfSlack[pass % WeightsOfSlack.Length];
            var isExhaustive = Pass(new BeamPace(jobs.Count, width, phase));

            // At the widest, a guide that found nothing would only repeat itself.
            passesInVain = width == widest && best == bestBefore ? passesInVain + 1 : 0;
            var passesLeft = (phase.Until - budget.Spent) / Math.Max(double.Epsilon, budget.Spent - spentBefore);
            if (isExhaustive || passesLeft < LeastShareOfLastWidth || passesInVain == WeightsOfSlack.Length)
            {
                break;
            }

            // If there is no room for two wider passes, one takes all that is left.
            var growth = passesLeft < Growth * (1 + Growth) ? passesLeft : Growth;
            width = (int)Math.Clamp(width * growth, FirstWidth, widest);
        }

        return best?.Select(job => jobs.InShop[job]).ToArray();
    }

    /// <returns>Whether no sequence was dropped that could have beaten the best.</returns>
    private bool Pass(BeamPace pace)
    {
        List<BeamNode> level = [BeamNode.Empty(jobs)];
        List<BeamNode> spare = [];
        var selection = new BeamSelection();
        for (var length = 0; length < jobs.Count && level.Count > 0; length++)
        {
            selection.Width = pace.WidthAfter(length, level.Count);
            children.Prepare(level, length);
            for (var parent = 0; parent < level.Count; parent++)
            {
                budget.Pay(children.Offer(level[parent], parent, bestMakespan, selection));
                if (budget.IsSpent)
                {
                    return false;
                }
            }

            List<BeamNode> next = [.. selection.Take().Select(child => Grow(child, level[child.Parent], spare))];
            spare.AddRange(level);
            level = next;
        }

        if (level.MinBy(node => node.Bound) is { } fastest)
        {
            (best, bestMakespan) = (fastest.Sequence(), fastest.Bound);
        }

        return !selection.HasBeenFull;
    }

    private BeamNode Grow(BeamChild child, BeamNode parent, List<BeamNode> spare)
    {
        if (spare.Count == 0)
        {
            spare.Add(BeamNode.Empty(jobs));
        }

        var node = spare[^1];
        spare.RemoveAt(spare.Count - 1);
        node.Become(child, parent, children.TimesOf(child.Job));
        return node;
    }
}
