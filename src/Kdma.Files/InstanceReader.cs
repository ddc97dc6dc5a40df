using Kdma.Files.Benchmarks;
using Kdma.Files.Json;
using Kdma.Files.Tables;
using Kdma.Scheduling;

namespace Kdma.Files;

/// <summary>An instance, and how its file was understood.</summary>
/// <param name="Instance">The instance.</param>
/// <param name="Notes">Sentences for the user: what was read, ignored and assumed.</param>
public sealed record LoadedInstance(Instance Instance, IReadOnlyList<string> Notes)
{
    /// <summary>The energy values that neither the files nor the options gave.</summary>
    internal IReadOnlyList<EnergySetting> AssumedEnergy { get; init; } = [];
}

/// <summary>Reads an instance from JSON, CSV, a workbook or a benchmark file.</summary>
public static class InstanceReader
{
    /// <summary>
    /// Recognises the format by the content, and completes the instance from the options and the defaults.
    /// </summary>
    /// <exception cref="InputException">The file is malformed, ambiguous or beyond the limits.</exception>
    public static LoadedInstance Read(InputFile file, ReadOptions? options = null) =>
        Read(file, options ?? new ReadOptions(), new Account());

    /// <summary>Also enters the role of each part of a table into the account, as far as it gets.</summary>
    internal static LoadedInstance Read(InputFile file, ReadOptions options, Account account)
    {
        try
        {
            return ReadOrDoubt(file, options, account);
        }
        catch (DoubtException doubt)
        {
            throw Doubts.Explain(doubt, options, settled => ReadOrDoubt(file, settled, new Account()));
        }
    }

    /// <summary>
    /// Every instance of a benchmark file, which is parsed once. A file of any other format holds one, and is read when
    /// that is loaded. <see cref="ReadOptions.Instance"/> is not used.
    /// </summary>
    /// <exception cref="InputException">The file is malformed, ambiguous or beyond the limits.</exception>
    public static IReadOnlyList<HeldInstance> ReadAll(InputFile file, ReadOptions? options = null)
    {
        options = (options ?? new ReadOptions()) with { Instance = null };
        List<string> notes = [];
        HeldInstance Held(BenchmarkEntry entry, int index) =>
            new(index + 1, entry.Shop.Name, options, final =>
                Load(file, entry.Shop, final, [.. notes, .. entry.Notes])
            );

        return BenchmarkEntries(file, options, notes) is { } entries
            ? [.. entries.Select(Held)]
            : [new HeldInstance(number: 1, name: null, options, final => Read(file, final))];
    }

    private static IEnumerable<BenchmarkEntry>? BenchmarkEntries(
        InputFile file,
        ReadOptions options,
        List<string> notes
    )
    {
        if (Workbook.LooksLikeWorkbook(file) || options.Sheet is not null || options.TableFlag() is not null)
        {
            return null;
        }

        var text = Decode(file, options, notes);
        return JsonPart.LooksLikeJson(file.Name, text)
            ? null
            : BenchmarkFile.TryReadAll(new Source(file.Name), text, options);
    }

    private static LoadedInstance ReadOrDoubt(InputFile file, ReadOptions options, Account account)
    {
        List<string> notes = [];
        var shop = ReadShop(file, options, account, notes);
        return Load(file, shop, options, notes);
    }

    private static LoadedInstance Load(InputFile file, Shop shop, ReadOptions options, List<string> notes)
    {
        if (options.MachineFile is { } machineFile)
        {
            shop = shop.WithMachineValues(ReadGrid(machineFile, Workbook.MachinesSheet, options), options, notes);
        }

        if (options.PowerFile is { } powerFile)
        {
            shop = shop.WithPower(ReadGrid(powerFile, Workbook.PowerSheet, options), options, notes);
        }

        if (shop.Times.Any(row => row.Any(time => time != decimal.Round(time, Limits.TimeDecimals))))
        {
            notes.Add($"Rounded the times to {Limits.TimeDecimals} decimal places.");
        }

        List<string> assumed = [];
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

        var assumedEnergy = EnergySettings.MissingFrom(options.Energy.Over(shop.Energy));
        return new LoadedInstance(instance, notes) { AssumedEnergy = assumedEnergy };
    }

    private static Shop ReadShop(InputFile file, ReadOptions options, Account account, List<string> notes)
    {
        if (Workbook.LooksLikeWorkbook(file))
        {
            RefuseIfGiven(file, "--instance", options.Instance is not null, "a workbook");
            return new WorkbookShop(file).ReadShop(options, account, notes);
        }

        var text = Decode(file, options, notes);
        var source = new Source(file.Name);
        RefuseIfGiven(file, "--sheet", options.Sheet is not null, "a text file");
        if (JsonPart.LooksLikeJson(file.Name, text))
        {
            RefuseIfGiven(file, "--instance", options.Instance is not null, "instance JSON");
            RefuseIfGiven(file, options.TableFlag() ?? "", options.TableFlag() is not null, "instance JSON");
            RefuseIfGiven(file, "--rows machines", options.Rows == RowsAre.Machines, "instance JSON");
            return InstanceJson.Read(JsonPart.Parse(file.Name, text), options, notes);
        }

        if (options.TableFlag() is null && BenchmarkFile.TryRead(source, text, options, notes) is { } benchmark)
        {
            return benchmark;
        }

        RefuseIfGiven(file, "--instance", options.Instance is not null, "a single table");
        var grid = new DelimitedText(source, text, options.DecimalMark).ToGrid();
        return TableReader.ReadTimes(grid, options, account, notes);
    }

    private static string Decode(InputFile file, ReadOptions options, List<string> notes)
    {
        var (text, encoding, guessed) = TextDecoder.Decode(file, options.Encoding);
        if (guessed)
        {
            notes.Add($"The file is not Unicode, so it was read as {encoding}. If names look wrong, give --encoding.");
        }

        return text;
    }

    private static void RefuseIfGiven(InputFile file, string flag, bool given, string format)
    {
        if (given)
        {
            throw file.Error($"{flag} does not apply to {format}");
        }
    }

    private static Grid ReadGrid(InputFile file, string role, ReadOptions options)
    {
        if (Workbook.LooksLikeWorkbook(file))
        {
            return new WorkbookShop(file).ReadRole(role);
        }

        var text = TextDecoder.Decode(file, options.Encoding).Text;
        return new DelimitedText(new Source(file.Name), text, options.DecimalMark).ToGrid();
    }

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
        var name = shop.Name ?? Path.GetFileNameWithoutExtension(file.Name);
        try
        {
            return new Instance(factories, shop.Times, energy, unit, name, shop.JobNames, shop.MachineNames);
        }
        catch (ArgumentException error)
        {
            throw file.Error(error.Message);
        }
    }
}
