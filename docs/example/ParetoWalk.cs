using System.ComponentModel.DataAnnotations;
using Kdma.Scheduling;
using Kdma.Search;

namespace Example;

/// <summary>Keeps a front, and keeps moving random jobs in one of its schedules.</summary>
public sealed class ParetoWalk : IAlgorithm
{
    [Range(1, 10)]
    public int Moves { get; init; } = 1;

    public IEnumerable<Solution> Search(SearchRun run)
    {
        var (jobs, factories, random) = (run.Instance.Jobs, run.Instance.Factories, run.Random);
        var dealt = Enumerable
            .Range(0, factories)
            .Select(factory => Enumerable.Range(0, jobs).Where(job => job % factories == factory));
        var front = Solution.Front([run.Score(new Schedule(dealt))]);
        while (!run.Finished)
        {
            var sequences = front[random.Next(front.Count)]
                .Schedule.Factories.Select(sequence => sequence.ToList())
                .ToList();
            for (var move = 0; move < Moves; move++)
            {
                var (job, target) = (random.Next(jobs), sequences[random.Next(factories)]);
                sequences.ForEach(sequence => sequence.Remove(job));
                target.Insert(random.Next(target.Count + 1), job);
            }

            front = Solution.Front([run.Score(new Schedule(sequences)), .. front]);
        }

        return front;
    }
}
