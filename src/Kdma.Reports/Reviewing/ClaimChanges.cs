namespace Kdma.Reports;

/// <summary>
/// What a change did to the claims. A claim is followed by its statement, since its number is only its place in a list.
/// </summary>
internal sealed class ClaimChanges(ClaimRow[] before, ClaimRow[] after)
{
    private readonly OrderedDictionary<string, int> oldNumbers = NumbersOf(before);
    private readonly OrderedDictionary<string, int> newNumbers = NumbersOf(after);

    /// <summary>The verdicts that differ, those of new and of removed claims included.</summary>
    public Table ToTable()
    {
        static string Where(ClaimRow claim) =>
            claim.Scope == ClaimRow.Study ? "the whole study" : $"reading {claim.Reading}";

        List<TableCell[]> rows = [];
        var changes = Changes.Between(
            before,
            after,
            row => (row.Statement, row.Variant, Where(row)),
            row => row.Verdict
        );
        foreach (var ((statement, variant, where), old, now) in changes)
        {
            var verdict = new TableCell(now ?? Changes.Absent, Bold: true);
            rows.Add([Name(statement, variant), statement, where, old ?? Changes.Absent, verdict]);
        }

        var columns = Changes.TextColumns("Claim", "Statement", "Judged in", "Before", "After");
        return Changes.Of("Verdicts", "", columns, rows);
    }

    /// <summary>Such as "1 claim is new. Claim 1 is now claim 2." Empty if the list is the same.</summary>
    public string Describe()
    {
        static string? Tally(IEnumerable<string> statements, string state) =>
            statements.Count() switch
            {
                0 => null,
                1 => $"1 claim is {state}.",
                var count => $"{count} claims are {state}.",
            };

        string[] moves =
        [
            .. from claim in oldNumbers
            where newNumbers.GetValueOrDefault(claim.Key, claim.Value) != claim.Value
            select $"{claim.Value} is now {newNumbers[claim.Key]}",
        ];
        string?[] sentences =
        [
            Tally(newNumbers.Keys.Except(oldNumbers.Keys), "new"),
            Tally(oldNumbers.Keys.Except(newNumbers.Keys), "gone"),
            moves.Length == 0 ? null : $"Claim {string.Join(", ", moves)}.",
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    private static OrderedDictionary<string, int> NumbersOf(ClaimRow[] claims) =>
        new(claims.DistinctBy(claim => claim.Statement).Select(row => KeyValuePair.Create(row.Statement, row.Claim)));

    private string Name(string statement, string variant) =>
        newNumbers.TryGetValue(statement, out var number)
            ? ClaimTables.Name(number, variant)
            : $"formerly {ClaimTables.Name(oldNumbers[statement], variant)}";
}
