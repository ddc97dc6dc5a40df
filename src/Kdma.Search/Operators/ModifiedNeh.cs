using Kdma.Scheduling;
using Kdma.Search.Tuned;

namespace Kdma.Search;

/// <summary>The makespan construction of §4.1.</summary>
internal static class ModifiedNeh
{
    /// <summary>
    /// Takes the jobs in random order, and inserts each where the receiving factory finishes earliest.
    /// </summary>
    public static Schedule Build(SearchRun run)
    {
        int[] jobs = [.. Enumerable.Range(0, run.Instance.Jobs)];
        run.Random.Shuffle<int>(jobs);
        List<int>[] factories = [.. Enumerable.Range(0, run.Instance.Factories).Select(_ => new List<int>())];
        var headsAndTails = new HeadsAndTails(run.Instance);
        foreach (var (placed, job) in jobs.Index())
        {
            // Out of time: deal out the rest, so that there is a complete schedule to return.
            if (run.Interrupted())
            {
                factories[placed % factories.Length].Add(job);
                continue;
            }

            var earliestFinish = long.MaxValue;
            var bestFactory = factories[0];
            var bestPosition = 0;
            foreach (var factory in factories)
            {
                var (finish, position) = headsAndTails.BestInsertion(factory, job);
                run.PartialScored += factory.Count + 1;
                if (finish < earliestFinish)
                {
                    earliestFinish = finish;
                    bestFactory = factory;
                    bestPosition = position;
                }
            }

            bestFactory.Insert(bestPosition, job);
            headsAndTails.Update(bestFactory, bestPosition);
        }

        return new Schedule(factories);
    }
}
