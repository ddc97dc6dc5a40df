namespace Kdma.Reports;

/// <summary>The places, in the order of rank, of the first and the last algorithm of a group.</summary>
internal sealed record RankGroup(int First, int Last);

/// <summary>The algorithms on one indicator, best first, and the groups that Nemenyi's test finds alike.</summary>
/// <param name="Metric">The indicator.</param>
/// <param name="Ranks">In the order of mean rank.</param>
/// <param name="CriticalDifference">The least difference of mean ranks that is significant.</param>
/// <param name="Groups">They may overlap, but none lies within another. An algorithm that stands alone is one.</param>
internal sealed record RankGroups(
    Metric Metric,
    IReadOnlyList<RankRow> Ranks,
    double CriticalDifference,
    IReadOnlyList<RankGroup> Groups
)
{
    /// <summary>One for each indicator; none if the results hold no critical differences.</summary>
    public static RankGroups[] Of(Standings standings, Summaries results)
    {
        var pairs = results.CriticalDifferences.Where(pair => pair.Experiment == standings.Experiment).ToArray();
        if (pairs.Length == 0 || standings.Ranks.Count == 0)
        {
            return [];
        }

        return [.. Metric.Indicators.Select(metric => Of(metric, standings.RanksBy(metric), pairs))];
    }

    /// <summary>The method, for a note.</summary>
    public static string Explained(RankGroups any)
    {
        var isOutOfReach = any.CriticalDifference > any.Ranks.Count - 1;
        return $"Nemenyi's test of the mean ranks over {Numbers.Count(any.Ranks[0].Instances, "instance")}, "
            + $"{PairedTest.SignificanceLevel}: two algorithms differ if Friedman's test is significant and their mean "
            + $"ranks are at least the critical difference of {Numbers.MeanRank(any.CriticalDifference)} apart."
            + (isOutOfReach ? " With so few instances, no two can be that far apart." : "");
    }

    public static Table ToTable(RankGroups[] indicators, IEnumerable<Entrant> entrants)
    {
        TableCell[] Row(Entrant entrant) => [entrant.Title, .. indicators.Select(each => each.RankAndLetters(entrant))];

        var experiment = indicators[0].Ranks[0].Experiment;
        var friedman = indicators.Select(each => new TableCell(Numbers.Probability(each.Ranks[0].P)));
        return new Table(
            $"{experiment}-groups",
            $"Algorithms that rank alike in the {experiment}",
            "Mean ranks; 1 is best. Algorithms that share a letter do not differ significantly. "
                + Explained(indicators[0]),
            [Column.Text("Algorithm"), .. indicators.Select(each => Column.Text(each.Metric.Title))],
            [entrants.Select(Row).ToArray()]
        )
        {
            Footer =
            [
                ["Friedman's p", .. friedman],
            ],
        };
    }

    public IEnumerable<RankRow> Members(RankGroup group) => Ranks.Take(group.First..(group.Last + 1));

    private static RankGroups Of(Metric metric, RankRow[] ranks, CriticalDifferenceRow[] pairs)
    {
        var alike = pairs
            .Where(pair => pair.Indicator == metric.Name && pair.Outcome == PairedTest.Tie)
            .SelectMany(pair => new[] { (pair.Algorithm, pair.Rival), (pair.Rival, pair.Algorithm) })
            .ToHashSet();
        var sorted = ranks.OrderBy(rank => rank.MeanRank).ToArray();

        List<RankGroup> groups = [];
        foreach (var (first, rank) in sorted.Index())
        {
            var followers = sorted.Skip(first + 1).Count(other => alike.Contains((rank.Algorithm, other.Algorithm)));
            if (groups.Count == 0 || first + followers > groups[^1].Last)
            {
                groups.Add(new RankGroup(first, first + followers));
            }
        }

        return new RankGroups(metric, sorted, pairs[0].CriticalDifference, groups);
    }

    // After z come a2, b2 and so on.
    private static string Letter(int group)
    {
        const int Letters = 26;
        var round = group < Letters ? "" : Numbers.Count(1 + (group / Letters));
        return $"{(char)('a' + (group % Letters))}{round}";
    }

    private TableCell RankAndLetters(Entrant entrant)
    {
        var rank = Ranks.Single(each => each.Algorithm == entrant.Label);
        var own = Groups.Index().Where(group => Members(group.Item).Contains(rank));
        return $"{Numbers.MeanRank(rank.MeanRank)} {string.Concat(own.Select(group => Letter(group.Index)))}";
    }
}
