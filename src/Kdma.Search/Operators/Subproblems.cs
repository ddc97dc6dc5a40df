using Kdma.Scheduling;
using Kdma.Search.Tuned;

namespace Kdma.Search;

/// <summary>MOEA/D's evenly spread weight vectors. Member i of the population is the best known for subproblem i.</summary>
internal sealed class Subproblems
{
    // With a weight of 0, the end subproblems would ignore one objective and keep dominated solutions.
    private const double LeastWeight = 1e-4;

    private readonly int count,
        neighbours;
    private readonly Points weights,
        members;
    private readonly int[] beaten;
    private (double X, double Y) ideal,
        worst;

    public Subproblems(Population population, int neighbours)
    {
        count = population.Count;
        this.neighbours = Math.Min(neighbours, count);
        (weights, members, beaten) = (new Points(count), new Points(count), new int[count]);
        ideal = (double.MaxValue, double.MaxValue);
        for (var member = 0; member < count; member++)
        {
            var share = (double)member / Math.Max(1, count - 1);
            weights[member] = (Math.Max(share, LeastWeight), Math.Max(1 - share, LeastWeight));
            members[member] = Observe(population.ScoreOf(member));
        }

        worst = members.Max(count);
    }

    /// <summary>The subproblems with the nearest weights, which for two objectives lie side by side.</summary>
    public Range Neighbourhood(int subproblem)
    {
        var first = Math.Clamp(subproblem - (neighbours / 2), 0, count - neighbours);
        return first..(first + neighbours);
    }

    /// <summary>Updates the ideal point, then lists the members in scope whose Tchebycheff value the child improves.</summary>
    public Span<int> BeatenBy(Score child, Range scope)
    {
        var point = Observe(child);
        var scale = (Scale(worst.X - ideal.X), Scale(worst.Y - ideal.Y));
        return beaten.AsSpan(0, members.WorseByTchebycheff(point, weights, ideal, scale, scope, beaten));
    }

    public void Replace(int member, Score child)
    {
        members[member] = (child.Makespan, child.AvoidableCarbon);
        worst = members.Max(count);
    }

    private static double Scale(double range) => range > 0 ? 1 / range : 1;

    private (double X, double Y) Observe(Score score)
    {
        ideal = (double.MinNative(ideal.X, score.Makespan), double.MinNative(ideal.Y, score.AvoidableCarbon));
        return (score.Makespan, score.AvoidableCarbon);
    }
}
