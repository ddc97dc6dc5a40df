using Kdma.Scheduling;

namespace Kdma.Files.Benchmarks;

/// <summary>
/// What follows the times in the files of Ruiz, Maroto and Alcaraz: a matrix of setups for each machine, with a row for
/// the job before. Headings such as SSD and M0 may stand between them.
/// </summary>
internal static class SetupMatrices
{
    /// <summary>The entry with its setups; unchanged unless a square matrix with a diagonal of zeros follows.</summary>
    public static BenchmarkEntry AddTo(BenchmarkEntry entry, Lines lines)
    {
        var shop = entry.Shop;
        var next = lines.SkipText(entry.End);
        if (!BeginsMatrix(lines, next, shop.Jobs))
        {
            return entry;
        }

        if ((long)shop.Machines * shop.Jobs * shop.Jobs > Limits.SetupTimes)
        {
            throw lines.Source.Error(
                lines[next][0],
                $"there are more setup times than the limit of {Limits.SetupTimes}"
            );
        }

        var matrices = new decimal[shop.Machines][][];
        for (var machine = 0; machine < shop.Machines; machine++)
        {
            next = lines.SkipText(next);
            matrices[machine] = [.. Enumerable.Range(next, shop.Jobs).Select(line => Row(lines, line, shop, machine))];
            next += shop.Jobs;
        }

        var withSetups = shop with
        {
            Conditions = shop.Conditions with { SetupTimes = matrices },
            Layout = $"{shop.Layout}, then a setup matrix per machine",
        };
        return entry with { Shop = withSetups, End = next };
    }

    /// <summary>Whether one begins at this line. With one job, it could not be told from any other number.</summary>
    public static bool BeginsMatrix(Lines lines, int first, int jobs)
    {
        bool IsRow(int row) => lines[first + row] is var cells && cells.Length == jobs && cells[row].Whole == 0;

        return jobs > 1 && Enumerable.Range(0, jobs).All(IsRow);
    }

    private static decimal[] Row(Lines lines, int line, Shop shop, int machine)
    {
        var cells = lines[line];
        if (cells.Length == shop.Jobs)
        {
            return [.. cells.Select(cell => lines.Source.Number(cell, Quantity.Time, mark: null))];
        }

        var cause = $"the setups of machine {machine + 1} need {shop.Jobs} rows of {shop.Jobs} times";
        throw lines.Source.Error(cells is [var first, ..] ? first : lines[lines.Count - 1][^1], cause);
    }
}
