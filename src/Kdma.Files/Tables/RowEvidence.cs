namespace Kdma.Files.Tables;

/// <summary>
/// Doubts the rows that do not look like jobs, such as capacities and cost centres.
/// </summary>
internal sealed class RowEvidence(RowRoles rows, ColumnRoles columns)
{
    private const int EdgeRows = RowValues.EdgeRows;

    // Fewer rows show no pattern for another to break.
    private const int RowsOfPattern = 3;

    private readonly FramedTable table = rows.Jobs;
    private readonly RowValues values = new(rows.Jobs, columns.Machines);

    public void Check()
    {
        CheckRowsWithoutTimes();
        var suspects = table.AllRows.Where(row => !rows.Kept.Contains(table.RowNumber(row))).ToList();
        var large = values.FarLarger();
        List<Suspicion> suspicions = [];
        foreach (var row in suspects)
        {
            var reason = large.Contains(row) ? "its numbers are far larger than the others'" : WhyNoJob(row);
            if (reason is not null)
            {
                suspicions.Add(new Suspicion(row, reason));
            }
        }

        if (suspicions.Count > 0)
        {
            throw Doubt(suspicions);
        }
    }

    private DoubtException Doubt(List<Suspicion> suspicions)
    {
        var all = suspicions.ConvertAll(each => each.Index);
        List<Reading> readings = [Skip(all), Keep(all)];
        readings.AddRange(all.Take(EdgeRows).Select(row => Skip([row])));
        if (all[0] == 0 && table.Frame.Header is null)
        {
            readings.Insert(0, new("--header", "yes", $"{Places([0])} holds the headings"));
        }

        var causes = suspicions
            .Take(EdgeRows)
            .Select(each => $"{table.RowWord} {table.DescribeRow(each.Index)} may be no job: {each.Reason}");
        return new DoubtException(
            table.Source.Error(table.Frame.Body[all[0]].Label(), string.Join("; ", causes)),
            readings
        );
    }

    private Reading Skip(List<int> some) =>
        new(
            "--skip",
            Selection.SpellRows(table, some),
            $"{Places(some)} {(some.Count == 1 ? "is no job" : "are no jobs")}"
        );

    private Reading Keep(List<int> some) =>
        new(
            "--keep",
            Selection.SpellRows(table, some),
            $"{Places(some)} {(some.Count == 1 ? "is a job" : "are jobs")}"
        );

    private string Places(List<int> some) => $"{table.RowWord} {Wording.List(some.Select(table.DescribeRow))}";

    // Such a row is a fault if it is a job, so the fault leads the message.
    private void CheckRowsWithoutTimes()
    {
        static bool IsTime(Cell cell) => cell.IsValue() || cell.Kind == CellKind.Dash;
        bool LacksTimes(int row) => !columns.Machines.Exists(column => IsTime(table.Frame.Body[row][column]));
        var lacking = table.AllRows.Where(LacksTimes).ToList();
        if (lacking.Count == 0 || lacking.Count == table.Height)
        {
            return;
        }

        try
        {
            table.Source.Number(table.Frame.Body[lacking[0]][columns.Machines[0]], Quantity.Time, DecimalMark.Point);
        }
        catch (InputException fault)
        {
            throw new DoubtException(fault, [Skip(lacking)]);
        }
    }

    private string? WhyNoJob(int row)
    {
        if (rows.Suspected.TryGetValue(table.RowNumber(row), out var reason))
        {
            return reason;
        }

        var cells = table.Frame.Body[row];
        if (columns.Machines.TrueForAll(column => Formulas.Summarises(cells[column])) && HasPlainRow())
        {
            return "its formulas sum up other cells";
        }

        var isAtEdge = row < EdgeRows || row >= table.Height - EdgeRows;
        if (!isAtEdge || table.Height == 1)
        {
            return null;
        }

        if (cells.Label().IsText && Vocabulary.DescribesMachines(cells.Label().Text))
        {
            return "its name is that of a figure about the machines";
        }

        if (row == 0 && NumbersAllColumns(cells))
        {
            return "it numbers the columns";
        }

        if (table.Height <= RowsOfPattern)
        {
            return null;
        }

        if (values.RepeatsExtremes(row))
        {
            return "it repeats the extreme of each column";
        }

        return WhyOutOfPattern(row)
            ?? WhyIncomplete(row)
            ?? (IsNamedLikeOthers(row) ? null : values.WhyFigures(row))
            ?? (IsSetApart(row) ? "a blank line sets it apart" : null);
    }

