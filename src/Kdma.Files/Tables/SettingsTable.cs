using Kdma.Files.Calendar;
using Kdma.Scheduling;

namespace Kdma.Files.Tables;

/// <summary>Reads a workbook's settings: a name and a value in each row. What stands after them is a remark.</summary>
internal static class SettingsTable
{
    public const string Factories = "factories";
    public const string Unit = "time unit";
    public const string Start = "start";
    public const string TimeZone = "time zone";
    public const string Shifts = "shifts";
    public const string Holidays = "holidays";

    private static readonly string[] Names =
    [
        Factories,
        Unit,
        EnergyTables.ElectricityEmission,
        Start,
        TimeZone,
        Shifts,
        Holidays,
    ];

    public static Shop WithSettings(this Shop shop, Grid grid, ReadOptions options, List<string> notes)
    {
        foreach (var row in grid.Rows)
        {
            var name = row.First(cell => cell.IsFilled);
            if (EnergyTables.Find(Names, name.Text) is { } setting)
            {
                shop = With(shop, setting, Grid.At(row, name.Column), grid, options);
            }
            else
            {
                notes.Add($"Ignored {Wording.Quote(name.Text)} in {grid.Place}: not a setting.");
            }
        }

        return shop;
    }

    private static Shop With(Shop shop, string setting, Cell value, Grid grid, ReadOptions options)
    {
        var source = grid.Source;
        var typed = TypedValue.OfCell(value, source);
        var calendar = shop.Calendar;
        decimal Emission() =>
            source.Number(value, Quantity.Emission, options.DecimalMark ?? CellNumbers.MarkOf([value], grid.UsualMark));

        return setting switch
        {
            Factories => shop with { Factories = FactoryCount(value, source) },
            Unit => shop with
            {
                TimeUnit = TimeUnits.Parse(value.Text)
                    ?? throw source.Error(value, "the time unit must be h, min or s"),
            },
            Start => shop with { Calendar = calendar with { Start = typed } },
            TimeZone => shop with { Calendar = calendar with { TimeZone = typed } },
            Shifts => shop with { Calendar = calendar with { Shifts = Joined(calendar.Shifts, typed) } },
            Holidays => shop with { Calendar = calendar with { Holidays = Joined(calendar.Holidays, typed) } },
            _ => shop with { Energy = shop.Energy with { ElectricityEmission = Emission() } },
        };
    }

    // Shifts and holidays may take several rows.
    private static TypedValue? Joined(TypedValue? earlier, TypedValue? later) =>
        earlier is null || later is null ? earlier ?? later : later with { Text = $"{earlier.Text}; {later.Text}" };

    private static int FactoryCount(Cell cell, Source source)
    {
        if (cell.Whole is not (>= 1 and <= Limits.Factories))
        {
            throw source.Error(cell, $"the number of factories must be a whole number from 1 to {Limits.Factories}");
        }

        return (int)cell.Whole;
    }
}
