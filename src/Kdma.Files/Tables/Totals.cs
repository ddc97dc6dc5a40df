namespace Kdma.Files.Tables;

/// <summary>
/// Finds the rows that add up or average others: totals, subtotals and means, above or below their rows.
/// </summary>
internal sealed class Totals
{
    // Two decimal places are what sheets usually show, and a mean may show only one.
    private const decimal Rounding = 0.01m;
    private const decimal RoundingOfMean = 0.051m;

    // One number is the sum of others by chance once in some tens of times, and more often if it is small. Two rarely
    // are, and three as good as never.
    private const int ColumnsBeyondChance = 3;
    private const int AddendsBeyondChance = 4;
    private const decimal SmallSum = 20;

    // How far below a row the rows of its group are looked for.
    private const int LongestGroup = 100;

    private readonly FramedTable table;
    private readonly HashSet<int> kept;
    private readonly List<int> columns;
    private readonly decimal[] sinceSubtotal;
    private readonly decimal[] sinceStart;
    private readonly HashSet<string> labels = [];
    private int jobsSinceSubtotal;
    private int jobs;

    /// <param name="table">The table, with its rows of jobs and of totals.</param>
    /// <param name="kept">Rows that the user says are jobs.</param>
    public Totals(FramedTable table, HashSet<int> kept)
    {
        this.table = table;
        this.kept = kept;
        columns = [.. table.AllColumns.Where(column => !table.Frame.IsMostlyText(column))];
        sinceSubtotal = new decimal[table.Frame.Width];
        sinceStart = new decimal[table.Frame.Width];
        foreach (var row in table.AllRows)
        {
            Weigh(row);
        }
    }

    private enum Fit
    {
        None,
        Possible,
        Certain,
    }

    public SortedDictionary<int, RoleFinding> Found { get; } = [];

    /// <summary>Rows that add up, but might by chance.</summary>
    public List<Suspicion> Suspected { get; } = [];

    public static bool IsCalledTotal(Cell[] row) =>
        row.Label() is { IsText: true } label && Vocabulary.IsTotal(label.Text) && !Vocabulary.IsExtreme(label.Text);

    public static bool AreClose(decimal value, decimal sum) => Math.Abs(value - sum) <= Rounding;

    public static bool IsMean(decimal value, decimal sum, int count) =>
        Math.Abs(value - (sum / count)) <= RoundingOfMean;

    private void Weigh(int row)
    {
        var reason = kept.Contains(row) || table.Height == 1 ? null : WhyTotal(row);
        if (reason is not null)
        {
            Found[row] = new RoleFinding(PartRole.Total, reason);
            labels.Add(table.Frame.Body[row][0].Text);
            Array.Clear(sinceSubtotal);
            jobsSinceSubtotal = 0;
            return;
        }

        foreach (var column in columns)
        {
            sinceSubtotal[column] += table.Values[column][row] ?? 0;
            sinceStart[column] += table.Values[column][row] ?? 0;
        }

        jobsSinceSubtotal++;
        jobs++;
    }

    private string? WhyTotal(int row)
    {
        var cells = table.Frame.Body[row];
        var mayBeJob = IsCalledTotal(cells) && cells.Label().Text.Contains(' ') && IsAmongTheOthers(row);
        if (mayBeJob)
        {
            Suspected.Add(new Suspicion(row, "it is called a total, but its numbers are like the others'"));
        }
        else if (IsCalledTotal(cells) || IsExtreme(row))
        {
            return "called a total or an average";
        }

        // A group of one job has a subtotal too.
        var isNamedLikeTotal =
            (cells[0].IsText && labels.Contains(cells[0].Text)) || Vocabulary.MentionsTotal(cells[0].Text);
        var fewestAddends = isNamedLikeTotal ? 1 : 2;
        List<int> filled = [.. columns.Where(column => table.Values[column][row] > Rounding)];
        int Matches(decimal[] sums) => filled.Count(column => AreClose(table.Values[column][row]!.Value, sums[column]));

        var matches = jobs < fewestAddends ? 0 : Matches(sinceStart);
        var addends = jobs;
        if (jobsSinceSubtotal >= fewestAddends && jobsSinceSubtotal < jobs && Matches(sinceSubtotal) > matches)
        {
            matches = Matches(sinceSubtotal);
            addends = jobsSinceSubtotal;
        }

        if (matches < filled.Count && SumsAllButAFigure(row, filled))
        {
            return "the sum of all rows above but one";
        }

        if (isNamedLikeTotal && matches * 2 > filled.Count)
        {
            return "the sum of rows above";
        }

        return Decide(row, FitOf(row, filled, matches, addends), "the sum of rows above")
            ?? Decide(row, FitOfMean(row, filled), "the mean of the rows above")
            ?? Decide(row, FitOfGroupBelow(row, filled), "the sum of rows below");
    }

    // A "Total station" is a surveyor's instrument.
    private bool IsAmongTheOthers(int row)
    {
        bool IsExceeded(int column) => table.Values[column].Any(value => value > table.Values[column][row]);
        return columns.Count(IsExceeded) * 2 > columns.Count && FitOfMean(row, columns.FindAll(IsExceeded)) == Fit.None;
    }

    // A row of capacities or cost centres, right below the header or above the total, is not added up.
    private bool SumsAllButAFigure(int row, List<int> filled)
    {
        bool SumsAllBut(int other) =>
            filled.TrueForAll(column =>
                AreClose(table.Values[column][row]!.Value, sinceStart[column] - (table.Values[column][other] ?? 0))
            );
        var isTelling =
            row == table.Height - 1
            && jobs > 2
            && filled.Count >= ColumnsBeyondChance
            && filled.Exists(column => table.Values[column][row] > SmallSum);
        return isTelling && !IsInSeries(row) && (SumsAllBut(0) || SumsAllBut(row - 1));
    }

