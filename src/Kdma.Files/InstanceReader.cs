using Kdma.Files.Benchmarks;
using Kdma.Files.Json;
using Kdma.Files.Tables;
using Kdma.Scheduling;

namespace Kdma.Files;

/// <summary>An instance, and how its file was understood.</summary>
/// <param name="Instance">The instance.</param>
/// <param name="Notes">Sentences for the user: what was read, ignored and assumed.</param>
public sealed record LoadedInstance(Instance Instance, IReadOnlyList<string> Notes);

/// <summary>Reads an instance from JSON, CSV, a workbook or a benchmark file.</summary>
public static class InstanceReader
{
    /// <summary>Recognises the format by the content, and completes the instance from the options and the defaults.</summary>
    /// <exception cref="InputException">The file is malformed, ambiguous or beyond the limits.</exception>
    public static LoadedInstance Read(InputFile file, ReadOptions? options = null)
    {
        options ??= new ReadOptions();
        List<string> notes = [],
            assumed = [];
        var shop = ReadShop(file, options, notes);
        shop = options.MachineFile is { } machines
            ? shop.WithMachineValues(ReadGrid(machines, Workbook.MachinesSheet, options), options, notes)
            : shop;
        shop = options.PowerFile is { } power
            ? shop.WithPower(ReadGrid(power, Workbook.PowerSheet, options), options, notes)
            : shop;
        if (shop.Times.Any(row => row.Any(time => time != decimal.Round(time, Limits.TimeDecimals))))
        {
            notes.Add($"Rounded the times to {Limits.TimeDecimals} decimal places.");
        }

        var instance = Complete(file, shop, options, assumed);
        notes.Insert(
            0,
            $"Read {Wording.Count(instance.Jobs, "job")} on {Wording.Count(instance.Machines, "machine")} "
                + $"for {Wording.Count(instance.Factories, "factory", "factories")} from {file.Name} ({shop.Layout})."
        );
        if (assumed.Count > 0)
        {
            notes.Add($"Assumed {string.Join(", ", assumed)}.");
        }

        return new LoadedInstance(instance, notes);
    }

    private static Shop ReadShop(InputFile file, ReadOptions options, List<string> notes)
    {
        if (Workbook.LooksLikeWorkbook(file))
        {
            RefuseUnused(file, "a workbook", ("--instance", options.Instance));
            return new Workbook(file).ReadShop(options, notes);
        }

        var (text, encoding, guessed) = TextDecoder.Decode(file, options.Encoding);
        if (guessed)
        {
            notes.Add($"The file is not Unicode, so it was read as {encoding}. If names look wrong, give --encoding.");
        }

        var source = new Source(file.Name);
        RefuseUnused(file, "a text file", ("--sheet", options.Sheet));
        if (JsonPart.LooksLikeJson(file.Name, text))
        {
            RefuseUnused(
                file,
                "instance JSON",
                ("--instance", options.Instance),
                ("--machines", options.Machines),
                ("--rows machines", options.Rows == RowsAre.Machines ? "" : null)
            );
            return InstanceJson.Read(JsonPart.Parse(file.Name, text), options, notes);
        }

        if (options.Machines is null && BenchmarkFile.TryRead(source, text, options, notes) is { } benchmark)
        {
            return benchmark;
        }

        RefuseUnused(file, "a single table", ("--instance", options.Instance));
        return JobTable.Read(
            new DelimitedText(source, text, options.DecimalMark).ToGrid(),
            Quantity.Time,
            options,
            notes
        );
    }

    private static void RefuseUnused(InputFile file, string format, params (string Flag, object? Value)[] options)
    {
        if (options.FirstOrDefault(option => option.Value is not null).Flag is { } flag)
        {
            throw file.Error($"{flag} does not apply to {format}");
        }
    }

    private static Grid ReadGrid(InputFile file, string role, ReadOptions options) =>
        Workbook.LooksLikeWorkbook(file)
            ? new Workbook(file).ReadRole(role)
            : new DelimitedText(
                new Source(file.Name),
                TextDecoder.Decode(file, options.Encoding).Text,
                options.DecimalMark
            ).ToGrid();

    private static Instance Complete(InputFile file, Shop shop, ReadOptions options, List<string> assumed)
    {
        T Assume<T>(T value, string note)
        {
            assumed.Add(note);
            return value;
        }

        var factories = options.Factories ?? shop.Factories ?? Assume(1, "1 factory (--factories)");
        var unit = options.TimeUnit ?? shop.TimeUnit ?? Assume(TimeUnit.Hours, "times in hours (--time-unit)");
        var energy = options.Energy.Over(shop.Energy).Complete(unit.Symbol(), assumed);
        try
        {
            return new Instance(
                factories,
                shop.Times,
                energy,
                unit,
                shop.Name ?? Path.GetFileNameWithoutExtension(file.Name),
                shop.JobNames,
                shop.MachineNames
            );
        }
        catch (ArgumentException error)
        {
            throw file.Error(error.Message);
        }
    }
}
