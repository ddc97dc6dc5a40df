namespace Kdma.Tool.Tests.Dressing;

internal static class TrialReport
{
    private const int FailuresShown = 3;

    /// <summary>Fails with the simplest of the sheets, if there are any.</summary>
    public static void AssertNone(SheetTrial[] trials, Func<SheetTrial, bool> fails)
    {
        var failures = SimplestFirst(trials.Where(fails));
        var shown = string.Join("\n\n", failures.Take(FailuresShown));
        Assert.True(failures.Length == 0, $"{failures.Length} of {trials.Length} sheets fail.\n\n{shown}");
    }

    /// <summary>Writes the verdicts by trait, and every failure, if KDMA_DRESSING_REPORT names a folder.</summary>
    public static void Save(string name, SheetTrial[] trials)
    {
        var folder = Environment.GetEnvironmentVariable("KDMA_DRESSING_REPORT");
        if (string.IsNullOrEmpty(folder))
        {
            return;
        }

        var failures = trials.Where(trial =>
            trial.Verdict is TrialVerdict.Misread or TrialVerdict.NoWayOut || trial.BrokenOffers.Count > 0
        );
        Directory.CreateDirectory(folder);
        File.WriteAllLines(Path.Combine(folder, $"{name}.txt"), Summary(trials));
        File.WriteAllText(Path.Combine(folder, $"{name}-failures.txt"), string.Join("\n\n", SimplestFirst(failures)));
    }

    private static SheetTrial[] SimplestFirst(IEnumerable<SheetTrial> trials) =>
        [.. trials.OrderBy(trial => trial.Sheet.Shop.Traits.Count).ThenBy(trial => trial.Sheet.Shop.Jobs.Length)];

    private static IEnumerable<string> Summary(SheetTrial[] trials)
    {
        yield return Line("", [.. Enum.GetNames<TrialVerdict>(), "BrokenOffer"]);
        yield return Counts("All", trials);
        foreach (var trait in Enum.GetValues<SheetTrait>())
        {
            yield return Counts(trait.ToString(), [.. trials.Where(trial => trial.Sheet.Shop.Has(trait))]);
        }
    }

    private static string Counts(string label, SheetTrial[] trials)
    {
        var counts = Enum.GetValues<TrialVerdict>()
            .Select(verdict => trials.Count(trial => trial.Verdict == verdict))
            .Append(trials.Count(trial => trial.BrokenOffers.Count > 0));
        return Line(label, counts.Select(count => $"{count}"));
    }

    private static string Line(string label, IEnumerable<string> cells) =>
        $"{label, -22}{string.Concat(cells.Select(cell => $"{cell, 16}"))}";
}
