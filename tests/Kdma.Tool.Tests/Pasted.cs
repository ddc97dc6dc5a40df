using System.Text.RegularExpressions;

namespace Kdma.Tool.Tests;

/// <summary>Reads a file as a user would: with flags as they are typed, and with those that a message offers.</summary>
internal static partial class Pasted
{
    public static LoadedInstance Read(InputFile file, string flags) => InstanceReader.Read(file, Options(flags));

    public static List<string> Offered(string message) =>
        [.. ReadingLine().Matches(message).Select(line => line.Groups[1].Value)];

    /// <summary>
    /// The times of every reading that the messages lead to. One that ends in a plain error fails the test.
    /// </summary>
    public static HashSet<string> Outcomes(InputFile file, string flags)
    {
        try
        {
            return [Samples.TimesOf(Read(file, flags))];
        }
        catch (InputException doubt) when (Offered(doubt.Message).Count > 0)
        {
            return [.. Offered(doubt.Message).SelectMany(offered => Outcomes(file, $"{flags} {offered}"))];
        }
    }

    private static ReadOptions Options(string flags) =>
        Desk.Words(flags).Chunk(2).Aggregate(new ReadOptions(), (options, pair) => With(options, pair[0], pair[1]));

    private static ReadOptions With(ReadOptions options, string flag, string value) =>
        flag switch
        {
            "--time-unit" => options with { TimeUnit = TimeUnits.Parse(value) },
            "--sheet" => options with { Sheet = value },
            "--block" => options with { Block = value },
            "--header" => options with { Header = value == "yes" },
            "--rows" => options with { Rows = Enum.Parse<RowsAre>(value, ignoreCase: true) },
            "--machines" => options with { Machines = value.Split(',') },
            "--job-names" => options with { JobNames = value },
            "--quantity" => options with { Quantity = value },
            "--skip" => options with { Skip = [.. options.Skip ?? [], .. value.Split(',')] },
            "--keep" => options with { Keep = [.. options.Keep ?? [], .. value.Split(',')] },
            "--hidden" => options with { Hidden = Enum.Parse<HiddenCells>(value, ignoreCase: true) },
            "--operations" => options with { Operations = value.Split(',') },
            "--step" => options with { Step = value },
            "--due" => options with { Due = value },
            "--release" => options with { Release = value },
            "--family" => options with { Family = value },
            "--dates" => options with { Dates = value == "dmy" ? DateOrder.DayFirst : DateOrder.MonthFirst },
            "--unit-column" => options with { UnitColumn = value },
            "--route" => options with { Route = value.Split(',') },
            "--clock" => options with
            {
                Clock = value == "h:mm" ? ClockReading.HoursAndMinutes : ClockReading.MinutesAndSeconds,
            },
            "--decimal" => options with { DecimalMark = Enum.Parse<DecimalMark>(value, ignoreCase: true) },
            _ => throw new ArgumentException($"{flag} is not a flag of tables"),
        };

    [GeneratedRegex("^  (--.*?) +# ", RegexOptions.Multiline)]
    private static partial Regex ReadingLine();
}
