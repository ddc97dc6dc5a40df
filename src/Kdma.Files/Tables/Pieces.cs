namespace Kdma.Files.Tables;

/// <summary>The column that counts each job's pieces, and the columns of times that are per piece.</summary>
internal sealed record Pieces(int Column, HashSet<int> PerPiece)
{
    private const string Flag = "--quantity";

    private static readonly Quantity Count = new("quantity", 1_000_000_000m);

    /// <summary>Null if the times stand as they are. They are multiplied only where something says so.</summary>
    /// <param name="table">The rows of jobs or operations.</param>
    /// <param name="times">Its columns of times.</param>
    /// <param name="quantities">Its columns that have the role of a quantity.</param>
    /// <param name="notes">Gains what was done with the quantity.</param>
    public static Pieces? Find(FramedTable table, List<int> times, List<int> quantities, List<string> notes)
    {
        var units = times.ToDictionary(column => column, column => StatedUnit.Of(table.Frame, column));
        var perPiece = times.FindAll(column => units[column].IsPerPiece || units[column].IsPerUnknown);
        var column = Selection.Column(table, Flag, table.Options.Quantity);
        if (table.Options.Quantity is null && perPiece.Count > 0)
        {
            var isClear = quantities.Count == 1 && perPiece.TrueForAll(each => units[each].IsPerPiece);
            column = isClear ? quantities[0] : DoubtAnyCount(table, times, quantities, perPiece[0], notes);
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
            perPiece = times.FindAll(each =>
                units[each].Per is null && !Vocabulary.MentionsSetup(table.Frame.FullHeading(each))
            );
        }

        notes.Add($"Multiplied {table.Describe(perPiece)} by the quantity {table.Describe(column.Value)}.");
        return new Pieces(column.Value, [.. perPiece]);
    }

    public static Reading ReadingOf(FramedTable table, int column) =>
        new(
            Flag,
            Selection.Spell(table, column),
            $"the times are per piece, and {table.Describe(column)} counts the pieces"
        );

    public static bool IsCount(FramedTable table, int column) =>
        table.Frame.Column(column).All(cell => cell.Whole >= 0);

    public static decimal Of(Cell cell, FramedTable table, DecimalMark? mark) => table.Source.Number(cell, Count, mark);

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

        var cause = $"{table.Describe(time)} seems to be a time per piece, but it is not clear what to multiply it by";
        throw new DoubtException(
            table.Source.Error(table.Top(time), cause),
            [
                .. counts.Select(column => ReadingOf(table, column)),
                new(Flag, Selection.None, "the times stand as they are"),
            ]
        );
    }
}
