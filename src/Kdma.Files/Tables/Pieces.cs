namespace Kdma.Files.Tables;

/// <summary>The column that counts each job's pieces, and the times that are per piece.</summary>
/// <param name="Column">The column of quantities.</param>
/// <param name="PerPiece">The columns of times that it applies to.</param>
/// <param name="Units">What each time is said to be for.</param>
/// <param name="BaseColumn">The column that says how many pieces a time is for, if there is one.</param>
internal sealed record Pieces(int Column, HashSet<int> PerPiece, RowUnits Units, int? BaseColumn)
{
    private const string Flag = "--quantity";

    // Dividing by less could overflow.
    private const decimal LeastBase = 0.001m;

    private static readonly Quantity Count = new("quantity", 1_000_000_000m);

    /// <summary>Null if the times stand as they are. They are multiplied only where something says so.</summary>
    /// <param name="table">The rows of jobs or operations.</param>
    /// <param name="times">Its columns of times.</param>
    /// <param name="quantities">Its columns that have the role of a quantity.</param>
    /// <param name="notes">Gains what was done with the quantity.</param>
    public static Pieces? Find(FramedTable table, List<int> times, List<int> quantities, List<string> notes)
    {
        var units = new RowUnits(table, times);
        var perPiece = times.FindAll(time => units.Of(time).Exists(unit => unit.IsPerPiece || unit.IsPerUnknown));
        var unstated = times.FindAll(time =>
            units.Of(time).TrueForAll(unit => unit.Per is null)
            && !Vocabulary.MentionsSetup(table.Frame.FullHeading(time))
        );
        var bases = table
            .AllColumns.Except(times)
            .Where(each => UnitWords.HeadsBaseQuantity(table.Frame.Heading(each)));
        var baseColumn = bases.Select(each => (int?)each).FirstOrDefault();
        var column = Selection.Column(table, Flag, table.Options.Quantity);
        if (table.Options.Quantity is null && perPiece.Count > 0)
        {
            var isClear = quantities.Count == 1 && !perPiece.SelectMany(units.Of).Any(unit => unit.IsPerUnknown);
            column = isClear ? quantities[0] : DoubtAnyCount(table, times, quantities, perPiece[0], notes);
        }
        else if (table.Options.Quantity is null && unstated.Count > 0)
        {
            // Planning systems keep a run time per piece where they keep the setup apart, or give a base quantity.
            var hasSetup = times.Exists(time => Vocabulary.MentionsSetup(table.Frame.Heading(time)));
            var isOfOnePiece = hasSetup || UnitWords.HintsAtPiece(table.Frame.Heading(unstated[0]));
            var isOfRouting = baseColumn is not null || (isOfOnePiece && unstated.Count == 1);
            var counts = quantities.FindAll(each => table.Numbers(each).Any(count => count != 1));
            if (isOfRouting && counts.Count > 0)
            {
                throw Doubt(table, counts, unstated[0], "may be a time per piece, or for the whole quantity");
            }
        }

        if (column is null)
        {
            foreach (var unused in quantities)
            {
                var advice = IsCount(table, unused) ? $" If they are, give {ReadingOf(table, unused).Typed}." : "";
                notes.Add(
                    $"The quantity {table.Describe(unused)} was not applied, "
                        + $"as the times were not taken to be per piece.{advice}"
                );
            }

            return null;
        }

        if (perPiece.Count == 0)
        {
            perPiece = unstated;
        }

        baseColumn = baseColumn == column ? null : baseColumn;
        var divided = baseColumn is null ? "" : $", over the base quantity {table.Describe(baseColumn.Value)}";
        notes.Add($"Multiplied {table.Describe(perPiece)} by the quantity {table.Describe(column.Value)}{divided}.");
        return new Pieces(column.Value, [.. perPiece], units, baseColumn);
    }

    /// <summary>What a time is multiplied by.</summary>
    /// <param name="row">The time's row.</param>
    /// <param name="time">The time's column.</param>
    /// <param name="count">The cell that counts the pieces.</param>
    /// <param name="table">The rows of jobs or operations.</param>
    /// <param name="mark">Its decimal mark.</param>
    public decimal Factor(int row, int time, Cell count, FramedTable table, DecimalMark? mark)
    {
        // A column of units may say "min/pc" for one operation and "min" for the next.
        var unit = Units.At(row, time);
        var isFixed = !unit.IsPerPiece && !unit.IsPerUnknown && Units.Of(time).Exists(each => each.IsPerPiece);
        if (!PerPiece.Contains(time) || isFixed)
        {
            return 1;
        }

        var pieces = table.Source.Number(count, Count, mark);
        if (BaseColumn is not { } column)
        {
            return pieces / unit.BaseQuantity;
        }

        var cell = table.Frame.Body[row][column];
        var baseQuantity = table.Source.Number(cell, Count, mark);
        if (baseQuantity < LeastBase)
        {
            throw table.Source.Error(cell, $"no time can be for a base quantity of {Wording.Quote(cell.Text)}");
        }

        return pieces / baseQuantity;
    }

    public static Reading ReadingOf(FramedTable table, int column) =>
        new(
            Flag,
            Selection.Spell(table, column),
            $"the times are per piece, and {table.Describe(column)} counts the pieces"
        );

    public static bool IsCount(FramedTable table, int column) =>
        table.Frame.Column(column).All(cell => cell.Whole >= 0);

    private static int? DoubtAnyCount(
        FramedTable table,
        List<int> times,
        List<int> quantities,
        int time,
        List<string> notes
    )
    {
        var others = table.AllColumns.Skip(1).Except(times).Where(column => IsCount(table, column));
        var counts = quantities.Count > 0 ? quantities : [.. others];
        if (counts.Count == 0)
        {
            notes.Add($"{table.Describe(time)} seems to be per piece, but there is no quantity: a job is one piece.");
            return null;
        }

        throw Doubt(table, counts, time, "seems to be a time per piece, but it is not clear what to multiply it by");
    }

    private static DoubtException Doubt(FramedTable table, List<int> counts, int time, string cause)
    {
        return new DoubtException(
            table.Source.Error(table.Top(time), $"{table.Describe(time)} {cause}"),
            [
                .. counts.Select(column => ReadingOf(table, column)),
                new(Flag, Selection.None, "the times stand as they are"),
            ]
        );
    }
}
