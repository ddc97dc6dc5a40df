using System.Text.RegularExpressions;
using Kdma.Pipeline;
using Kdma.Scheduling;

namespace Kdma.Study;

/// <summary>The longest that a run may take: a number or a formula, and then a unit.</summary>
/// <param name="Text">As it was declared, with its unit.</param>
internal sealed partial record TimeLimit(string Text, Formula Formula, decimal SecondsPerUnit, Node Place)
{
    private const string DefaultUnit = "s";
    private const decimal LeastSeconds = 0.001m;
    private const decimal MostSeconds = 7 * 24 * 3600;

    // To the microsecond, so that n/3*3 gives the same key as n.
    private const int Decimals = 6;

    public static TimeLimit Read(Node node)
    {
        var text = (node as Scalar)?.Text ?? "";
        var parts = AmountAndUnit().Match(text).Groups;
        var amount = parts["amount"].Value;
        var unit = parts["unit"].Success ? parts["unit"].Value : DefaultUnit;
        var formula = Formula.Parse(amount)
            ?? throw node.Error(
                $"'{node.Key}' must be a number or a formula in n, m and F, and then ms, s, min or h, "
                    + $"such as 5*n*m ms, but is '{Spelling.Shorten(text)}'"
            );

        var limit = new TimeLimit($"{amount} {unit}", formula, SecondsIn(unit), node);
        if (formula.IsConstant)
        {
            limit.SecondsAt(new InstanceSize(1, 1, 1), share: 1);
        }

        return limit;
    }

    public double SecondsAt(InstanceSize size, decimal share)
    {
        var amount = Formula.Evaluate(size, Place);
        var isInRange = amount >= LeastSeconds / SecondsPerUnit && amount <= MostSeconds / SecondsPerUnit;
        if (!isInRange)
        {
            var where = Formula.IsConstant ? "" : $" at {size}";
            throw Place.Error($"'{Place.Key}' must be between 1 ms and a week, but is {Text}{where}");
        }

        return Portable.ToDouble(decimal.Round(amount * SecondsPerUnit * share, Decimals));
    }

    private static decimal SecondsIn(string unit) =>
        unit switch
        {
            "ms" => 0.001m,
            "min" => 60,
            "h" => 3600,
            _ => 1,
        };

    // A unit follows a digit, a bracket or a space, so the m of "n*m s" is the machines and "n*ms" is refused.
    [GeneratedRegex(@"^(?<amount>.*?)(\s*(?<=[\d)\s])(?<unit>ms|s|min|h))?$", RegexOptions.Singleline)]
    private static partial Regex AmountAndUnit();
}
