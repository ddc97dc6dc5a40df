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

    public static string Avoidable(Evaluation evaluation)
    {
        var switches = Wording.Count(evaluation.Switches, "switch", "switches");
        return $"Avoidable: {Kilograms(evaluation.Idle)} kg from idling "
            + $"and {Kilograms(evaluation.Switching)} kg from {switches} off and on.";
    }

    /// <summary>How to get the files of another point without a new search.</summary>
    public static string FilesOf(int index) =>
        $"run kdma evaluate on the same shop with --schedule front.json --point {index + 1} and --out";
}
