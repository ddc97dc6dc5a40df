using System.Security.Cryptography;
using System.Text.Json;
using Kdma.Analysis;
using Kdma.Experiments;
using Kdma.Files;
using Kdma.Pipeline;
using Kdma.Scheduling;

namespace Kdma.Study;

/// <summary>One of the user's own instance files, which forms a class of its own.</summary>
/// <param name="ShopName">Its name without the number of factories, from which its energy values are drawn.</param>
/// <param name="Energy">What its entry puts in place of the file's own energy values.</param>
internal sealed record UserFile(string ShopName, string Path, ReadOptions Options, EnergyKeys Energy)
{
    // The published hash of a file's values depends on it, so it may not change.
    private const int RowsPerHash = 1000;

    private static readonly string[] Keys =
    [
        "glob",
        "factories",
        "time-unit",
        "rows",
        "machines",
        "instance",
        "sheet",
        "header",
        "job-names",
        "quantity",
        "skip",
        "keep",
        "hidden",
        "block",
        "operations",
        "step",
        "route",
        "unit-column",
        "clock",
        "decimal",
        "encoding",
        .. EnergyKeys.Names,
    ];

    public string Name => Options.Factories is { } factories ? $"{ShopName}-f{factories}" : ShopName;

    /// <summary>Each entry is a glob, or a glob with what its files do not say. The result is sorted by name.</summary>
    public static UserFile[] Read(Node? list, string folder)
    {
        var entries = list is Mapping ? [list] : list?.AsList() ?? [];
        var files = entries.SelectMany(entry => Expand(entry, folder));
        return [.. files.Distinct().OrderBy(file => file.Name, StringComparer.Ordinal)];
    }

    /// <summary>
    /// The step's input is the instance as it was understood, so a file saved again in another form reruns nothing.
    /// </summary>
    public InstanceClass Import(long seed, Action<string> note)
    {
        var (instance, notes) = Load(seed);
        note(string.Join(' ', notes));

        InstanceRow[] rows = [.. InstanceRow.Of(instance).Select(row => row with { Instance = Name })];
        var table = new MemoryStream();
        ParquetTable.Write(table, rows);
        var input = Link.To(Blob.Of(Name, table.ToArray()));
        var step = new Step(StageKinds.Instances, Name, new GatherInstances(StepTables.Instances), input);
        var content = new InstanceParameter(ParameterRow.InputPrefix + Name, HashOfValues(rows));
        return new InstanceClass(Name, instance.Factories, instance.Jobs, instance.Machines, Count: 1, step)
        {
            Parameters = [.. Energy.Describe(), content],
        };
    }

    // Not the table's hash, which follows the version of the Parquet library too.
    private static string HashOfValues(InstanceRow[] rows)
    {
        static byte[] HashOfChunk(InstanceRow[] chunk) => SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(chunk));

        byte[] hashes = [.. rows.Chunk(RowsPerHash).SelectMany(HashOfChunk)];
        return Blob.HashOf(hashes);
    }

    /// <summary>One for each file that the entry matches, and each number of factories that it lists.</summary>
    private static IEnumerable<UserFile> Expand(Node entry, string folder)
    {
        var settings = (entry as Mapping)?.Allow(Keys) ?? new Mapping(entry, []);
        var glob = entry is Mapping ? settings.Required("glob") : entry;
        var options = ReadOptionsOf(settings);
        var energy = EnergyKeys.Read(settings);
        var suffix = options.Instance is null ? "" : $"-{options.Instance}";
        var paths = Glob.Matches(glob, folder);
        var factoryCounts = settings["factories"]?.AsSet(node => (int?)node.AsInt(1, Limits.Factories)) ?? [null];
        foreach (var path in paths)
        {
            var shop = System.IO.Path.GetFileNameWithoutExtension(path) + suffix;
            foreach (var factories in factoryCounts)
            {
                yield return new UserFile(shop, path, options with { Factories = factories }, energy);
            }
        }
    }

    // Each key is the tool's flag of that name.
    private static ReadOptions ReadOptionsOf(Mapping settings)
    {
        IReadOnlyList<string>? List(string key) => settings[key]?.AsSet(node => node.AsText());
        return new ReadOptions
        {
            TimeUnit = ReadTimeUnit(settings["time-unit"]),
            Rows = settings["rows"]?.AsEnum<RowsAre>(),
            Machines = List("machines"),
            Instance = settings["instance"]?.AsText(),
            Sheet = settings["sheet"]?.AsText(),
            Header = settings["header"] is { } header ? header.AsOneOf(["yes", "no"], "answer") == "yes" : null,
            JobNames = settings["job-names"]?.AsText(),
            Quantity = settings["quantity"]?.AsText(),
            Skip = List("skip"),
            Keep = List("keep"),
            Hidden = settings["hidden"]?.AsEnum<HiddenCells>(),
            Block = settings["block"]?.AsText(),
            Operations = List("operations"),
            Step = settings["step"]?.AsText(),
            Route = List("route"),
            UnitColumn = settings["unit-column"]?.AsText(),
            Clock = ReadClock(settings["clock"]),
            DecimalMark = settings["decimal"]?.AsEnum<DecimalMark>(),
            Encoding = settings["encoding"]?.AsText(),
        };
    }

    private static ClockReading? ReadClock(Node? clock) =>
        clock?.AsOneOf(["h:mm", "m:ss"], "clock") switch
        {
            null => null,
            "h:mm" => ClockReading.HoursAndMinutes,
            _ => ClockReading.MinutesAndSeconds,
        };

    private static LoadedInstance ReadInKeys(InputFile file, ReadOptions options)
    {
        try
        {
            return InstanceReader.Read(file, options);
        }
        catch (InputException error) when (error.Cause.Contains("--", StringComparison.Ordinal))
        {
            const string Advice =
                "In the study's file, a flag is a key of this file's entry under 'files', "
                + "and a list goes in brackets: --skip \"7,9\" is skip: [7, 9].";
            throw new InputException(error.File, error.Line, error.Column, $"{error.Cause}\n{Advice}", error.Sheet);
        }
    }

    private static TimeUnit? ReadTimeUnit(Node? unit) =>
        unit?.AsOneOf(["h", "min", "s"], "time unit") switch
        {
            null => null,
            "h" => TimeUnit.Hours,
            "min" => TimeUnit.Minutes,
            _ => TimeUnit.Seconds,
        };

    private LoadedInstance Load(long seed)
    {
        var file = InputFile.Load(Session.Shown(Path));
        var loaded = ReadInKeys(file, Options with { Energy = Energy.Given() });
        if (!Energy.Draws)
        {
            return loaded;
        }

        // Drawing needs the size, so the file is read twice.
        var shop = loaded.Instance;
        var drawn = Energy.Drawn(shop.Jobs, shop.Machines, Rng.Derive(seed, $"energy/{ShopName}"));
        return InstanceReader.Read(file, Options with { Energy = drawn });
    }
}