    // Printed forms count their columns below the header, that of the names too. Job 1 would be followed by job 2.
    private bool NumbersAllColumns(Cell[] cells) =>
        table.Frame.Header is not null
        && cells.All(cell => cell.IsNumber)
        && cells.CountsColumns()
        && columns.Label is { } label
        && table.Frame.Body[1][label].Whole != cells[label].Whole + 1;

    // A figure about the machines has no customer, due date or total.
    private string? WhyIncomplete(int row)
    {
        bool AllOthersHave(int column) =>
            table.AllRows.All(other => other == row || table.Frame.Body[other][column].IsFilled);
        var details = table
            .AllColumns.Except(columns.Machines)
            .Where(column => column != columns.Label && AllOthersHave(column))
            .ToList();
        var lacksAll = details.Count > 0 && !details.Exists(column => table.Frame.Body[row][column].IsFilled);
        return lacksAll && !IsNamedLikeOthers(row) ? $"it alone lacks {table.Describe(details)}" : null;
    }

    private bool IsNamedLikeOthers(int row)
    {
        if (columns.Label is not { } label)
        {
            return false;
        }

        var name = table.Frame.Body[row][label].Text;
        return table.Frame.Column(label).Count(other => Vocabulary.AreSiblings(name, other.Text)) > 1;
    }

    private bool HasPlainRow() => table.Frame.Column(columns.Machines[0]).Any(cell => !Formulas.Summarises(cell));

    private string? WhyOutOfPattern(int row)
    {
        if (columns.Label is not { } label)
        {
            return null;
        }

        var name = table.Frame.Body[row][label];
        var others = table.AllRows.Where(other => other != row).Select(other => table.Frame.Body[other]).ToList();
        var isOutermost = row == 0 || row == table.Height - 1;
        if (isOutermost && !name.IsFilled && others.TrueForAll(other => other[label].IsFilled))
        {
            return "it alone has no name";
        }

        var usual = table.Frame.Body[table.Height / 2][label].Text;
        var breaksAlphabet = isOutermost && name.Text.Length > 2 && others.TrueForAll(other => other[label].IsLetter());
        var inSeries = others.Count(other => Vocabulary.AreSiblings(other[label].Text, usual));
        var breaksSeries = inSeries >= Math.Max(RowsOfPattern, others.Count - 2) && !Vocabulary.HasDigit(name.Text);
        return (breaksSeries || breaksAlphabet) && name.IsFilled
            ? $"it is not named like {Wording.Quote(usual)}"
            : null;
    }

    // Where blank lines part all the jobs into groups, they set none apart. Nor does a stray one near the top.
    private bool IsSetApart(int row)
    {
        var body = table.Frame.Body;
        var filledLines = table.Grid.Rows.Select(cells => cells[0].Line).ToHashSet();
        bool FollowsBlank(int index) =>
            body[index].IsApartFrom(body[index - 1])
            && !Enumerable
                .Range(body[index - 1][0].Line, body[index][0].Line - body[index - 1][0].Line)
                .All(filledLines.Contains);

        var gaps = table.AllRows.Skip(1).Where(FollowsBlank).ToList();
        if (table.Rows == RowsAre.Machines || gaps.Count is 0 or > 2)
        {
            return false;
        }

        List<int> bounds = [0, .. gaps, table.Height];
        var groups = bounds.Zip(bounds.Skip(1), (from, end) => (From: from, Count: end - from)).ToList();
        var own = groups.FindLast(group => group.From <= row);
        var main = groups.MaxBy(group => group.Count);
        var isSibling =
            columns.Label is { } label && Vocabulary.AreSiblings(body[row][label].Text, body[main.From][label].Text);
        return own.From > main.From && own.Count < EdgeRows && main.Count >= own.Count * 2 && !isSibling;
    }
}
