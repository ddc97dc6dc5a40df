using Kdma.Scheduling;

namespace Kdma.Search.Tuned;

/// <summary>
/// Lets MOEA/D score in batches although it replaces after each child. The next children are bred and scored ahead; one
/// whose parent has been replaced since is bred again before the search sees it. The search so gets exactly the
/// children that it would get one at a time, and only those count as scored.
/// </summary>
internal sealed class OffspringBuffer(SearchRun run, Population population, Variation variation, int lookAhead)
{
    private readonly GenePool children = new(run.Instance, lookAhead);
    private readonly int[] batch = new int[lookAhead];

    // Logical time: it moves on with each replacement.
    private readonly long[] replacedAt = new long[population.Count];
    private readonly long[] bredAt = new long[lookAhead];
    private long now;

    // Turns below this have been bred. A turn's row is its number modulo the look-ahead.
    private int bredUntil;
    private int currentRow;

    /// <summary>The score of this turn's child. A generation's turns are asked for in order, from 0.</summary>
    public Score Child(ReadOnlySpan<Mating> matings, int turn)
    {
        if (turn == 0)
        {
            currentRow = 0;
            bredUntil = 0;
        }
        else
        {
            currentRow = NextRow(currentRow);
        }

        if (NeedsBreeding(matings[turn], turn, currentRow))
        {
            BreedAhead(matings, turn);
        }

        run.CompleteScored++;
        return children.Scores[currentRow];
    }

    /// <summary>Puts the latest child in a member's place.</summary>
    public void Replace(int member)
    {
        children.CopyTo(currentRow, population.Pool, population.RowOf(member));
        now++;
        replacedAt[member] = now;
    }

    /// <summary>Breeds and scores each child within the look-ahead that is missing or out of date.</summary>
    private void BreedAhead(ReadOnlySpan<Mating> matings, int firstTurn)
    {
        var until = Math.Min(matings.Length, firstTurn + lookAhead);
        var bred = 0;
        var row = currentRow;
        for (var turn = firstTurn; turn < until; turn++)
        {
            if (NeedsBreeding(matings[turn], turn, row))
            {
                variation.Breed(matings[turn], children.Padded(row));
                bredAt[row] = now;
                batch[bred] = row;
                bred++;
            }

            row = NextRow(row);
        }

        run.Evaluator.Evaluate(children, batch.AsSpan(0, bred), children.Length);
        bredUntil = until;
    }

    private bool NeedsBreeding(in Mating mating, int turn, int row) =>
        turn >= bredUntil || replacedAt[mating.Mother] > bredAt[row] || replacedAt[mating.Father] > bredAt[row];

    private int NextRow(int row) => row + 1 == lookAhead ? 0 : row + 1;
}
