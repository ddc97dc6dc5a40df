using System.Globalization;
using Kdma.Analysis;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>The most evaluations of a run: a number, or a formula in the instance's size.</summary>
/// <param name="Text">As the table of parameters shows it.</param>
/// <param name="Caption">As a sentence shows it.</param>
internal sealed record EvaluationLimit(string Text, string Caption, Func<InstanceSize, long> Whole)
{
    private const long Most = 1_000_000_000_000;

    public static EvaluationLimit Default { get; } = Fixed(25_000);

    public static EvaluationLimit Read(Node node)
    {
        var text = (node as Scalar)?.Text ?? "";
        var isNumber = double.TryParse(text, CultureInfo.InvariantCulture, out _);
        if (isNumber || text == "")
        {
            return Fixed(node.AsLong(1, Most));
        }

        var formula = Formula.Parse(text)
            ?? throw node.Error(
                $"'{node.Key}' must be a whole number, or a formula in n, m and F such as 100*n*m, "
                    + $"but is '{Spelling.Shorten(text)}'"
            );
        long Whole(InstanceSize size) => Checked(formula, size, node);
        return formula.IsConstant
            ? Fixed(Whole(new InstanceSize(1, 1, 1)))
            : new EvaluationLimit(text, $"{text} evaluations", Whole);
    }

    /// <summary>A share of the limit, and at least one evaluation.</summary>
    public long At(InstanceSize size, decimal share) => Math.Max(1, (long)Nearest(Whole(size) * share));

    private static EvaluationLimit Fixed(long count) =>
        new($"{count}", $"{Numbers.Count(count)} evaluations", _ => count);

    private static long Checked(Formula formula, InstanceSize size, Node node)
    {
        var count = Nearest(formula.Evaluate(size, node));
        if (count is < 1 or > Most)
        {
            var where = formula.IsConstant ? "" : $" at {size}";
            throw node.Error($"'{node.Key}' must be between 1 and {Most}, but is {count}{where}");
        }

        return (long)count;
    }

    private static decimal Nearest(decimal count) => decimal.Round(count, MidpointRounding.AwayFromZero);
}
