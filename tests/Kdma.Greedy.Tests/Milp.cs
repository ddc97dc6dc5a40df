using Google.OrTools.ModelBuilder;
using Kdma.Exact;
using Kdma.Scheduling;

namespace Kdma.Greedy.Tests;

/// <summary>Solves the text that <see cref="ExactModel"/> writes, with OR-Tools.</summary>
internal static class Milp
{
    public static string Text(Instance instance, ModelFormat format, ModelOptions options)
    {
        using var writer = new StringWriter();
        ExactModel.Write(writer, instance, format, options);
        return writer.ToString();
    }

    /// <summary>The optimum and its schedule, or null if there is none. Given sequences are kept, and only timed.</summary>
    public static (double Objective, Schedule Schedule)? Solve(
        Instance instance,
        ModelOptions options,
        int[][] sequences = null
    )
    {
        var model = new Model();
        Assert.True(model.ImportFromMpsString(Text(instance, ModelFormat.Mps, options)));
        var variables = Enumerable
            .Range(0, model.VariablesCount())
            .Select(model.VarFromIndex)
            .ToDictionary(variable => variable.Name);
        var positions = (sequences ?? [])
            .Where(jobs => jobs.Length > 0)
            .SelectMany((jobs, factory) => jobs.Select(job => (job, factory)));
        foreach (var (position, (job, factory)) in positions.Index())
        {
            variables[$"x_{job + 1}_{position + 1}"].LowerBound = variables[
                $"y_{position + 1}_{factory + 1}"
            ].LowerBound = 1;
        }

        var solver = new Solver("scip");
        solver.SetSolverSpecificParameters(
            "limits/gap = 0\nnumerics/feastol = 1e-8\nseparating/maxroundsroot = 0\nseparating/maxrounds = 0"
        );
        var status = solver.Solve(model);
        if (status == SolveStatus.INFEASIBLE)
        {
            return null;
        }

        Assert.Equal(SolveStatus.OPTIMAL, status);
        return (
            solver.ObjectiveValue,
            Read(instance, name => variables.TryGetValue(name, out var variable) ? solver.Value(variable) : 0)
        );
    }

    private static Schedule Read(Instance instance, Func<string, double> value)
    {
        var (factories, starts) = (Sequences.Empty(instance.Factories), new long[instance.Jobs][]);
        for (var k = 1; k <= instance.Jobs; k++)
        {
            var job = Enumerable.Range(0, instance.Jobs).Single(i => value($"x_{i + 1}_{k}") > 0.5);
            var factory = Enumerable.Range(0, instance.Factories).Single(f => value($"y_{k}_{f + 1}") > 0.5);
            factories[factory] = [.. factories[factory], job];
            starts[job] =
            [
                .. Enumerable
                    .Range(0, instance.Machines)
                    .Select(j =>
                        (long)Math.Round(value($"C_{k}_{j + 1}") * instance.TicksPerUnit) - instance.Ticks(job, j)
                    ),
            ];
        }

        return new Schedule(factories, starts);
    }
}