    private string? Decide(int row, Fit fit, string reason)
    {
        if (fit == Fit.Possible)
        {
            Suspected.Add(new Suspicion(row, $"it is {reason}"));
        }

        return fit == Fit.Certain ? reason : null;
    }

    // Due dates and the like are seldom added up, so most columns are enough.
    private Fit FitOf(int row, List<int> filled, int matches, int addends)
    {
        if (matches * 2 <= filled.Count || IsInSeries(row))
        {
            return Fit.None;
        }

        var cells = table.Frame.Body[row];
        var isLast = row == table.Height - 1;
        var isOutOfLine = !cells[0].IsNumber && cells[0].Kind != table.Frame.Body[row == 0 ? 1 : row - 1][0].Kind;
        var isLarge = filled.Exists(column => table.Values[column][row] > SmallSum);
        var allMatch = matches == filled.Count;
        var endsTable = isLast && allMatch && matches > 1 && addends > 2;
        var isBeyondChance = matches >= ColumnsBeyondChance && isLarge && filled.Count - matches <= matches / 3;
        if (isOutOfLine || endsTable || isBeyondChance)
        {
            return Fit.Certain;
        }

        var isPossible =
            matches > 1 ? isLarge || matches >= ColumnsBeyondChance : isLast && addends >= AddendsBeyondChance;
        return isPossible ? Fit.Possible : Fit.None;
    }

    private Fit FitOfMean(int row, List<int> filled)
    {
        if (jobs < 2 || row < table.Height - ColumnsBeyondChance)
        {
            return Fit.None;
        }

        // Equal jobs are their own mean.
        var telling = filled.FindAll(column => table.Values[column].Take(row).Distinct().Count() > 1);
        var matches = telling.Count(column => IsMean(table.Values[column][row]!.Value, sinceStart[column], jobs));
        var followsTotal = Found.ContainsKey(row - 1);
        if (IsInSeries(row))
        {
            return Fit.None;
        }

        if (matches < 2 || matches * 2 <= filled.Count)
        {
            return IsRoundedMean(row, telling) ? Fit.Possible : Fit.None;
        }

        var hasFraction = telling.Exists(column => !decimal.IsInteger(table.Values[column][row]!.Value));
        if (followsTotal || (hasFraction && matches >= ColumnsBeyondChance))
        {
            return Fit.Certain;
        }

        var isPossible = hasFraction || matches >= ColumnsBeyondChance || IsRoundedMean(row, telling);
        return isPossible ? Fit.Possible : Fit.None;
    }

    // Small numbers are often the rounded mean of others by chance.
    private bool IsRoundedMean(int row, List<int> telling)
    {
        const decimal RoundingOfWhole = 0.5m;
        bool Fits(int column) =>
            Math.Abs(table.Values[column][row]!.Value - (sinceStart[column] / jobs)) <= RoundingOfWhole;
        return telling.Count >= ColumnsBeyondChance
            && telling.TrueForAll(Fits)
            && telling.Sum(column => table.Values[column][row]) > SmallSum;
    }

    private Fit FitOfGroupBelow(int row, List<int> filled)
    {
        if (filled.Count < 2)
        {
            return Fit.None;
        }

        // The middle column is the likeliest to be a time, so it shows where the group would end.
        var probe = filled[filled.Count / 2];
        var end = row + 1;
        var last = row == 0 ? table.Height : Math.Min(table.Height, row + LongestGroup);
        var sum = 0m;
        while (end < last && sum < table.Values[probe][row] - Rounding)
        {
            sum += table.Values[probe][end] ?? 0;
            end++;
        }

        var addends = end - row - 1;
        if (addends < 2 || !AreClose(table.Values[probe][row]!.Value, sum))
        {
            return Fit.None;
        }

        bool AddsUp(int column) =>
            AreClose(table.Values[column][row]!.Value, table.Values[column][(row + 1)..end].Sum() ?? 0);
        var matches = filled.Count(AddsUp);

        // Any row of a long table has many groups to match by chance, so only the first may do with less.
        var isTelling = (row == 0 && end == table.Height) || (matches == filled.Count && matches > ColumnsBeyondChance);
        var headsGroup = matches == filled.Count && matches == ColumnsBeyondChance && row == 0;
        return isTelling || headsGroup || Found.ContainsKey(0) ? FitOf(row, filled, matches, addends) : Fit.None;
    }

    // As J5 follows J4, or 5 follows 4 in a column that counts the rows.
    private bool IsInSeries(int row)
    {
        var label = table.Frame.Body[row][0];
        var neighbour = table.Frame.Body[row == 0 ? 1 : row - 1][0];
        return label.IsNumber
            ? Math.Abs((label.Whole - neighbour.Whole) ?? 0) == 1 && table.Frame.CountsRows(0)
            : Vocabulary.AreSiblings(label.Text, neighbour.Text);
    }

    // Max may be somebody's name, unless the row repeats a value of each column.
    private bool IsExtreme(int row)
    {
        bool Repeats(int column) =>
            table.Values[column][row] is not { } value || table.Values[column].Take(row).Contains(value);
        return row > 0 && Vocabulary.IsExtreme(table.Frame.Body[row].Label().Text) && columns.TrueForAll(Repeats);
    }
}
