namespace Kdma.Files.Tables;

/// <summary>One way to read a doubtful table: the flag that asks for it, and what it means.</summary>
internal sealed record Reading(string Flag, string Value, string Meaning)
{
    /// <summary>As it is typed. Double quotes are the only ones that sh, PowerShell and cmd all take.</summary>
    public string Typed => Value.All(IsBare) ? $"{Flag} {Value}" : $"{Flag} \"{Value}\"";

    /// <summary>Whether a name can stand in a list between double quotes, in any shell.</summary>
    public static bool IsSafe(string name) => name.Length > 0 && name[0] != '-' && name.All(IsSafe);

    public static bool IsSafe(char character) => char.IsLetterOrDigit(character) || " _-.".Contains(character);

    /// <summary>The options with this flag added; null if the flag is already given, and cannot be repeated.</summary>
    public ReadOptions? AddTo(ReadOptions options)
    {
        var list = Value.Split(',');
        return Flag switch
        {
            "--sheet" when options.Sheet is null => options with { Sheet = Value },
            "--block" when options.Block is null => options with { Block = Value },
            "--header" when options.Header is null => options with { Header = Value == "yes" },
            "--rows" when options.Rows is null => options with { Rows = Enum.Parse<RowsAre>(Value, ignoreCase: true) },
            "--machines" when options.Machines is null => options with { Machines = list },
            "--job-names" when options.JobNames is null => options with { JobNames = Value },
            "--quantity" when options.Quantity is null => options with { Quantity = Value },
            "--operations" when options.Operations is null => options with { Operations = list },
            "--step" when options.Step is null => options with { Step = Value },
            "--route" when options.Route is null => options with { Route = list },
            "--unit-column" when options.UnitColumn is null => options with { UnitColumn = Value },
            "--due" when options.Due is null => options with { Due = Value },
            "--release" when options.Release is null => options with { Release = Value },
            "--family" when options.Family is null => options with { Family = Value },
            "--dates" when options.Dates is null => options with
            {
                Dates = Value == "dmy" ? DateOrder.DayFirst : DateOrder.MonthFirst,
            },
            "--grid-area" when options.GridAreas is [] => options with { GridAreas = [Value] },
            "--grid-column" when options.GridColumn is null => options with { GridColumn = Value },
            "--grid-unit" when options.GridUnit is null => options with
            {
                GridUnit = Value == "g" ? GridUnit.Grams : GridUnit.Kilograms,
            },
            "--skip" => options with { Skip = [.. options.Skip ?? [], .. list] },
            "--keep" => options with { Keep = [.. options.Keep ?? [], .. list] },
            "--time-unit" when options.TimeUnit is null => options with { TimeUnit = TimeUnits.Parse(Value) },
            "--clock" when options.Clock is null => options with
            {
                Clock = Value == "h:mm" ? ClockReading.HoursAndMinutes : ClockReading.MinutesAndSeconds,
            },
            "--decimal" when options.DecimalMark is null => options with
            {
                DecimalMark = Enum.Parse<DecimalMark>(Value, ignoreCase: true),
            },
            _ => null,
        };
    }

    private static bool IsBare(char character) => char.IsAsciiLetterOrDigit(character) || "_-:".Contains(character);
}
