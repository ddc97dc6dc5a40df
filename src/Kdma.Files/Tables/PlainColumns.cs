using Kdma.Files.Conditions;

namespace Kdma.Files.Tables;

/// <summary>The roles that a column's heading or the kind of its cells shows, whatever stands beside it.</summary>
internal static class PlainColumns
{
    /// <summary>Null for a column that could hold times.</summary>
    public static RoleFinding? RoleOf(FramedTable table, int column)
    {
        var frame = table.Frame;
        if (table.Options.Hidden == HiddenCells.Skip && table.IsColumnHidden(column))
        {
            return new RoleFinding(PartRole.Unused, "hidden");
        }

        if (UnitColumn.Is(table, column))
        {
            return new RoleFinding(PartRole.Units, "it names units of time");
        }

        if (UnitWords.HeadsBaseQuantity(frame.Heading(column)))
        {
            return new RoleFinding(PartRole.BaseQuantity, "its heading");
        }

        if (StatedUnit.IsTimePerPiece(frame.Heading(column)))
        {
            return null;
        }

        // A group's heading counts only if it says nothing of times: "Setup and run (min)" may head the machines.
        var headings = frame
            .DetailsOf(column)
            .Where(text => !Vocabulary.HeadsTimes(text))
            .Prepend(frame.Heading(column));
        if (
            headings
                .Select(heading => ByHeading(heading, table.Options))
                .FirstOrDefault(finding => finding is not null) is
            { } headed
        )
        {
            return headed;
        }

        var units = frame
            .DetailsOf(column)
            .Append(Vocabulary.InBrackets(frame.Heading(column)))
            .Where(text => text.Length > 0)
            .ToList();
        if (units.Exists(unit => unit.Length > 1 && UnitWords.IsPiece(unit.TrimEnd('.'))))
        {
            return new RoleFinding(PartRole.Quantity, "its unit is pieces");
        }

        if (units.Exists(unit => UnitWords.IsOther(unit) && unit is not [>= 'A' and <= 'Z']))
        {
            return new RoleFinding(PartRole.Unused, "its unit is not one of time");
        }

        bool Mostly(CellKind kind) =>
            frame.Column(column).Count(cell => cell.Kind == kind) > frame.Column(column).Count(CellRows.IsValue);
        if (Mostly(CellKind.Date))
        {
            return new RoleFinding(PartRole.Unused, "dates, which --due or --release may name");
        }

        return Mostly(CellKind.Amount) ? new RoleFinding(PartRole.Unused, "percentages or money") : null;
    }

    private static RoleFinding? ByHeading(string heading, ReadOptions options) =>
        Vocabulary.RoleOf(heading) switch
        {
            null => null,
            (PartRole.DueDate or PartRole.ReleaseTime or PartRole.Family) and { } role => JobColumn.NamedFor(
                role,
                options
            )
                is null
                ? new(role, "its heading")
                : new(PartRole.Unused, $"not named by {JobColumn.FlagFor(role)}"),
            PartRole.Quantity => new(PartRole.Quantity, "its heading"),
            PartRole.Total => new(PartRole.Total, "called a total or an average"),
            _ => new(PartRole.Unused, "its heading is not a machine's"),
        };
}
