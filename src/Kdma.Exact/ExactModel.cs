using Kdma.Scheduling;

namespace Kdma.Exact;

/// <summary>What the exact model minimises.</summary>
public enum ModelGoal
{
    /// <summary>The makespan, in the instance's time unit.</summary>
    Makespan,

    /// <summary>The total carbon, in kg. Operations may be delayed.</summary>
    Carbon,
}

/// <summary>A file format for mixed-integer programmes.</summary>
public enum ModelFormat
{
    /// <summary>The CPLEX LP format.</summary>
    Lp,

    /// <summary>Free-format MPS.</summary>
    Mps,
}

/// <summary>Which model to write.</summary>
public sealed record ModelOptions
{
    /// <summary>What to minimise.</summary>
    public ModelGoal Goal { get; init; } = ModelGoal.Makespan;

    /// <summary>The largest makespan allowed, in the instance's time unit; null for any.</summary>
    public decimal? Deadline { get; init; }

    /// <summary>How gaps are turned into carbon.</summary>
    public CarbonRules Rules { get; init; } = new();
}

/// <summary>
/// The paper's mixed-integer model (Eq. 1–13), with idling and switching, as text for any MILP solver.
/// </summary>
public static class ExactModel
{
    /// <summary>The most that jobs × jobs × machines may be. Solvers give up long before.</summary>
    public const long MostCoefficients = 5_000_000;

    /// <summary>Writes the model. Nothing is written if it throws.</summary>
    /// <exception cref="ArgumentException">
    /// The deadline is negative, the shop has release times, setups or a grid, or the model would exceed
    /// <see cref="MostCoefficients"/>.
    /// </exception>
    public static void Write(TextWriter writer, Instance instance, ModelFormat format, ModelOptions? options = null)
    {
        options ??= new ModelOptions();
        if (options.Deadline < 0)
        {
            throw Limits.Broken($"the deadline must not be negative, but is {options.Deadline}");
        }

        RefuseConditions(instance);
        var size = (long)instance.Jobs * instance.Jobs * instance.Machines;
        if (size > MostCoefficients)
        {
            var reason = $"jobs × jobs × machines is {size}, and the most is {MostCoefficients}";
            throw Limits.Broken($"the exact model is too large to write: {reason}");
        }

        var model = Formulation.Of(instance, options);
        var lines = format == ModelFormat.Lp ? ModelText.Lp(model) : ModelText.Mps(model);
        foreach (var line in lines)
        {
            writer.Write(line);
            writer.Write('\n');
        }
    }

    // Due dates bear on neither of the model's goals.
    private static void RefuseConditions(Instance instance)
    {
        string?[] parts =
        [
            instance.HasReleaseTimes ? "release times (leave them out with --no-release-times)" : null,
            instance.Setups is null ? null : "setups (leave them out with --no-setups)",
            instance.Grid is null ? null : "a changing grid (give --electricity-emission in its place)",
        ];
        if (!instance.IsPlain)
        {
            throw Limits.Broken($"the exact model does not cover {string.Join(", nor ", parts.OfType<string>())}");
        }
    }
}
