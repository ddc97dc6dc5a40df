namespace Kdma.Scheduling;

/// <summary>
/// Conversions and rounding that give the same bits on every runtime. .NET 11 changed its own, which is enough to
/// change a verdict. These give .NET 10's answers, from nothing but operations that IEEE 754 fixes.
/// </summary>
internal static class Portable
{
    /// <summary>Any number written with this many digits survives being stored as a double.</summary>
    private const int SignificantDigits = 15;

    /// <summary>The most places that a decimal holds.</summary>
    private const int MostPlaces = 28;

    /// <summary>log10(2) to 16 binary places. It is part of the result, as it decides how a value is scaled.</summary>
    private const double DigitsPerBit = 19728.0 / 65536;

    private const double TwoToThe32 = 4294967296.0;
    private const double TwoToThe64 = TwoToThe32 * TwoToThe32;

    /// <summary>A decimal has 96 bits of digits.</summary>
    private const double TooLargeForDecimal = TwoToThe64 * TwoToThe32;

    /// <summary>Below this, nothing shows within a decimal's places.</summary>
    private const double TooSmallForDecimal = 2 / TooLargeForDecimal;

    /// <summary>From here on, every double is a whole number.</summary>
    private const double AlwaysWhole = 1e16;

    // Written out, because Math.Pow is the operating system's.
    private static ReadOnlySpan<double> PowersOfTen =>
        [
            1e0,
            1e1,
            1e2,
            1e3,
            1e4,
            1e5,
            1e6,
            1e7,
            1e8,
            1e9,
            1e10,
            1e11,
            1e12,
            1e13,
            1e14,
            1e15,
            1e16,
            1e17,
            1e18,
            1e19,
            1e20,
            1e21,
            1e22,
            1e23,
            1e24,
            1e25,
            1e26,
            1e27,
            1e28,
        ];

    /// <summary>The value to 15 significant digits, so that 0.1 gives 0.1m.</summary>
    /// <exception cref="OverflowException">It is not a number, or beyond a decimal's range.</exception>
    public static decimal ToDecimal(double value)
    {
        var magnitude = Math.Abs(value);
        if (double.IsNaN(value) || magnitude >= TooLargeForDecimal)
        {
            throw new OverflowException("The value is beyond the range of a decimal.");
        }

        if (magnitude < TooSmallForDecimal)
        {
            return 0;
        }

        var (digits, places) = LeadingDigits(magnitude);
        var result = places < 0 ? digits * (decimal)(long)PowersOfTen[-places] : WithoutTrailingZeros(digits, places);
        return value < 0 && digits != 0 ? -result : result;
    }

    /// <summary>The value's digits divided by its power of ten: the nearest double, for up to 15 digits.</summary>
    public static double ToDouble(decimal value)
    {
        Span<int> words = stackalloc int[4];
        decimal.GetBits(value, words);
        var lower = (uint)words[0] + ((uint)words[1] * TwoToThe32);
        var digits = lower + ((uint)words[2] * TwoToThe64);
        var magnitude = digits / PowersOfTen[value.Scale];
        return decimal.IsNegative(value) ? -magnitude : magnitude;
    }

    /// <summary>Scales by a power of ten, rounds to a whole number with ties to even, and scales back.</summary>
    public static double Round(double value, int places)
    {
        var scale = PowersOfTen[places];
        return Math.Abs(value) < AlwaysWhole ? Math.Round(value * scale) / scale : value;
    }

    /// <summary>The magnitude as digits / 10^places. The places are negative from 10^15 on.</summary>
    private static (long Digits, int Places) LeadingDigits(double magnitude)
    {
        // The binary exponent tells the decimal one, or one too many.
        var exponent = (int)Math.Floor((Math.ILogB(magnitude) + 1) * DigitsPerBit);
        var places = Math.Min(SignificantDigits - 1 - exponent, MostPlaces);
        if (magnitude < PowersOfTen[SignificantDigits])
        {
            places = Math.Max(places, 0);
        }

        var scaled = places < 0 ? magnitude / PowersOfTen[-places] : magnitude * PowersOfTen[places];
        var lacksADigit = scaled < PowersOfTen[SignificantDigits - 1];
        if (lacksADigit && places < MostPlaces)
        {
            scaled *= 10;
            places++;
        }

        return ((long)Math.Round(scaled), places);
    }

    private static decimal WithoutTrailingZeros(long digits, int places)
    {
        if (digits == 0)
        {
            return 0;
        }

        var fewestPlaces = Math.Max(0, places - (SignificantDigits - 1));
        while (places > fewestPlaces && digits % 10 == 0)
        {
            digits /= 10;
            places--;
        }

        return new decimal((int)digits, (int)(digits >> 32), 0, isNegative: false, (byte)places);
    }
}
