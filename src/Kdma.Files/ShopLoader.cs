using Kdma.Files.Conditions;
using Kdma.Files.Emissions;
using Kdma.Files.Tables;
using Kdma.Scheduling;

namespace Kdma.Files;

/// <summary>Completes what a file says of a shop from its side files, the options and the defaults.</summary>
internal static class ShopLoader
{
    public static LoadedInstance Load(InputFile file, Shop shop, ReadOptions options, List<string> notes)
    {
        List<string> assumed = [];
        T Assume<T>(T value, string note)
        {
            assumed.Add(note);
            return value;
        }

        shop = WithEnergyFiles(shop, options, notes);
        if (shop.Times.Any(row => row.Any(time => time != decimal.Round(time, Limits.TimeDecimals))))
        {
            notes.Add($"Rounded the times to {Limits.TimeDecimals} decimal places.");
        }

        var factories = options.Factories ?? shop.Factories ?? Assume(1, "1 factory (--factories)");
        var unit = options.TimeUnit ?? shop.TimeUnit ?? Assume(TimeUnit.Hours, "times in hours (--time-unit)");
        var calendar = shop.Calendar.Under(options).ToCalendar(options.Dates, assumed);
        var reader = new ConditionReader(shop, unit, calendar, options, notes);
        var conditions = reader.Read();
        var series = reader.ReadGrids();

        // A grid takes the place of the single value, so that is not assumed.
        var given = options.Energy.Over(shop.Energy);
        given =
            series.Count > 0 || conditions.GridEmission is not null ? given with { ElectricityEmission = 0 } : given;
        var energy = given.Complete(unit.Symbol(), assumed);
        var name = shop.Name ?? Path.GetFileNameWithoutExtension(file.Name);
        var instance = Checked(file, () =>
            new Instance(conditions, factories, shop.Times, energy, unit, name, shop.JobNames, shop.MachineNames)
        );
        notes.Insert(
            0,
            $"Read {Wording.Count(instance.Jobs, "job")} on {Wording.Count(instance.Machines, "machine")} "
                + $"for {Wording.Count(instance.Factories, "factory", "factories")} from {file.Name} ({shop.Layout})."
        );
        if (calendar is not null)
        {
            notes.Add($"Calendar: {calendar.Description}.");
        }

        if (assumed.Count > 0)
        {
            notes.Add($"Assumed {string.Join(", ", assumed)}.");
        }

        var loaded = new LoadedInstance(instance, notes)
        {
            AssumedEnergy = EnergySettings.MissingFrom(given),
            Calendar = calendar,
            FamilyNames = reader.FamilyNames,
        };
        return series.Count == 0 ? loaded : OnGrid(file, loaded, new WorkingGrid(series), until: 0);
    }

    private static Shop WithEnergyFiles(Shop shop, ReadOptions options, List<string> notes)
    {
        if (options.MachineFile is { } machineFile)
        {
            shop = shop.WithMachineValues(SideFile.Read(machineFile, Workbook.MachinesSheet, options), options, notes);
        }

        if (options.PowerFile is { } powerFile)
        {
            shop = shop.WithPower(SideFile.Read(powerFile, Workbook.PowerSheet, options), options, notes);
        }

        return shop;
    }

    private static LoadedInstance OnGrid(InputFile file, LoadedInstance flat, WorkingGrid grid, decimal until)
    {
        List<string> notes = [.. flat.Notes];
        return flat with
        {
            Instance = Checked(file, () => grid.AddTo(flat.Instance, until, notes)),
            Notes = notes,
            ExtendGrid = time => OnGrid(file, flat, grid, Math.Max(time, until)),
        };
    }

    private static Instance Checked(InputFile file, Func<Instance> build)
    {
        try
        {
            return build();
        }
        catch (ArgumentException error)
        {
            throw file.Error(error.Message);
        }
    }
}
