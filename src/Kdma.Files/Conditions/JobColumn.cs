using Kdma.Files.Tables;

namespace Kdma.Files.Conditions;

/// <summary>
/// A table's column of due dates, release times or families. It is read once the unit and the calendar are known.
/// </summary>
/// <param name="Role">What it holds.</param>
/// <param name="Table">The table that it is in.</param>
/// <param name="Index">Its place in the table's frame.</param>
/// <param name="ByJob">Each job's cells, in the order of its operations. At least one, which may be empty.</param>
internal sealed record JobColumn(PartRole Role, FramedTable Table, int Index, Cell[][] ByJob)
{
    private static readonly PartRole[] Roles = [PartRole.DueDate, PartRole.ReleaseTime, PartRole.Family];

    public string Name => $"{Table.ColumnWord} {Table.Describe(Index)}";

    public IEnumerable<Cell> Filled => ByJob.SelectMany(cells => cells).Where(HasValue);

    public static bool HasValue(Cell cell) => cell.IsFilled && cell.Kind != CellKind.Dash;

    public static string FlagFor(PartRole role) =>
        role switch
        {
            PartRole.DueDate => "--due",
            PartRole.ReleaseTime => "--release",
            _ => "--family",
        };

    /// <summary>
    /// The column that the options name for a role, or <c>none</c>; null if they leave it to the headings.
    /// </summary>
    public static string? NamedFor(PartRole role, ReadOptions options) =>
        role switch
        {
            PartRole.DueDate => options.Due,
            PartRole.ReleaseTime => options.Release,
            _ => options.Family,
        };

    /// <summary>The roles that flags give to columns.</summary>
    public static IEnumerable<(string Flag, string? Name, PartRole Role)> Given(ReadOptions options) =>
        Roles.Select(role => (FlagFor(role), NamedFor(role, options), role));

    /// <summary>The columns that have one of the roles and are not empty.</summary>
    /// <param name="table">The table.</param>
    /// <param name="withRole">Its columns that have a role.</param>
    /// <param name="rowsByJob">Each job's rows.</param>
    public static JobColumn[] In(FramedTable table, Func<PartRole, IEnumerable<int>> withRole, List<Cell[][]> rowsByJob)
    {
        Cell[][] CellsOf(int column) => [.. rowsByJob.Select(rows => rows.Select(row => row[column]).ToArray())];

        var columns =
            from role in Roles
            from index in withRole(role)
            select new JobColumn(role, table, index, CellsOf(index));
        return [.. columns.Where(column => column.Filled.Any())];
    }

    /// <summary>The only column with a role; null if there is none.</summary>
    public static JobColumn? Only(IEnumerable<JobColumn> columns, PartRole role, string what)
    {
        JobColumn[] found = [.. columns.Where(column => column.Role == role)];
        if (found.Length <= 1)
        {
            return found.FirstOrDefault();
        }

        var table = found[0].Table;
        var cause = $"{table.Describe(found.Select(column => column.Index))} may each hold the {what}";
        var readings = found.Select(column => new Reading(
            FlagFor(role),
            Selection.Spell(table, column.Index),
            $"the {what} are in {column.Name}"
        ));
        throw new DoubtException(
            table.Source.Error(table.Top(found[1].Index), cause),
            [.. readings, new(FlagFor(role), Selection.None, $"there are no {what}")]
        );
    }

    /// <summary>A fault of one cell, which offers to do without the column.</summary>
    public DoubtException Fault(Cell cell, string cause) =>
        new(Table.Source.Error(cell, cause), [new(FlagFor(Role), Selection.None, $"leave out {Name}")]);
}
