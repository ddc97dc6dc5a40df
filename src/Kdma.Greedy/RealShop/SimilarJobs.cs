using Kdma.Scheduling;

namespace Kdma.Greedy;

/// <summary>Draws jobs that could take each other's place in a good plan without much harm.</summary>
internal sealed class SimilarJobs(PricedShop shop, Rng random)
{
    // Chosen on generated shops.
    private const double ShareOfLikePower = 0.12;
    private const double WeightOfPower = 0.6;
    private const int TwinsPerJob = 10;

    // Twins are sought among so many jobs of like power, so that a large shop need not compare all pairs.
    private const int MostCandidates = 128;

    private readonly int[] byPower = [.. Enumerable.Range(0, shop.Instance.Jobs).OrderBy(job => Power(shop, job))];

    // By rank in power, and found when first needed.
    private readonly int[]?[] twins = new int[shop.Instance.Jobs][];

    /// <summary>Jobs of like power belong under like emissions.</summary>
    public (int Job, int Other) OfLikePower()
    {
        var rank = random.Next(byPower.Length);
        var distance = 1 + random.Next(1 + (int)(byPower.Length * ShareOfLikePower));
        var otherRank = random.Chance(0.5) ? rank - distance : rank + distance;
        return (byPower[rank], byPower[Math.Clamp(otherRank, 0, byPower.Length - 1)]);
    }

    /// <summary>Twins are alike in their times too, so swapping them leaves the other jobs nearly in place.</summary>
    public (int Job, int Other) Twins()
    {
        var rank = random.Next(byPower.Length);
        var nearestFirst = twins[rank] ??= FindTwins(rank);
        var (one, other) = random.NextTwo(nearestFirst.Length);
        return (byPower[rank], nearestFirst[Math.Min(one, other)]);
    }

    private static double Power(PricedShop shop, int job) =>
        shop.Operations.Skip(job * shop.Machines).Take(shop.Machines).Sum(operation => operation.Power);

    private int[] FindTwins(int rank)
    {
        var job = byPower[rank];
        var first = Math.Max(0, Math.Min(rank - (MostCandidates / 2), byPower.Length - MostCandidates));
        var candidates = byPower.Skip(first).Take(MostCandidates).Where(other => other != job);
        return [.. candidates.OrderBy(other => Difference(job, other)).Take(TwinsPerJob).DefaultIfEmpty(job)];
    }

    private double Difference(int job, int other)
    {
        double difference = 0;
        for (var machine = 0; machine < shop.Machines; machine++)
        {
            var own = shop.Operations[(job * shop.Machines) + machine];
            var theirs = shop.Operations[(other * shop.Machines) + machine];
            var meanPower = (own.Power + theirs.Power) / 2;
            difference += Math.Abs(own.Length - theirs.Length) / shop.MeanTime;
            difference += meanPower > 0 ? WeightOfPower * Math.Abs(own.Power - theirs.Power) / meanPower : 0;

            // Jobs with little setup between them need much the same setups with others.
            difference += shop.Instance.SetupTicks(job, other, machine) / shop.MeanTime;
        }

        return difference;
    }
}
