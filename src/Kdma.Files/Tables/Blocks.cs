namespace Kdma.Files.Tables;

/// <summary>
/// Cuts a sheet into the tables that stand beside and below each other, and chooses that of the times.
/// </summary>
internal static class Blocks
{
    private const string All = "all";

    public static List<Cell[]> Choose(Grid grid, ReadOptions options, Account account)
    {
        if (options.Block == All || grid.Rows.Count == 0)
        {
            return grid.Rows;
        }

        var strips = SideBySide(grid.Rows);

        // Columns that the user names may lie on both sides of an empty one.
        var named = options.Block is null ? options.Machines ?? [] : [];
        bool HoldsNamed(List<Cell[]> strip) => named.All(name => Selection.OccursIn(strip, name));
        if (!strips.Exists(HoldsNamed))
        {
            strips = [grid.Rows];
        }

        var blocksByStrip = strips.ConvertAll(StackedBlocks.Cut);
        var blocks = blocksByStrip.SelectMany(cut => cut).ToList();
        var eligible = blocksByStrip.Where((_, strip) => strips.Count == 1 || HoldsNamed(strips[strip]));
        var tables = Tables([.. eligible.SelectMany(cut => cut)]);
        var chosen = tables[ChosenIndex(tables, options.Block, grid.Source)];
        foreach (var block in blocks.Where(block => block != chosen))
        {
            var reason = tables.Contains(block) ? "another table" : "details that stand apart from the table";
            account.Add("block", Describe(block), new(PartRole.Unused, reason), block.SelectMany(row => row));
        }

        return chosen;
    }

    // A long list of names and values may be the times of a single machine.
    private static List<List<Cell[]>> Tables(List<List<Cell[]>> blocks)
    {
        var wide = blocks.FindAll(block => !StackedBlocks.IsDetails(block));
        var longest = wide.Select(block => block.Count).DefaultIfEmpty().Max();
        bool IsLongList(List<Cell[]> block) =>
            block.Count(StackedBlocks.IsData) > longest && !StackedBlocks.IsData(block[0]);
        return wide.Count == 0 ? blocks : blocks.FindAll(block => wide.Contains(block) || IsLongList(block));
    }

    private static int ChosenIndex(List<List<Cell[]>> tables, string? wanted, Source source)
    {
        if (wanted is not null)
        {
            if (!int.TryParse(wanted, out var number) || number < 1 || number > tables.Count)
            {
                var held = Wording.Count(tables.Count, "block");
                throw source.Error($"there is no block {Wording.Quote(wanted)}; the table has {held}");
            }

            return number - 1;
        }

        if (tables.Count == 1)
        {
            return 0;
        }

        var each = tables.Select(
            (table, index) => new Reading("--block", $"{index + 1}", $"the times are the block {Describe(table)}")
        );
        throw new DoubtException(
            source.Error(tables[1][0].Label(), $"a second table seems to begin here, of {tables.Count} in all"),
            [each.First(), new Reading("--block", All, "it is all one table"), .. each.Skip(1)]
        );
    }

    private static string Describe(List<Cell[]> block)
    {
        var first = block[0].Label();
        var lastLine = block[^1][0].Line;
        return $"from line {first.Line}, column {first.Column} ({Wording.Quote(first.Text)}) to line {lastLine}";
    }

    // An empty column alone cuts nothing: numbers in the same rows may be more machines, which ColumnEvidence weighs.
    private static List<List<Cell[]>> SideBySide(List<Cell[]> rows)
    {
        var filled = new bool[rows.Max(row => row.Length)];
        foreach (var row in rows)
        {
            for (var place = 0; place < row.Length; place++)
            {
                filled[place] |= row[place].IsFilled;
            }
        }

        var starts = Enumerable
            .Range(1, filled.Length - 1)
            .Where(place => filled[place] && !filled[place - 1])
            .ToList();
        List<List<Cell[]>> strips = [];
        var from = 0;
        foreach (var (index, start) in starts.Index())
        {
            var end = index + 1 < starts.Count ? starts[index + 1] : filled.Length;
            var left = Slice(rows, from, start);
            if (AreTwoTables(left, Slice(rows, start, end)))
            {
                strips.Add(left);
                from = start;
            }
        }

        strips.Add(from == 0 ? rows : Slice(rows, from, filled.Length));
        return strips;
    }

    private static bool AreTwoTables(List<Cell[]> left, List<Cell[]> right)
    {
        var leftData = left.FindAll(row => row.ValueCount() > 0);
        var rightData = right.FindAll(row => row.ValueCount() > 0);
        if (!leftData.Exists(row => row.FilledCount() > 1) || !rightData.Exists(row => row.FilledCount() > 1))
        {
            return false;
        }

        var shareRows = leftData.Select(row => row[0].Line).SequenceEqual(rightData.Select(row => row[0].Line));
        var bothHaveNames =
            rightData.TrueForAll(row => row[0].IsText) && leftData.TrueForAll(row => row.Label().IsText);
        return !shareRows || bothHaveNames;
    }

    private static List<Cell[]> Slice(List<Cell[]> rows, int from, int end) =>
        [
            .. rows.Where(row => row.Length > from)
                .Select(row => row[from..Math.Min(end, row.Length)])
                .Where(row => row.FilledCount() > 0),
        ];
}
