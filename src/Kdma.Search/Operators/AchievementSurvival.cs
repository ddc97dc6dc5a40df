using Kdma.Scheduling;
using Kdma.Search.Tuned;

namespace Kdma.Search;

/// <summary>
/// WASF-GA's survival: each weight vector in turn takes its best remaining solution. There are as many weight vectors
/// as survivors, so the first front fills the population.
/// </summary>
internal sealed class AchievementSurvival(Instance instance, Population population, int size)
{
    private const double Augmentation = 0.001,
        Margin = 0.01;

    // The reference point is (the largest machine load / F, the unavoidable carbon).
    private readonly double referenceMakespan =
        Enumerable
            .Range(0, instance.Machines)
            .Max(machine => Enumerable.Range(0, instance.Jobs).Sum(job => instance.Ticks(job, machine)))
        / (double)instance.Factories;

    private readonly Points remaining = new(2 * size);
    private readonly int[] survivors = new int[size];

    public void Select()
    {
        for (var member = 0; member < population.Count; member++)
        {
            var score = population.ScoreOf(member);
            remaining[member] = ((score.Makespan - referenceMakespan) / instance.TicksPerUnit, score.AvoidableCarbon);
        }

        for (var vector = 0; vector < size; vector++)
        {
            // Inverting (w, 1 − w) and scaling it back to a sum of 1 gives (1 − w, w).
            var share = Margin + (vector * (1 - (2 * Margin)) / (size - 1));
            var best = survivors[vector] = remaining.BestByAchievement(
                (1 - share, share),
                Augmentation,
                population.Count
            );
            remaining[best] = (double.PositiveInfinity, double.PositiveInfinity);
        }

        population.Keep(survivors);
    }
}
