namespace Kdma.Analysis;

/// <summary>An entrant's lead at each size of instance.</summary>
/// <param name="board">The experiment.</param>
/// <param name="subject">The entrant whose lead it is.</param>
/// <param name="metric">What it leads in.</param>
/// <param name="dimension">What makes the size.</param>
/// <param name="relative">Whether a lead runs from −1 to 1, which discounts the metric's scale on the instance.</param>
internal sealed class LeadsBySize(Scoreboard board, Entrant subject, Metric metric, Dimension dimension, bool relative)
{
    private readonly ScoreboardPart<int>[] sizes = dimension.Split(board);

    /// <summary>The lead is positive at the largest size, and greater there than at each smaller one.</summary>
    public IEnumerable<Hypothesis> GrowOver(Entrant rival)
    {
        var atLargest = $"at {dimension.Symbol} = {sizes[^1].Key}";
        var largest = Leads(sizes[^1].Board, rival);
        yield return new Hypothesis(
            $"{Measures.IsBetter(metric, rival)} {atLargest}",
            largest.Select(instance => instance.Lead)
        );

        foreach (var smaller in sizes[..^1])
        {
            var growth =
                from large in largest
                join small in Leads(smaller.Board, rival) on large.Pairing equals small.Pairing
                select large.Lead - small.Lead;
            yield return new Hypothesis(
                $"the lead over {rival.Title} is greater {atLargest} than at {smaller.Key}",
                growth
            );
        }
    }

    /// <summary>The mean lead over each rival at each size.</summary>
    public string Describe(Entrant[] rivals)
    {
        string Over(Entrant rival)
        {
            var decimals = relative ? 2 : 3;
            var means = sizes.Select(size => Leads(size.Board, rival).Average(instance => instance.Lead));
            return $"over {rival.Title} {string.Join(", ", means.Select(mean => Numbers.Signed(mean, decimals)))}";
        }

        var kind = relative ? "Relative lead" : "Lead";
        var values = string.Join(", ", sizes.Select(size => size.Key));
        return $"{kind} in {metric.Title} at {dimension.Symbol} = {values}: {string.Join("; ", rivals.Select(Over))}";
    }

    private List<InstanceLead> Leads(Scoreboard size, Entrant rival)
    {
        var others = dimension.Others();
        List<InstanceLead> leads = [];
        foreach (var (shape, alike) in size.Split(row => (First: others[0].Of(row), Second: others[1].Of(row))))
        {
            var own = alike.Values(metric, subject);
            var theirs = alike.Values(metric, rival);
            for (var index = 0; index < own.Length; index++)
            {
                var pairing = new PairingKey(shape.First, shape.Second, index);
                leads.Add(new InstanceLead(pairing, Lead(own[index], theirs[index])));
            }
        }

        return leads;
    }

    private double Lead(double own, double theirs)
    {
        var scale = relative ? own + theirs : 1;
        return scale == 0 ? 0 : metric.Cost(theirs - own) / scale;
    }

    // Instances of different sizes pair up by their other two dimensions, and their place among those alike.
    private sealed record PairingKey(int First, int Second, int Index);

    private sealed record InstanceLead(PairingKey Pairing, double Lead);
}
