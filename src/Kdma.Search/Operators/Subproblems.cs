using Kdma.Scheduling;
using Kdma.Search.Tuned;

namespace Kdma.Search;

/// <summary>
/// MOEA/D's evenly spread weight vectors. Member i of the population is the best known for subproblem i.
/// </summary>
internal sealed class Subproblems
{
    // With a weight of 0, the end subproblems would ignore one objective and keep dominated solutions.
    private const double LeastWeight = 1e-4;

    private readonly int count;
    private readonly int neighbours;
    private readonly ObjectiveColumns weights;
    private readonly ObjectiveColumns members;
    private readonly int[] beaten;

    // The least values ever seen. The objectives are scaled to their distance from the largest in the population.
    private ObjectivePair ideal = new(double.MaxValue, double.MaxValue);
    private ObjectivePair scale;

    // Whether a member or the ideal point has changed since the members were measured.
    private bool isStale = true;

    public Subproblems(Population population, int neighbours)
    {
        count = population.Count;
        this.neighbours = Math.Min(neighbours, count);
        weights = new ObjectiveColumns(count);
        members = new ObjectiveColumns(count);
        beaten = new int[count];
        for (var member = 0; member < count; member++)
        {
            var share = (double)member / Math.Max(1, count - 1);
            weights[member] = new ObjectivePair(Math.Max(share, LeastWeight), Math.Max(1 - share, LeastWeight));

            var point = ObjectivePair.Of(population.ScoreOf(member));
            members[member] = point;
            UpdateIdeal(point);
        }
    }

    /// <summary>The subproblems with the nearest weights, which for two objectives lie side by side.</summary>
    public Range Neighbourhood(int subproblem)
    {
        var first = Math.Clamp(subproblem - (neighbours / 2), 0, count - neighbours);
        return first..(first + neighbours);
    }

    /// <summary>
    /// Updates the ideal point, then lists the members in scope whose Tchebycheff value the child improves.
    /// </summary>
    public Span<int> BeatenBy(Score child, Range scope)
    {
        var point = ObjectivePair.Of(child);
        UpdateIdeal(point);
        if (isStale)
        {
            MeasureMembers();
        }

        var distance = new ObjectivePair(
            (point.Makespan - ideal.Makespan) * scale.Makespan,
            (point.Carbon - ideal.Carbon) * scale.Carbon
        );
        return beaten.AsSpan(0, members.WorseByTchebycheff(distance, weights, scope, beaten));
    }

    public void Replace(int member, Score child)
    {
        members[member] = ObjectivePair.Of(child);
        isStale = true;
    }

    private static double Scale(double range) => range > 0 ? 1 / range : 1;

    private void MeasureMembers()
    {
        var worst = members.Max(count);
        scale = new ObjectivePair(Scale(worst.Makespan - ideal.Makespan), Scale(worst.Carbon - ideal.Carbon));
        members.MeasureTchebycheff(weights, ideal, scale, count);
        isStale = false;
    }

    private void UpdateIdeal(ObjectivePair point)
    {
        if (point.Makespan < ideal.Makespan || point.Carbon < ideal.Carbon)
        {
            ideal = new ObjectivePair(Math.Min(ideal.Makespan, point.Makespan), Math.Min(ideal.Carbon, point.Carbon));
            isStale = true;
        }
    }
}
