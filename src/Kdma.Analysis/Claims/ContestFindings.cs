namespace Kdma.Analysis;

/// <summary>What the ablation and the comparison say about claims 3 to 9. The claims are about the entrant labelled kdma.</summary>
internal static class ContestFindings
{
    public const string NonCarbon = "non-carbon";
    private const string Subject = "kdma";

    /// <summary>KDMA is better than each rival on each metric.</summary>
    public static Finding Beats(Scoreboard board, string[] labels, Metric[] metrics) =>
        Against(board, labels, (kdma, rivals) =>
        {
            Entrant[] entrants = [kdma, .. rivals];
            string Means(Metric metric) =>
                $"{metric.Title} {string.Join(", ", entrants.Select(entrant => Numbers.Fixed(board.Mean(metric, entrant), 3)))}";

            var hypotheses =
                from metric in metrics
                from rival in rivals
                select new Hypothesis(
                    $"{metric.Title} is {(metric.HigherIsBetter ? "higher" : "lower")} than with {rival.Title}",
                    board.Leads(metric, kdma, rival)
                );
            var shown = metrics.SelectMany(metric =>
                metric == Metric.Gd || metric == Metric.MeanGd ? new[] { Metric.Gd, Metric.MeanGd } : [metric]
            );
            return new Finding(
                $"{string.Join(", ", entrants.Select(entrant => entrant.Title))}: {string.Join("; ", shown.Select(Means))}",
                [.. hypotheses]
            );
        });

    /// <summary>For each number of factories, KDMA's fronts carry less carbon than those found without switching.</summary>
    public static Finding SavesCarbon(Scoreboard board) => Against(board, [NonCarbon], (kdma, rivals) =>
        {
            var parts = board.Split(row => row.Factories).OrderBy(part => part.Key).ToArray();
            string Savings(Metric metric)
            {
                var savings = parts
                    .Select(part => Numbers.Saving(part.Board.Mean(metric, kdma), part.Board.Mean(metric, rivals[0])))
                    .ToArray();
                return string.Join(
                    " to ",
                    new[] { savings.Min(), savings.Max() }.Select(saving => $"{Numbers.Fixed(saving, 1)}%").Distinct()
                );
            }

            return new Finding(
                $"It saves {Savings(Metric.Carbon)} of total carbon, and {Savings(Metric.AvoidableCarbon)} of avoidable carbon",
                [
                    .. parts.Select(part => new Hypothesis(
                        $"carbon is lower at F = {part.Key}",
                        part.Board.Leads(Metric.Carbon, kdma, rivals[0])
                    )),
                ]
            );
        });

    /// <summary>With the most jobs, KDMA's lead in IGD over each rival is positive, and greater than with fewer jobs.</summary>
    public static Finding LeadGrows(Scoreboard board, string[] labels, bool relative) =>
        Against(board, labels, (kdma, rivals) =>
        {
            var sizes = board.Split(row => row.Jobs).OrderBy(size => size.Key).ToArray();
            if (sizes.Length < 2)
            {
                return Finding.Untestable("all instances have the same number of jobs");
            }

            List<Hypothesis> hypotheses = [];
            foreach (var rival in rivals)
            {
                var largest = Leads(sizes[^1].Board, kdma, rival, relative);
                hypotheses.Add(
                    new Hypothesis(
                        $"IGD is lower than with {rival.Title} at n = {sizes[^1].Key}",
                        largest.Select(each => each.Lead)
                    )
                );
                hypotheses.AddRange(
                    sizes[..^1]
                        .Select(size => new Hypothesis(
                            $"the lead over {rival.Title} is greater at n = {sizes[^1].Key} than at {size.Key}",
                            largest.Join(
                                Leads(size.Board, kdma, rival, relative),
                                large => large.Cell,
                                small => small.Cell,
                                (large, small) => large.Lead - small.Lead
                            )
                        ))
                );
            }

            string Mean(Scoreboard size, Entrant rival) =>
                Numbers.Signed(Leads(size, kdma, rival, relative).Average(each => each.Lead), relative ? 2 : 3);
            var means = rivals.Select(rival =>
                $"over {rival.Title} {string.Join(", ", sizes.Select(size => Mean(size.Board, rival)))}"
            );
            var ours =
                $"{(relative ? "Relative lead" : "Lead")} in IGD at n = {string.Join(", ", sizes.Select(size => size.Key))}: {string.Join("; ", means)}";
            return hypotheses.All(hypothesis => hypothesis.Leads.Any())
                ? new Finding(ours, hypotheses)
                : Finding.Untestable("the sizes do not share their numbers of factories and machines");
        });

    // A relative lead, from −1 to 1, discounts the scale of IGD on the instance. Instances of different sizes pair up by their cell.
    private static ((int Factories, int Machines, int Index) Cell, double Lead)[] Leads(
        Scoreboard board,
        Entrant kdma,
        Entrant rival,
        bool relative
    ) =>
        [
            .. from part in board.Split(row => (row.Factories, row.Machines))
            from pair in part.Board.Values(Metric.Igd, kdma).Zip(part.Board.Values(Metric.Igd, rival)).Index()
            let scale = relative ? pair.Item.First + pair.Item.Second : 1
            select (
                (part.Key.Factories, part.Key.Machines, pair.Index),
                scale == 0 ? 0 : (pair.Item.Second - pair.Item.First) / scale
            ),
        ];

    private static Finding Against(Scoreboard board, string[] labels, Func<Entrant, Entrant[], Finding> find)
    {
        var missing = labels.Prepend(Subject).Where(label => board.Find(label) is null).ToArray();
        return board.IsEmpty ? Finding.Untestable("the study leaves this experiment out")
            : missing.Length > 0
                ? Finding.Untestable($"the experiment has no algorithm named {string.Join(" or ", missing)}")
            : find(board.Find(Subject)!, [.. labels.Select(label => board.Find(label)!)]);
    }
}
