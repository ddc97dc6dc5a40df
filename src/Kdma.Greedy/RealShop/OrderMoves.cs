using Kdma.Scheduling;

namespace Kdma.Greedy;

/// <summary>Moves that give jobs other places.</summary>
internal sealed class OrderMoves(WorkingPlan plan, Rng random)
{
    // Chosen on generated shops. A move to any place is seldom accepted, so most go near by or to a similar job.
    private const double ShareOfNearPlaces = 0.3;
    private const double ShareOfTwins = 0.4;
    private const double ShareOfLikePower = 0.15;
    private const double ChanceOfExchangingFactories = 0.004;
    private const double ChanceOfSwap = 0.5;
    private const int NearestPlaces = 3;

    private readonly SimilarJobs similar = new(plan.Shop, random);

    public void Make()
    {
        switch (random.NextDouble())
        {
            case < ShareOfTwins:
                var twins = similar.Twins();
                Swap(plan.Find(twins.Job), plan.Find(twins.Other));
                break;
            case < ShareOfTwins + ShareOfLikePower:
                var alike = similar.OfLikePower();
                SwapOrMove(plan.Find(alike.Job), plan.Find(alike.Other));
                break;
            case < ShareOfTwins + ShareOfLikePower + ShareOfNearPlaces:
                MoveNearBy(AnyJob());
                break;
            default:
                MoveAnywhere(AnyJob());
                break;
        }
    }

    private JobPlace AnyJob() => plan.PlaceOf(random.Next(plan.Shop.Instance.Jobs));

    private void MoveNearBy(JobPlace from)
    {
        var distance = 1 + random.Next(NearestPlaces);
        var row = random.Chance(0.5) ? from.Row - distance : from.Row + distance;
        SwapOrMove(from, new JobPlace(from.Factory, Math.Clamp(row, 0, plan[from.Factory].Count - 1)));
    }

    private void MoveAnywhere(JobPlace from)
    {
        var factory = random.Next(plan.Factories);
        var crosses = factory != from.Factory;
        var jobs = plan[factory].Count;
        if (crosses && random.Chance(ChanceOfExchangingFactories))
        {
            ExchangeFactories(from.Factory, factory);
        }
        else if (jobs > 0 && random.Chance(ChanceOfSwap))
        {
            Swap(from, new JobPlace(factory, random.Next(jobs)));
        }
        else
        {
            Move(from, new JobPlace(factory, random.Next(crosses ? jobs + 1 : jobs)));
        }
    }

    private void SwapOrMove(JobPlace from, JobPlace to)
    {
        if (random.Chance(ChanceOfSwap))
        {
            Swap(from, to);
        }
        else
        {
            Move(from, to);
        }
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
