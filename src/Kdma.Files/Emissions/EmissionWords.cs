using System.Text.RegularExpressions;

namespace Kdma.Files.Emissions;

/// <summary>What the headings of a grid's file say.</summary>
internal static partial class EmissionWords
{
    private const RegexOptions AnyCase =
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;
    private const decimal KilogramsPerPound = 0.45359237m;
    private const decimal Thousand = 1000;

    public static bool SaysEmission(string heading) =>
        (Emission().IsMatch(heading) || KilogramsPerKilowattHour(heading) is not null)
        && !Share().IsMatch(heading)
        && !SaysPrice(heading);

    /// <summary>Whether a heading says no more than that these are the values.</summary>
    public static bool SaysNothing(string heading) => Nothing().IsMatch(heading);

    public static bool SaysPrice(string heading) => Price().IsMatch(heading);

    public static bool SaysLifeCycle(string heading) => LifeCycle().IsMatch(heading);

    public static bool SaysForecast(string heading) => Forecast().IsMatch(heading);

    public static bool SaysEnd(string heading) => End().IsMatch(heading);

    public static bool SaysWorkingTime(string heading) =>
        heading.StartsWith(SeriesReader.WorkingTimeHeading, StringComparison.OrdinalIgnoreCase);

    public static bool NamesFactory(string heading, int number) =>
        Factory().Match(heading) is { Success: true } match && match.Groups["number"].Value == $"{number}";

    /// <summary>What 1 in the heading's unit is; null if it states none.</summary>
    public static decimal? KilogramsPerKilowattHour(string heading)
    {
        if (Unit().Match(heading) is not { Success: true } unit)
        {
            return null;
        }

        var kilograms = unit.Groups["mass"].Value.ToUpperInvariant() switch
        {
            "G" => 1 / Thousand,
            "KG" => 1,
            "T" => Thousand,
            _ => KilogramsPerPound,
        };
        return unit.Groups["energy"].Value is "k" or "K" ? kilograms : kilograms / Thousand;
    }

    [GeneratedRegex("co[2₂]|carbon|emiss|émiss|emisi|intensi|moer|ghg", AnyCase)]
    private static partial Regex Emission();

    [GeneratedRegex("%|percent|share|anteil", AnyCase)]
    private static partial Regex Share();

    [GeneratedRegex(@"^(values?|wert|valeur|valor|factor|faktor|grid|factory ?[0-9]+)?\z", AnyCase)]
    private static partial Regex Nothing();

    [GeneratedRegex(
        @"price|preis|prix|precio|prezzo|pris|tarif|cost|spot|day.?ahead|\p{Sc}"
            + @"|(?<!\p{L})(eur|usd|gbp|dkk|sek|nok|chf|pln|ct|cents?|p|øre)[ _]?(/|per)",
        AnyCase
    )]
    private static partial Regex Price();

    [GeneratedRegex(@"\blca\b|life.?cycle", AnyCase)]
    private static partial Regex LifeCycle();

    [GeneratedRegex("forecast|prognos|prévision", AnyCase)]
    private static partial Regex Forecast();

    [GeneratedRegex(@"(?<!\p{L})(to|end|ending|until|bis|ende|fin)(?!\p{L})", AnyCase)]
    private static partial Regex End();

    [GeneratedRegex("^factory ?(?<number>[0-9]+)", AnyCase)]
    private static partial Regex Factory();

    [GeneratedRegex(
        @"(?<!\p{L})(?<mass>kg|g|t|lbs?)[ _]?(co[2₂][ _-]?(e|eq|äq)?\.?)?[ _]?(/|per|_)[ _]?(?<energy>[km])wh",
        AnyCase
    )]
    private static partial Regex Unit();
}
