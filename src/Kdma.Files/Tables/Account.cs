namespace Kdma.Files.Tables;

/// <param name="Part">Such as "line", "column" or "sheet".</param>
/// <param name="Place">Which one, as the user would look for it.</param>
/// <param name="Role">What it is for.</param>
/// <param name="Reason">What shows that.</param>
internal sealed record AccountEntry(string Part, string Place, PartRole Role, string Reason);

/// <summary>The role of each part of a table. The notes and <c>kdma check</c> are views of it.</summary>
internal sealed class Account
{
    // More sentences about ignored parts would bury the other notes.
    private const int MostNotes = 12;

    private readonly Dictionary<int, HashSet<int>> columnsByLine = [];

    public List<AccountEntry> Entries { get; } = [];

    public void Add(string part, string place, RoleFinding finding, IEnumerable<Cell> cells)
    {
        Entries.Add(new AccountEntry(part, place, finding.Role, finding.Reason));
        Cover(cells);
    }

    public void AddLine(Cell[] row, PartRole role, string reason) =>
        Add("line", $"{row[0].Line} ({Wording.Quote(row.Label().Text)})", new RoleFinding(role, reason), row);

    /// <summary>Asserts the reader's rule, that no filled cell is left without a role.</summary>
    public void CheckCovers(Grid grid)
    {
        foreach (var cell in grid.Rows.SelectMany(row => row).Where(cell => cell.IsFilled))
        {
            if (!columnsByLine.TryGetValue(cell.Line, out var columns) || !columns.Contains(cell.Column))
            {
                throw new InvalidOperationException($"Line {cell.Line}, column {cell.Column} was given no role.");
            }
        }
    }

    /// <summary>A sentence for each kind of part that has no bearing on the instance.</summary>
    public IEnumerable<string> IgnoredNotes()
    {
        var kinds = Entries.Where(IsIgnored).GroupBy(entry => (entry.Part, entry.Reason)).ToList();
        foreach (var kind in kinds.Take(MostNotes))
        {
            var places = Wording.List(kind.Select(entry => entry.Place));
            yield return $"Ignored {kind.Key.Part} {places}: {kind.Key.Reason}.";
        }

        if (kinds.Count > MostNotes)
        {
            yield return "Ignored further parts, which 'kdma check' lists.";
        }
    }

    private static bool IsIgnored(AccountEntry entry) =>
        entry.Role is PartRole.Total or PartRole.Remark or PartRole.Unused;

    private void Cover(IEnumerable<Cell> cells)
    {
        foreach (var cell in cells)
        {
            if (!columnsByLine.TryGetValue(cell.Line, out var columns))
            {
                columns = [];
                columnsByLine.Add(cell.Line, columns);
            }

            columns.Add(cell.Column);
        }
    }
}
