using System.Globalization;
using CsCheck;
using Kdma.Scheduling;

namespace Kdma.Search.Tests;

/// <summary>The published results were computed with .NET 10's conversions, so those are the right answers.</summary>
public class PortableTests
{
    private const int Cases = 200_000;

    private static readonly Gen<long> FifteenDigits = Gen.Long[0, 999_999_999_999_999];

    /// <summary>Any bits, any size that a decimal holds, short numbers, and values near powers and ties.</summary>
    private static readonly Gen<double> Doubles = Gen.OneOf(
        Gen.Long.Select(BitConverter.Int64BitsToDouble),
        Gen.Select(Gen.Long, Gen.Int[-165, 40], (digits, exponent) => Math.ScaleB(digits, exponent)),
        Gen.Select(Gen.Int, Gen.Int[-32, 22], (digits, exponent) => Parse($"{digits}e{exponent}")),
        Near(Gen.Int[-30, 30].Select(exponent => Parse($"1e{exponent}"))),
        Near(Gen.Int[-100, 100].Select(exponent => Math.ScaleB(1, exponent))),
        Near(Gen.Select(FifteenDigits, Gen.Int[-45, 14], (digits, exponent) => Parse($"{digits}5e{exponent}")))
    );

    [Theory]
    [InlineData(0.1, "0.1")]
    [InlineData(0.581, "0.581")]
    [InlineData(-7.53, "-7.53")]
    [InlineData(0.30000000000000004, "0.3")]
    [InlineData(2.0 / 3, "0.666666666666667")]
    [InlineData(1200, "1200")]
    [InlineData(1234567890123456789.0, "1234567890123460000")]
    [InlineData(1.26e-27, "0.0000000000000000000000000013")]
    [InlineData(1e-40, "0")]
    [InlineData(-0.0, "0")]
    public void A_double_keeps_fifteen_digits(double value, string expected) =>
        Assert.Equal(expected, Portable.ToDecimal(value).ToString(CultureInfo.InvariantCulture));

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.NegativeInfinity)]
    [InlineData(8e28)]
    public void What_no_decimal_holds_is_refused(double value) =>
        Assert.Throws<OverflowException>(() => Portable.ToDecimal(value));

    [Theory]
    [InlineData("0.581", 0.581)]
    [InlineData("-1307.992", -1307.992)]
    [InlineData("79228162514264337593543950335", 7.922816251426434e28)]
    [InlineData("0.00000000000000000000001", 1.0000000000000001e-23)]
    public void A_decimal_is_its_digits_over_a_power_of_ten(string value, double expected) =>
        Assert.Equal(expected, Portable.ToDouble(decimal.Parse(value, CultureInfo.InvariantCulture)));

    [Theory]
    [InlineData(0.125, 2, 0.12)]
    [InlineData(0.375, 2, 0.38)]
    [InlineData(0.15, 1, 0.2)]
    [InlineData(-0.45, 1, -0.4)]
    [InlineData(1e300, 9, 1e300)]
    [InlineData(double.NaN, 2, double.NaN)]
    public void Rounding_takes_the_scaled_value_to_even(double value, int places, double expected) =>
        Assert.Equal(expected, Portable.Round(value, places));

    [Fact]
    public void Fifteen_digits_come_back_from_a_double() =>
        Gen.Select(FifteenDigits, Gen.Int[0, 22])
            .Select((digits, places) => $"{digits}e-{places}")
            .Select(text => decimal.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture))
            .Sample(value => Portable.ToDecimal(Portable.ToDouble(value)) == value, iter: Cases);

    [DotNet10Fact]
    public void Doubles_convert_as_on_dotnet_10() =>
        Doubles
            .Where(value => Math.Abs(value) < 7.9e28)
            .Sample(
                value => decimal.GetBits((decimal)value).SequenceEqual(decimal.GetBits(Portable.ToDecimal(value))),
                iter: Cases
            );

    [DotNet10Fact]
    public void Decimals_convert_as_on_dotnet_10()
    {
        var word = Gen.OneOf(Gen.Const(0), Gen.Int, Gen.Int.Uniform);
        var decimals = Gen.Select(word, word, word, Gen.Bool, Gen.Byte[0, 28], (low, middle, high, negative, places) =>
            new decimal(low, middle, high, negative, places)
        );

        decimals.Sample(value => SameBits((double)value, Portable.ToDouble(value)), iter: Cases);
    }

    [DotNet10Fact]
    public void Doubles_round_as_on_dotnet_10() =>
        Gen.Select(Doubles, Gen.Int[0, 15])
            .Sample((value, places) => SameBits(Math.Round(value, places), Portable.Round(value, places)), iter: Cases);

    private static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static Gen<double> Near(Gen<double> values) =>
        Gen.Select(values, Gen.Int[-8, 8], (value, steps) =>
            BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(value) + steps)
        );

    private static bool SameBits(double left, double right) =>
        BitConverter.DoubleToInt64Bits(left) == BitConverter.DoubleToInt64Bits(right);

    [AttributeUsage(AttributeTargets.Method)]
    private sealed class DotNet10FactAttribute : FactAttribute
    {
        public DotNet10FactAttribute() => Skip = Environment.Version.Major == 10 ? null : "needs .NET 10";
    }
}
