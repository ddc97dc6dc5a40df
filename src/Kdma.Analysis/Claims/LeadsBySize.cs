namespace Kdma.Analysis;

/// <summary>KDMA's lead in IGD at each number of jobs, which claim 9 is about.</summary>
/// <param name="byJobs">The comparison's instances, from the fewest jobs to the most.</param>
/// <param name="kdma">The entrant whose lead it is.</param>
/// <param name="relative">Whether a lead runs from −1 to 1, which discounts the scale of IGD on the instance.</param>
internal sealed class LeadsBySize(ScoreboardPart<int>[] byJobs, Entrant kdma, bool relative)
{
    /// <summary>The lead is positive with the most jobs, and greater there than at each smaller size.</summary>
    public IEnumerable<Hypothesis> GrowOver(Entrant rival)
    {
        var mostJobs = byJobs[^1].Key;
        var largest = Leads(byJobs[^1].Board, rival);
        yield return new Hypothesis(
            $"IGD is lower than with {rival.Title} at n = {mostJobs}",
            largest.Select(instance => instance.Lead)
        );

        foreach (var (jobs, board) in byJobs[..^1])
        {
            var growth =
                from large in largest
                join small in Leads(board, rival) on large.Pairing equals small.Pairing
                select large.Lead - small.Lead;
            yield return new Hypothesis(
                $"the lead over {rival.Title} is greater at n = {mostJobs} than at {jobs}",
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
            var means = byJobs.Select(size => Leads(size.Board, rival).Average(instance => instance.Lead));
            return $"over {rival.Title} {string.Join(", ", means.Select(mean => Numbers.Signed(mean, decimals)))}";
        }

        var kind = relative ? "Relative lead" : "Lead";
        var sizes = string.Join(", ", byJobs.Select(size => size.Key));
        return $"{kind} in IGD at n = {sizes}: {string.Join("; ", rivals.Select(Over))}";
    }

    private List<InstanceLead> Leads(Scoreboard size, Entrant rival)
    {
        List<InstanceLead> leads = [];
        foreach (var (shop, board) in size.Split(row => (row.Factories, row.Machines)))
        {
            var own = board.Values(Metric.Igd, kdma);
            var theirs = board.Values(Metric.Igd, rival);
            for (var index = 0; index < own.Length; index++)
            {
                var pairing = new PairingKey(shop.Factories, shop.Machines, index);
                leads.Add(new InstanceLead(pairing, Lead(own[index], theirs[index])));
            }
        }

        return leads;
    }

    private double Lead(double own, double theirs)
    {
        var scale = relative ? own + theirs : 1;
        return scale == 0 ? 0 : (theirs - own) / scale;
    }

    // Instances of different sizes pair up by their factories, their machines and their place among those alike.
    private sealed record PairingKey(int Factories, int Machines, int Index);

    private sealed record InstanceLead(PairingKey Pairing, double Lead);
}
