namespace Kdma.Analysis;

/// <summary>
/// What the ablation and the comparison say about claims 3 to 9. The claims are about the entrant labelled kdma.
/// </summary>
internal static class ContestFindings
{
    public const string NonCarbon = "non-carbon";
    private const string Subject = "kdma";

    /// <summary>KDMA is better than each rival on each metric.</summary>
    public static Finding Beats(Scoreboard board, string[] labels, Metric[] metrics)
    {
        if (Obstacle(board, labels) is { } obstacle)
        {
            return Finding.Untestable(obstacle);
        }

        var kdma = board.Find(Subject)!;
        var rivals = Rivals(board, labels);
        List<Hypothesis> hypotheses = [];
        foreach (var metric in metrics)
        {
            var better = metric.HigherIsBetter ? "higher" : "lower";
            foreach (var rival in rivals)
            {
                var statement = $"{metric.Title} is {better} than with {rival.Title}";
                hypotheses.Add(new Hypothesis(statement, board.Leads(metric, kdma, rival)));
            }
        }

        return new Finding(DescribeMeans(board, [kdma, .. rivals], metrics), hypotheses);
    }

    /// <summary>
    /// For each number of factories, KDMA's fronts carry less carbon than those found without switching.
    /// </summary>
    public static Finding SavesCarbon(Scoreboard board)
    {
        if (Obstacle(board, [NonCarbon]) is { } obstacle)
        {
            return Finding.Untestable(obstacle);
        }

        var kdma = board.Find(Subject)!;
        var rival = board.Find(NonCarbon)!;
        var byFactories = board.Split(row => row.Factories).OrderBy(part => part.Key).ToArray();

        string RangeOfSavings(Metric metric)
        {
            var savings = byFactories
                .Select(part => Numbers.Saving(part.Board.Mean(metric, kdma), part.Board.Mean(metric, rival)))
                .ToArray();
            var least = Numbers.Percent(savings.Min());
            var most = Numbers.Percent(savings.Max());
            return least == most ? least : $"{least} to {most}";
        }

        Hypothesis IsLower(ScoreboardPart<int> part) =>
            new($"carbon is lower at F = {part.Key}", part.Board.Leads(Metric.Carbon, kdma, rival));

        var ours =
            $"It saves {RangeOfSavings(Metric.Carbon)} of total carbon, "
            + $"and {RangeOfSavings(Metric.AvoidableCarbon)} of avoidable carbon";
        return new Finding(ours, [.. byFactories.Select(IsLower)]);
    }

    /// <summary>
    /// With the most jobs, KDMA's lead in IGD over each rival is positive, and greater than with fewer jobs.
    /// </summary>
    public static Finding LeadGrows(Scoreboard board, string[] labels, bool relative)
    {
        if (Obstacle(board, labels) is { } obstacle)
        {
            return Finding.Untestable(obstacle);
        }

        var byJobs = board.Split(row => row.Jobs).OrderBy(part => part.Key).ToArray();
        if (byJobs.Length < 2)
        {
            return Finding.Untestable("all instances have the same number of jobs");
        }

        var leads = new LeadsBySize(byJobs, board.Find(Subject)!, relative);
        var rivals = Rivals(board, labels);
        var hypotheses = rivals.SelectMany(leads.GrowOver).ToArray();
        if (hypotheses.Any(hypothesis => !hypothesis.Leads.Any()))
        {
            return Finding.Untestable("the sizes do not share their numbers of factories and machines");
        }

        return new Finding(leads.Describe(rivals), hypotheses);
    }

    private static string? Obstacle(Scoreboard board, string[] labels)
    {
        if (board.IsEmpty)
        {
            return "the study leaves this experiment out";
        }

        var missing = labels.Prepend(Subject).Where(label => board.Find(label) is null).ToArray();
        return missing.Length == 0 ? null : $"the experiment has no algorithm named {string.Join(" or ", missing)}";
    }

    private static Entrant[] Rivals(Scoreboard board, string[] labels) =>
        [.. labels.Select(label => board.Find(label)!)];

    // Such as "KDMA, NSGA-II: IGD 0.125, 0.161". Either kind of GD is shown with the other.
    private static string DescribeMeans(Scoreboard board, Entrant[] entrants, Metric[] metrics)
    {
        string Means(Metric metric)
        {
            var means = entrants.Select(entrant => Numbers.Fixed(board.Mean(metric, entrant), 3));
            return $"{metric.Title} {string.Join(", ", means)}";
        }

        Metric[] kindsOfGd = [Metric.Gd, Metric.MeanGd];
        var shown = metrics.SelectMany(metric => kindsOfGd.Contains(metric) ? kindsOfGd : [metric]);
        var titles = entrants.Select(entrant => entrant.Title);
        return $"{string.Join(", ", titles)}: {string.Join("; ", shown.Select(Means))}";
    }
}
