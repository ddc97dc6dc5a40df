using System.ComponentModel.DataAnnotations;
using Kdma.Scheduling;
using Kdma.Search;

namespace Example;

/// <summary>Keeps a front, and keeps moving random jobs in one of its schedules.</summary>
public sealed class ParetoWalk : IAlgorithm
{
    /// <summary>The jobs moved in each step. A public property is a parameter in pipeline.yaml.</summary>
    [Range(1, 10)]
    public int Moves { get; init; } = 1;

    public IEnumerable<Solution> Search(SearchRun run)
    {
        var front = Solution.Front([run.Score(RoundRobin(run.Instance))]);
        while (!run.Finished)
        {
            // All chance comes from run.Random, so that a seed repeats the run.
            var current = front[run.Random.Next(front.Count)];
            var sequences = current.Schedule.Factories.Select(jobs => jobs.ToList()).ToList();
            for (var move = 0; move < Moves; move++)
            {
                MoveRandomJob(sequences, run);
            }

            // Scoring spends one evaluation of the budget.
            var neighbour = run.Score(new Schedule(sequences));
            front = Solution.Front([neighbour, .. front]);
        }

        return front;
    }

    /// <summary>Gives the jobs to the factories in turn.</summary>
    private static Schedule RoundRobin(Instance instance)
    {
        var sequences = Enumerable.Range(0, instance.Factories).Select(_ => new List<int>()).ToList();
        for (var job = 0; job < instance.Jobs; job++)
        {
            sequences[job % instance.Factories].Add(job);
        }

        return new Schedule(sequences);
    }

    /// <summary>Takes a random job out, and inserts it at a random position in a random factory.</summary>
    private static void MoveRandomJob(List<List<int>> sequences, SearchRun run)
    {
        var job = run.Random.Next(run.Instance.Jobs);
        var source = sequences.First(sequence => sequence.Contains(job));
        source.Remove(job);

        var target = sequences[run.Random.Next(sequences.Count)];
        var position = run.Random.Next(target.Count + 1);
        target.Insert(position, job);
    }
}
