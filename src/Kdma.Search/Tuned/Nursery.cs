using Kdma.Scheduling;

namespace Kdma.Search.Tuned;

/// <summary>
/// Lets MOEA/D score in batches although it replaces after each child. The next children are bred and scored ahead; one
/// whose parent has been replaced since is bred again before the search sees it. The search so gets exactly the children
/// that it would get one at a time, and only those count as scored.
/// </summary>
internal sealed class Nursery(SearchRun run, Population population, Variation variation, int lookAhead)
{
    private readonly GenePool children = new(run.Instance, lookAhead);
    private readonly int[] batch = new int[lookAhead];

    // Logical time: it moves on with each replacement.
    private readonly long[] replacedAt = new long[population.Count],
        bredAt = new long[lookAhead];
    private long now;

    // Turns below this have been bred. A turn's row is its number modulo the look-ahead.
    private int bredUntil,
        current;

    /// <summary>The score of this turn's child. A generation's turns are asked for in order, from 0.</summary>
    public Score Child(ReadOnlySpan<Mating> matings, int turn)
    {
        (current, bredUntil) = turn == 0 ? (0, 0) : (NextRow(current), bredUntil);
        if (IsDue(matings[turn], turn, current))
        {
            var (count, until) = (0, Math.Min(matings.Length, turn + lookAhead));
            for (var (ahead, row) = (turn, current); ahead < until; ahead++, row = NextRow(row))
            {
                if (IsDue(matings[ahead], ahead, row))
                {
                    variation.Breed(matings[ahead], children.Padded(row));
                    (batch[count++], bredAt[row]) = (row, now);
                }
            }

            run.Evaluator.Evaluate(children, batch.AsSpan(0, count), children.Length);
            bredUntil = until;
        }

        run.CompleteScored++;
        return children.Scores[current];
    }

    /// <summary>Puts the latest child in a member's place.</summary>
    public void Replace(int member)
    {
        children.CopyTo(current, population.Pool, population.RowOf(member));
        replacedAt[member] = ++now;
    }

    private bool IsDue(in Mating mating, int turn, int row) =>
        turn >= bredUntil || replacedAt[mating.Mother] > bredAt[row] || replacedAt[mating.Father] > bredAt[row];

    private int NextRow(int row) => row + 1 == lookAhead ? 0 : row + 1;
}
