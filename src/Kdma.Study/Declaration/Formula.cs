using System.Globalization;
using Kdma.Pipeline;
using Pidgin;
using Pidgin.Expression;
using static Pidgin.Parser;

namespace Kdma.Study;

/// <summary>What a budget may depend on: F, n and m.</summary>
internal sealed record InstanceSize(int Factories, int Jobs, int Machines)
{
    public override string ToString() => $"F = {Factories}, n = {Jobs}, m = {Machines}";
}

/// <summary>Arithmetic in n, m and F. It is done in decimals, so every machine gives the same budget.</summary>
/// <param name="IsConstant">Whether it names none of the three.</param>
internal sealed record Formula(Func<InstanceSize, decimal> ValueAt, bool IsConstant)
{
    // Brackets are parsed by recursion.
    private const int LongestText = 200;

    private static readonly Parser<char, Formula> Grammar = SkipWhitespaces.Then(Expression()).Before(Parser<char>.End);

    /// <summary>Null if the text is no formula.</summary>
    public static Formula? Parse(string text)
    {
        if (text.Length > LongestText)
        {
            return null;
        }

        var result = Grammar.Parse(text);
        return result.Success ? result.Value : null;
    }

    /// <summary>The value, or an error at the place where the formula stands.</summary>
    public decimal Evaluate(InstanceSize size, Node place)
    {
        try
        {
            return ValueAt(size);
        }
        catch (ArithmeticException error)
        {
            var cause = error is DivideByZeroException ? "it divides by zero" : "it is too large";
            throw place.Error($"'{place.Key}' has no value at {size}: {cause}");
        }
    }

    private static Parser<char, Formula> Expression() =>
        ExpressionParser.Build<char, Formula>(
            whole => Powered(OneOf(Number(), Variable(), whole.Between(Sign("("), Sign(")")))),
            [
                Binary("*×·", (left, right) => left * right).And(Binary("/", (left, right) => left / right)),
                Binary("+", (left, right) => left + right).And(Binary("-", (left, right) => left - right)),
            ]
        );

    private static Parser<char, char> Sign(string spellings) => OneOf(spellings).Before(SkipWhitespaces);

    private static Parser<char, Formula> Number()
    {
        var exponent = Try(Map((_, digits) => $"e{digits}", CIChar('e'), Digit.AtLeastOnceString()));
        var mantissa = Digit.Or(OneOf("._")).AtLeastOnceString();
        return Map((digits, scale) => ToDecimal(digits + scale.GetValueOrDefault("")), mantissa, exponent.Optional())
            .Assert(number => number is not null)
            .Select(number => new Formula(_ => number!.Value, IsConstant: true))
            .Before(SkipWhitespaces);
    }

    private static decimal? ToDecimal(string text)
    {
        var ungrouped = text.Replace("_", "", StringComparison.Ordinal);
        var isNumber = decimal.TryParse(ungrouped, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return isNumber ? number : null;
    }

    private static Parser<char, Formula> Variable() =>
        OneOf(
            Sign("Ff").ThenReturn(new Formula(size => size.Factories, IsConstant: false)),
            Sign("nN").ThenReturn(new Formula(size => size.Jobs, IsConstant: false)),
            Sign("mM").ThenReturn(new Formula(size => size.Machines, IsConstant: false))
        );

    private static Parser<char, Formula> Powered(Parser<char, Formula> operand)
    {
        var digit = Digit.Select(letter => letter - '0');
        var exponent = Sign("^").Then(digit).Before(SkipWhitespaces);
        return Map((formula, power) => formula.ToThe(power.GetValueOrDefault(1)), operand, exponent.Optional());
    }

    private static OperatorTableRow<char, Formula> Binary(string spellings, Func<decimal, decimal, decimal> apply)
    {
        Formula Combine(Formula left, Formula right) =>
            new(size => apply(left.ValueAt(size), right.ValueAt(size)), left.IsConstant && right.IsConstant);
        return Operator.InfixL(Sign(spellings).ThenReturn<Func<Formula, Formula, Formula>>(Combine));
    }

    private Formula ToThe(int power)
    {
        decimal Raised(InstanceSize size) =>
            Enumerable.Repeat(ValueAt(size), power).Aggregate(1m, (product, factor) => product * factor);
        return power == 1 ? this : new Formula(Raised, IsConstant);
    }
}
