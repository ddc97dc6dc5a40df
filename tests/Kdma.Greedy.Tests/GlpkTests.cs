using Kdma.Exact;

namespace Kdma.Greedy.Tests;

/// <summary>OR-Tools does not import the LP text, so a second solver checks it.</summary>
public class GlpkTests
{
    [GlpkFact]
    public void Both_formats_give_the_worked_examples_least_carbon_at_its_least_makespan()
    {
        using var folder = new TempFolder();
        foreach (var (format, flag) in new[] { (ModelFormat.Lp, "--lp"), (ModelFormat.Mps, "--freemps") })
        {
            var model = folder.Write(
                "model",
                Milp.Text(Shops.WorkedExample, format, new ModelOptions { Goal = ModelGoal.Carbon, Deadline = 87 })
            );
            Command.Run("glpsol", [flag, model, "--output", folder["solution"]]).Exits(0);

            Assert.Matches(
                @"INTEGER OPTIMAL\s+Objective:\s+objective = 1286\.886 ",
                File.ReadAllText(folder["solution"])
            );
        }
    }

    [AttributeUsage(AttributeTargets.Method)]
    private sealed class GlpkFactAttribute : FactAttribute
    {
        public GlpkFactAttribute() => Skip = Command.Exists("glpsol") ? null : "GLPK's glpsol is not installed";
    }
}
