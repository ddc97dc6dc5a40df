using Kdma.Files;
using Kdma.Pipeline;
using Kdma.Scheduling;

namespace Kdma.Study;

/// <summary>One of the user's own instance files, and what its entry says of it.</summary>
/// <param name="Place">Where it is declared.</param>
/// <param name="Wanted">Which of its instances to take; null for all.</param>
/// <param name="FactoryCounts">Each instance is taken once with each. Null stands for the file's own.</param>
/// <param name="Energy">What its entry puts in place of the file's own energy values.</param>
/// <param name="Grouping">Null if neither its entry nor the stage says.</param>
internal sealed record UserFile(
    Node Place,
    string Path,
    ReadOptions Options,
    Node? Wanted,
    IReadOnlyList<int?> FactoryCounts,
    EnergyKeys Energy,
    ConditionKeys Conditions,
    FileGrouping? Grouping
)
{
    public const string GroupingKey = "group-by";

    private static readonly string[] Keys =
    [
        "glob",
        "factories",
        GroupingKey,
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
        .. ConditionKeys.Names,
    ];

    public string Stem => System.IO.Path.GetFileNameWithoutExtension(Path);

    /// <summary>Each entry is a glob, or a glob with what its files do not say.</summary>
    /// <param name="stage">The stage's entry, with <c>files</c> and the default grouping.</param>
    public static UserFile[] Read(Mapping stage, string folder)
    {
        var list = stage["files"];
        var grouping = stage[GroupingKey]?.AsEnum<FileGrouping>();
        var entries = list is Mapping ? [list] : list?.AsList() ?? [];
        return [.. entries.SelectMany(entry => Expand(entry, folder, grouping))];
    }

    /// <summary>The wanted instances with each number of factories, and a note on how they were understood.</summary>
    public List<UserInstance> Import(long seed, Action<string> note)
    {
        var file = InputFile.Load(Session.Shown(Path));
        var held = InKeys(() => InstanceReader.ReadAll(file, Conditions.WithFiles(Options)));
        var chosen = InstanceChoice.Among(held, Wanted, file.Name);
        List<UserInstance> instances = [];
        foreach (var factories in FactoryCounts)
        {
            LoadedInstance[] loaded = [.. chosen.Select(each => InKeys(() => Load(each, factories, seed)))];
            note(NoteOn(chosen, loaded, held.Count, file.Name));
            instances.AddRange(chosen.Zip(loaded, (each, read) => Named(each, factories, read.Instance)));
        }

        return instances;
    }

    private static IEnumerable<UserFile> Expand(Node entry, string folder, FileGrouping? defaultGrouping)
    {
        var settings = (entry as Mapping)?.Allow(Keys) ?? new Mapping(entry, []);
        var glob = entry is Mapping ? settings.Required("glob") : entry;
        var conditions = new ConditionKeys(settings, folder);
        var options = conditions.AddTo(ReadOptionsOf(settings));
        var energy = EnergyKeys.Read(settings);
        var wanted = settings["instance"];
        InstanceChoice.Check(wanted);
        var paths = Glob.Matches(glob, folder);
        var factoryCounts = settings["factories"]?.AsSet(node => (int?)node.AsInt(1, Limits.Factories)) ?? [null];
        var grouping = settings[GroupingKey]?.AsEnum<FileGrouping>() ?? defaultGrouping;
        return paths.Select(path => new UserFile(
            glob,
            path,
            options,
            wanted,
            factoryCounts,
            energy,
            conditions,
            grouping
        ));
    }

    // What is assumed of one instance of a file is assumed of all, so it is said once.
    private static string NoteOn(ChosenInstance[] chosen, LoadedInstance[] loaded, int held, string file)
    {
        if (held == 1)
        {
            return string.Join(' ', loaded[0].Notes);
        }

        var sizes = loaded.DistinctBy(each => (each.Instance.Jobs, each.Instance.Machines)).Count();
        var taken = chosen switch
        {
            [var only] => $"Took instance {only.Label} of the {held} in {file}.",
            _ when sizes == 1 => $"Took {chosen.Length} of the {held} instances in {file}, all of one size.",
            _ => $"Took {chosen.Length} of the {held} instances in {file}, of {sizes} sizes. The first:",
        };
        string[] notes = [taken, loaded[0].Notes[0], .. loaded.SelectMany(each => each.Notes.Skip(1)).Distinct()];
        return string.Join(' ', notes);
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

    private static T InKeys<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException error) when (error.Message.Contains("--", StringComparison.Ordinal))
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

    /// <summary>The name without the number of factories, from which the energy values are drawn.</summary>
    private string ShopName(ChosenInstance chosen) => chosen.Label is null ? Stem : $"{Stem}-{chosen.Label}";

    private UserInstance Named(ChosenInstance chosen, int? factories, Instance instance)
    {
        var suffix = factories is null ? "" : $"-f{factories}";
        return UserInstance.Of(instance, ShopName(chosen) + suffix, this, chosen, suffix);
    }

    private LoadedInstance Load(ChosenInstance chosen, int? factories, long seed)
    {
        var loaded = chosen.Held.Load(factories, Energy.Given());
        if (!Energy.Draws)
        {
            return loaded;
        }

        // Drawing needs the size, so the instance is loaded twice.
        var shop = loaded.Instance;
        var drawn = Energy.Drawn(shop.Jobs, shop.Machines, Rng.Derive(seed, $"energy/{ShopName(chosen)}"));
        return chosen.Held.Load(factories, drawn);
    }
}
