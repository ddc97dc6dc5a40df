using Kdma.Scheduling;
using Kdma.Search.Tuned;

namespace Kdma.Search;

/// <summary>
/// WASF-GA's survival: each weight vector in turn takes its best remaining solution. There are as many weight vectors
/// as survivors, so the first front fills the population.
/// </summary>
internal sealed class AchievementSurvival(Instance instance, Population population, int size)
{
    // The weight of the sum of both objectives, which decides between solutions that tie in the larger one.
    private const double Augmentation = 0.001;

    // The weights keep this far from 0 and 1, so that each can be inverted.
    private const double Margin = 0.01;

    // The reference point is (the largest machine load / F, the unavoidable carbon). Tardiness counts from 0.
    private readonly double referenceMakespan = population.Run.IsByTardiness
        ? 0
        : LargestMachineLoad(instance) / (double)instance.Factories;

    // Each member's distance from the reference point.
    private readonly ObjectiveColumns remaining = new(2 * size);
    private readonly ObjectivePair[] weights = [.. Enumerable.Range(0, size).Select(vector => Weight(vector, size))];
    private readonly int[] survivors = new int[size];

    public void Select()
    {
        for (var member = 0; member < population.Count; member++)
        {
            var score = population.ScoreOf(member);
            var makespan = (score.Makespan - referenceMakespan) / instance.TicksPerUnit;
            remaining[member] = new ObjectivePair(makespan, score.AvoidableCarbon);
        }

        remaining.TakeByAchievement(weights, Augmentation, population.Count, survivors);
        population.Keep(survivors);
    }

    private static ObjectivePair Weight(int vector, int vectors)
    {
        // Inverting (w, 1 − w) and scaling it back to a sum of 1 gives (1 − w, w).
        var share = Margin + (vector * (1 - (2 * Margin)) / (vectors - 1));
        return new ObjectivePair(1 - share, share);
    }

    private static long LargestMachineLoad(Instance instance)
    {
        long Load(int machine) => Enumerable.Range(0, instance.Jobs).Sum(job => instance.Ticks(job, machine));
        return Enumerable.Range(0, instance.Machines).Max(Load);
    }
}
