namespace Kdma.Analysis;

/// <summary>What the ablation or the comparison says about the claims on one of its entrants.</summary>
/// <param name="board">The experiment.</param>
/// <param name="about">The entrant's label.</param>
internal sealed class ContestFindings(Scoreboard board, string about)
{
    /// <summary>The label of the variant that never switches a machine off.</summary>
    public const string NonCarbon = "non-carbon";

    private Entrant Subject => board.Find(about)!;

    public Finding Of(Beats claim, string variant)
    {
        if (Obstacle(claim.Rivals) is { } obstacle)
        {
            return Finding.Untestable(obstacle);
        }

        var rivals = Entrants(claim.Rivals);
        var metrics = Measures.InVariant(claim.Indicators, variant);
        var dimension = claim.ForEach is null ? null : Dimension.Named(claim.ForEach);
        if (dimension is not null && rivals is [var only] && metrics.SequenceEqual([Metric.Carbon]))
        {
            return SavesCarbon(only, dimension);
        }

        var hypotheses =
            from metric in metrics
            from rival in rivals
            from hypothesis in IsBetter(metric, rival, dimension)
            select hypothesis;
        return new Finding(DescribeMeans([Subject, .. rivals], metrics), [.. hypotheses]);
    }

    public Finding Of(LeadGrows claim, string variant)
    {
        if (Obstacle(claim.Rivals) is { } obstacle)
        {
            return Finding.Untestable(obstacle);
        }

        var dimension = Dimension.Named(claim.With);
        if (dimension.Split(board).Length < 2)
        {
            return Finding.Untestable($"all instances have the same number of {dimension.Name}");
        }

        var metric = Measures.InVariant([claim.Indicator], variant).Single();
        var leads = new LeadsBySize(board, Subject, metric, dimension, relative: variant != ClaimRow.AbsoluteLead);
        var rivals = Entrants(claim.Rivals);
        var hypotheses = rivals.SelectMany(leads.GrowOver).ToArray();
        if (hypotheses.Any(hypothesis => !hypothesis.Leads.Any()))
        {
            var others = string.Join(" and ", dimension.Others().Select(other => other.Name));
            return Finding.Untestable($"the sizes do not share their numbers of {others}");
        }

        return new Finding(leads.Describe(rivals), hypotheses);
    }

    // One hypothesis over all instances, or one for each value of the dimension.
    private IEnumerable<Hypothesis> IsBetter(Metric metric, Entrant rival, Dimension? dimension)
    {
        var statement = Measures.IsBetter(metric, rival);
        return dimension is null
            ? [new Hypothesis(statement, board.Leads(metric, Subject, rival))]
            : AtEach(dimension, statement, metric, rival);
    }

    private IEnumerable<Hypothesis> AtEach(Dimension dimension, string statement, Metric metric, Entrant rival) =>
        from part in dimension.Split(board)
        select new Hypothesis(
            $"{statement} at {dimension.Symbol} = {part.Key}",
            part.Board.Leads(metric, Subject, rival)
        );

    // Carbon varies far more with the size than with the algorithm, so its figure is the share that is saved.
    private Finding SavesCarbon(Entrant rival, Dimension dimension)
    {
        string RangeOfSavings(Metric metric)
        {
            var savings = dimension
                .Split(board)
                .Select(part => Numbers.Saving(part.Board.Mean(metric, Subject), part.Board.Mean(metric, rival)))
                .ToArray();
            var least = Numbers.Percent(savings.Min());
            var most = Numbers.Percent(savings.Max());
            return least == most ? least : $"{least} to {most}";
        }

        var ours =
            $"It saves {RangeOfSavings(Metric.Carbon)} of total carbon, "
            + $"and {RangeOfSavings(Metric.AvoidableCarbon)} of avoidable carbon";
        return new Finding(ours, [.. AtEach(dimension, "carbon is lower", Metric.Carbon, rival)]);
    }

    private string? Obstacle(IEnumerable<string> rivals)
    {
        if (board.IsEmpty)
        {
            return "the study leaves this experiment out";
        }

        var missing = rivals.Prepend(about).Where(label => board.Find(label) is null).ToArray();
        return missing.Length == 0 ? null : $"the experiment has no algorithm named {string.Join(" or ", missing)}";
    }

    private Entrant[] Entrants(IEnumerable<string> labels) => [.. labels.Select(label => board.Find(label)!)];

    // Such as "KDMA, NSGA-II: IGD 0.125, 0.161". Either kind of GD is shown with the other.
    private string DescribeMeans(Entrant[] entrants, Metric[] metrics)
    {
        string Means(Metric metric)
        {
            var means = entrants.Select(entrant => Numbers.Fixed(board.Mean(metric, entrant), 3));
            return $"{metric.Title} {string.Join(", ", means)}";
        }

        Metric[] kindsOfGd = [Metric.Gd, Metric.MeanGd];
        var shown = metrics.SelectMany(metric => kindsOfGd.Contains(metric) ? kindsOfGd : [metric]).Distinct();
        var titles = entrants.Select(entrant => entrant.Title);
        return $"{string.Join(", ", titles)}: {string.Join("; ", shown.Select(Means))}";
    }
}
