using Kdma.Scheduling;

namespace Kdma.Files.Output;

/// <summary>A part of the carbon that one schedule saves against another, in kg. It may be negative.</summary>
internal sealed record Saving(string Source, double Kilograms)
{
    // Less would be printed as 0.000.
    private const double LeastShown = 0.000_5;

    /// <summary>The parts that are not 0. They add up to the whole saving.</summary>
    public static Saving[] Of(Instance instance, Evaluation from, Evaluation to)
    {
        var span = Math.Max(1, Math.Max(from.Score.Makespan, to.Score.Makespan));
        var byFactories = AtMeanEmissions(instance, from, span) - AtMeanEmissions(instance, to, span);
        Saving[] parts =
        [
            new("cleaner hours", from.Processing - to.Processing - byFactories),
            new("cleaner factories", byFactories),
            new(PlanWording.Idling(instance), from.Idle - to.Idle),
            new("switching", from.Switching - to.Switching),
        ];
        return Array.FindAll(parts, part => Math.Abs(part.Kilograms) >= LeastShown);
    }

    /// <summary>Empty if nothing is saved.</summary>
    public static string Sentence(Saving[] parts)
    {
        var listed = parts.Select(part => $"{part.Source} {PlanWording.Kilograms(part.Kilograms)} kg");
        return parts is [] ? "" : $"Where the saving comes from: {string.Join(", ", listed)}.";
    }

    // What the work would emit if each factory's grid stayed at its mean over the span. Only the factory matters then.
    private static double AtMeanEmissions(Instance instance, Evaluation evaluation, long span)
    {
        if (instance.Grid is not { } grid)
        {
            return 0;
        }

        double Carbon(Operation work)
        {
            var power = Portable.ToDouble(instance.Energy.ProcessingPower[work.Job][work.Machine]);
            return power * (work.End - work.Start) * grid[work.Factory].DoseUntil(span) / span * grid.KilogramsPerDose;
        }

        return evaluation.Operations.Sum(Carbon);
    }
}
