using Kdma.Scheduling;
using static System.FormattableString;

namespace Kdma.Files.Output;

/// <summary>The sentences that the page and the workbook share.</summary>
internal static class PlanWording
{
    public static string Kilograms(double carbon) => Invariant($"{carbon:0.000}");

    public static string Size(Instance instance)
    {
        var jobs = Wording.Count(instance.Jobs, "job");
        var machines = Wording.Count(instance.Machines, "machine");
        var factories = Wording.Count(instance.Factories, "factory", "factories");
        return $"{jobs}, {machines}, {factories}";
    }

    public static string Rules(CarbonRules rules)
    {
        var window =
            rules.IdleWindow == IdleWindow.Factory
                ? "from time 0 until its factory finishes"
                : "from its first job to its last";
        var switching = rules.Switching ? "unless switching it off saves carbon" : "and is never switched off";
        return $"A machine is powered {window}, {switching}.";
    }

    public static string Unavoidable(Instance instance)
    {
        var carbon = Kilograms(instance.UnavoidableCarbon);
        return instance.Grid is null
            ? $"Every schedule emits {carbon} kg for the work itself; the rest is avoidable."
            : $"At the grid's cleanest, the work itself would emit {carbon} kg; the rest counts as avoidable.";
    }

    public static string Avoidable(Instance instance, Evaluation evaluation)
    {
        var switches = Wording.Count(evaluation.Switches, "switch", "switches");
        var ofWork = instance.Grid is null
            ? ""
            : $"{Kilograms(evaluation.Processing - instance.ProcessingCarbon)} "
                + "kg from working when the grid is not at its cleanest, ";
        return $"Avoidable: {ofWork}{Kilograms(evaluation.Idle)} kg from {Idling(instance)} "
            + $"and {Kilograms(evaluation.Switching)} kg from {switches} off and on.";
    }

    public static string Idling(Instance instance) => instance.Setups is null ? "idling" : "idling and setups";

    /// <summary>Empty if no job has a due date.</summary>
    public static string Lateness(Instance instance, Evaluation evaluation, PlanClock clock) =>
        evaluation.LateJobs.Count switch
        {
            0 => instance.HasDueDates ? "No job is late." : "",
            1 => $"1 job is late, by {clock.Length(evaluation.TardinessTicks)}.",
            var late => $"{late} jobs are late, by {clock.Length(evaluation.TardinessTicks)} in all.",
        };

    /// <summary>How to get the files of another point without a new search.</summary>
    public static string FilesOf(int index) =>
        $"run kdma evaluate on the same shop with --schedule front.json --point {index + 1} and --out";
}
