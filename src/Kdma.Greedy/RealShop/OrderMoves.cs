using Kdma.Scheduling;

namespace Kdma.Greedy;

/// <summary>Moves that give jobs other places.</summary>
internal sealed class OrderMoves(WorkingPlan plan, Rng random)
{
    // Chosen on generated shops.
    private const double ChanceOfExchangingFactories = 0.002;
    private const double ChanceOfOtherFactory = 0.3;
    private const double ChanceOfNearPlace = 0.7;
    private const double ChanceOfSwap = 0.5;
    private const double ChanceOfSimilarJob = 0.4;
    private const double ShareOfSimilarJobs = 0.12;
    private const int NearestPlaces = 3;

    public void Make()
    {
        if (random.Chance(ChanceOfSimilarJob))
        {
            MoveAmongSimilarJobs();
        }
        else
        {
            MoveAnywhere();
        }
    }

    // In a good plan, jobs of like power run under like emissions. Only there can a job go without much harm.
    private void MoveAmongSimilarJobs()
    {
        var byPower = plan.Shop.JobsByPower;
        var rank = random.Next(byPower.Length);
        var distance = 1 + random.Next(1 + (int)(byPower.Length * ShareOfSimilarJobs));
        var otherRank = Math.Clamp(random.Chance(0.5) ? rank - distance : rank + distance, 0, byPower.Length - 1);
        var from = plan.Find(byPower[rank]);
        var other = plan.Find(byPower[otherRank]);
        if (random.Chance(ChanceOfSwap))
        {
            Swap(from, other);
        }
        else
        {
            Move(from, other);
        }
    }

    private void MoveAnywhere()
    {
        var from = plan.PlaceOf(random.Next(plan.Shop.Instance.Jobs));
        var crosses = plan.Factories > 1 && random.Chance(ChanceOfOtherFactory);
        var factory = crosses ? (from.Factory + 1 + random.Next(plan.Factories - 1)) % plan.Factories : from.Factory;
        if (crosses && random.Chance(ChanceOfExchangingFactories))
        {
            ExchangeFactories(from.Factory, factory);
        }
        else if (plan[factory].Count > 0 && random.Chance(ChanceOfSwap))
        {
            Swap(from, DrawPlace(from, factory, plan[factory].Count));
        }
        else
        {
            Move(from, DrawPlace(from, factory, plan[factory].Count + (crosses ? 1 : 0)));
        }
    }

    private JobPlace DrawPlace(JobPlace from, int factory, int places)
    {
        if (factory != from.Factory || !random.Chance(ChanceOfNearPlace))
        {
            return new JobPlace(factory, random.Next(places));
        }

        var distance = 1 + random.Next(NearestPlaces);
        var row = random.Chance(0.5) ? from.Row - distance : from.Row + distance;
        return new JobPlace(factory, Math.Clamp(row, 0, places - 1));
    }

    private void ExchangeFactories(int one, int other)
    {
        var first = plan.Edit(one);
        var second = plan.Edit(other);
        first.Factory = other;
        second.Factory = one;
    }

    private void Swap(JobPlace one, JobPlace other)
    {
        var job = plan[one.Factory].JobAt(one.Row);
        plan.Edit(one.Factory).Replace(one.Row, plan[other.Factory].JobAt(other.Row));
        plan.Edit(other.Factory).Replace(other.Row, job);
    }

    private void Move(JobPlace from, JobPlace to)
    {
        var origin = plan.Edit(from.Factory);
        var job = origin.JobAt(from.Row);
        origin.RemoveAt(from.Row);
        var arrival = random.Chance(0.5) ? Arrival.AtEndOfStint : Arrival.AtStartOfStint + random.Next(2);
        plan.Edit(to.Factory).Insert(to.Row, job, arrival);
    }
}
