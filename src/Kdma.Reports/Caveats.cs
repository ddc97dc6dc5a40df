using Kdma.Analysis;

namespace Kdma.Reports;

/// <summary>What a reader must know of the budgets before trusting the comparison.</summary>
internal static class Caveats
{
    /// <summary>Whole sentences; none for a study with one budget in evaluations.</summary>
    public static IEnumerable<string> Of(Summaries results)
    {
        string?[] sentences = [Timed(results.Parameters), Unequal(results.Parameters)];
        return sentences.OfType<string>();
    }

    private static string? Timed(ParameterRow[] parameters)
    {
        var stages = parameters
            .Where(row => row.Parameter == ParameterRow.TimeLimit)
            .Select(row => row.Stage)
            .ToArray();
        return stages.Length == 0
            ? null
            : $"Runs of the {Listed(stages)} had a time limit, so their results depend on the machine and are not "
                + "repeatable.";
    }

    private static string? Unequal(ParameterRow[] parameters)
    {
        static bool IsBudget(ParameterRow row) => row.Parameter is ParameterRow.Evaluations or ParameterRow.TimeLimit;
        static string BudgetOf(IEnumerable<ParameterRow> rows) => string.Join(' ', rows.Select(row => row.Value));
        static bool Differ(IEnumerable<ParameterRow> rows) =>
            rows.GroupBy(row => row.Subject).Select(BudgetOf).Distinct().Count() > 1;

        var contests = parameters.Where(IsBudget).GroupBy(row => (row.Stage, row.Experiment, row.Reading));
        var stages = contests.Where(Differ).Select(contest => contest.Key.Stage).ToArray();
        return stages.Length == 0 ? null : $"The algorithms had different budgets in the {Listed(stages)}.";
    }

    private static string Listed(string[] stages) =>
        stages.Distinct().ToArray() switch
        {
            [var only] => $"{only} stage",
            var several => $"{string.Join(", ", several[..^1])} and {several[^1]} stages",
        };
}
