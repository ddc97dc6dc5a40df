using Kdma.Analysis;

namespace Kdma.Reports;

/// <summary>What a reader must know of the budgets before trusting the comparison.</summary>
internal static class Caveats
{
    /// <summary>Whole sentences; none for a study with one budget in evaluations.</summary>
    public static IEnumerable<string> Of(Summaries results)
    {
        string?[] sentences =
        [
            Timed(results.Parameters),
            Unequal(results.Parameters),
            SelfDeclared(results.Parameters),
        ];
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
        static bool IsBudget(ParameterRow row) =>
            row is { Parameter: ParameterRow.Evaluations or ParameterRow.TimeLimit, Value: not ParameterRow.NotStated };
        static string BudgetOf(IEnumerable<ParameterRow> rows) => string.Join(' ', rows.Select(row => row.Value));
        static bool Differ(IEnumerable<ParameterRow> rows) =>
            rows.GroupBy(row => row.Subject).Select(BudgetOf).Distinct().Count() > 1;

        var contests = parameters.Where(IsBudget).GroupBy(row => (row.Stage, row.Experiment, row.Reading));
        var stages = contests.Where(Differ).Select(contest => contest.Key.Stage).ToArray();
        return stages.Length == 0 ? null : $"The algorithms had different budgets in the {Listed(stages)}.";
    }

    private static string? SelfDeclared(ParameterRow[] parameters)
    {
        // The calibration's configurations and the ablation's variants are not listed one by one.
        var outside = parameters.Where(row =>
            row is { Parameter: ParameterRow.Type, Value: ParameterRow.Command or ParameterRow.Import }
        );
        var compared = outside.Where(row => row.Experiment == Criterion.Comparison).ToArray();
        string[] others = [.. outside.ExceptBy(compared.Select(row => row.Value), row => row.Value).Select(InStage)];
        string[] names = [.. compared.Select(row => row.Title).Distinct(), .. others];
        if (names.Length == 0)
        {
            return null;
        }

        return $"The budgets of {And(names)} are self-declared. Kdma checked and rescored every schedule, but could "
            + "not count the evaluations that it took to find them.";
    }

    private static string InStage(ParameterRow row) => $"the {row.Value} in the {row.Stage} stage";

    private static string Listed(string[] stages)
    {
        string[] distinct = [.. stages.Distinct()];
        return $"{And(distinct)} {(distinct.Length == 1 ? "stage" : "stages")}";
    }

    private static string And(string[] words) =>
        words is [var only] ? only : $"{string.Join(", ", words[..^1])} and {words[^1]}";
}
