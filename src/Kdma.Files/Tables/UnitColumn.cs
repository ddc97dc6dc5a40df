namespace Kdma.Files.Tables;

/// <summary>Tells a column that gives each row's unit of time, as SAP's MIN and H, from other text.</summary>
internal static class UnitColumn
{
    public const string Flag = "--unit-column";

    // A column with more different words holds names or remarks.
    private const int MostWords = 8;

    // Units are abbreviated. A longer word under "Unit" is rather a department.
    private const int LongestCode = 4;

    public static Reading None { get; } = new(Flag, Selection.None, "no column gives the unit of the times");

    /// <summary>The columns that give units of time, or may do so.</summary>
    public static List<int> All(FramedTable table) => [.. table.AllColumns.Where(column => Is(table, column))];

    public static bool Is(FramedTable table, int column)
    {
        // The units of a row per machine have become part of the header.
        if (table.Rows == RowsAre.Machines)
        {
            return false;
        }

        return table.Options.UnitColumn is { } name
            ? Selection.Column(table, Flag, name) == column
            : Resembles(table.Frame, column);
    }

    /// <summary>Whether its heading or one of its words leaves no doubt that a column gives units.</summary>
    public static bool IsCertain(Frame frame, int column)
    {
        var words = WordsIn(frame, column);
        var isHeaded = UnitWords.HeadsUnits(frame.Heading(column));
        return words.Exists(UnitWords.IsOnlyTime) || (isHeaded && !words.TrueForAll(UnitWords.MayBeMetres));
    }

    /// <summary>The unit that a cell names. Any other word is doubted, as it may change the times.</summary>
    public static StatedUnit Read(Cell cell, Source source)
    {
        var stated = StatedUnit.OfCell(cell.Text);
        if (stated.Unit is not null)
        {
            return stated;
        }

        var cause = UnitWords.CountsDays(cell.Text)
            ? "counts days, and a day may be 24 hours or a shift; write the time in hours"
            : "is not a known unit of time; write h, min or s";
        throw new DoubtException(source.Error(cell, $"the unit {Wording.Quote(cell.Text)} {cause}"), [None]);
    }

    /// <summary>
    /// A table with a row per machine, with its units beside the machines' names and spelled as in a heading.
    /// </summary>
    public static FramedTable BesideNames(FramedTable table)
    {
        var frame = table.Frame;
        var isDeclined = table.Options.UnitColumn == Selection.None;
        var found = isDeclined ? [.. table.AllColumns.Where(column => Resembles(frame, column))] : All(table);
        if (found is not [> 0 and var units] || frame.Width < 3)
        {
            return table;
        }

        Cell Spelled(Cell[] row)
        {
            var cell = row[units];
            var isOtherFigure = Vocabulary.IsExtra(row[0].Text) || Vocabulary.DescribesMachines(row[0].Text);
            var isOtherUnit = UnitWords.IsOfQuantity(cell.Text) || Vocabulary.SaysKilowatts(cell.Text);
            if (!cell.IsFilled || isOtherUnit || (isOtherFigure && StatedUnit.OfCell(cell.Text).Unit is null))
            {
                return cell;
            }

            return cell with
            {
                Text = isDeclined ? "" : Read(cell, table.Source).AsHeading(),
            };
        }

        T[] Moved<T>(T[] row, T unit) => [row[0], unit, .. row[1..units], .. row[(units + 1)..]];
        var header = frame.Header is null ? null : Moved(frame.Header, frame.Header[units]);
        var moved = new Frame(header, frame.Body.ConvertAll(row => Moved(row, Spelled(row))))
        {
            Details = frame.Details is null ? null : Moved(frame.Details, frame.Details[units]),
        };
        return new FramedTable(table.Grid, moved, table.Rows, table.Options, table.Account)
        {
            MayDoubt = table.MayDoubt,
        };
    }

    public static bool Resembles(Frame frame, int column)
    {
        var heading = frame.Heading(column);
        if (column == 0 || !frame.IsMostlyText(column) || Vocabulary.HeadsMachines(heading))
        {
            return false;
        }

        var words = WordsIn(frame, column);
        if (words.Count > MostWords)
        {
            return false;
        }

        var isHeaded = UnitWords.HeadsUnits(heading);
        var cells = frame.Column(column).Where(cell => cell.IsFilled).ToList();
        var ofTime = words.FindAll(UnitWords.MayBeTime);
        var isMostlyTime = cells.Count(cell => ofTime.Contains(cell.Text)) * 2 >= cells.Count;
        if (ofTime.Exists(UnitWords.IsOnlyTime) && (isHeaded || isMostlyTime))
        {
            return true;
        }

        // What is left may as well be the unit of a quantity, a size or a shift.
        if (Vocabulary.RoleOf(frame.Heading(column - 1)) == PartRole.Quantity)
        {
            return isHeaded && ofTime.Count == words.Count && !words.Exists(UnitWords.MayBeMetres);
        }

        if (isHeaded)
        {
            var areCodes = words.TrueForAll(word => word.Length <= LongestCode && !UnitWords.IsOfQuantity(word));
            return !ofTime.TrueForAll(UnitWords.MayBeMetres) || (areCodes && !frame.IsMostlyText(column - 1));
        }

        return cells.Count > 1 && ofTime.Count == words.Count && !words.Exists(UnitWords.MayBeMetres);
    }

    private static List<string> WordsIn(Frame frame, int column) =>
        [.. frame.Column(column).Where(cell => cell.IsFilled).Select(cell => cell.Text).Distinct().Take(MostWords + 1)];
}
