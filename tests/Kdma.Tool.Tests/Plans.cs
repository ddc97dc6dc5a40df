using System.Xml.Linq;

namespace Kdma.Tool.Tests;

/// <summary>Short ways to write a plan and to look into it.</summary>
internal static class Plans
{
    /// <summary>A shop of two machines, on which every job takes an hour.</summary>
    public static Instance Named(params string[] names) =>
        new(1, [.. names.Select(_ => new decimal[] { 1, 1 })], jobNames: names);

    public static Schedule InFileOrder(Instance instance) => new([Enumerable.Range(0, instance.Jobs)]);

    public static void Write(string folder, Instance instance, CarbonRules rules, params Schedule[] schedules)
    {
        TradeOffPoint Point(Schedule schedule) =>
            new(schedule, ReferenceEvaluator.Evaluate(instance, schedule, rules).Score);

        PlanFiles.Write(new TradeOff(instance, rules, schedules.Select(Point)), folder);
    }

    public static void Write(string folder, Instance instance) =>
        Write(folder, instance, new CarbonRules(), InFileOrder(instance));

    public static string[] BarLabels(string chart) =>
        [
            .. XDocument
                .Load(chart)
                .Descendants()
                .Where(node => node.Name.LocalName == "text" && (string)node.Attribute("fill") == "#fff")
                .Select(node => node.Value),
        ];
}
