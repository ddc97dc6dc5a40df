using Kdma.Analysis;
using Kdma.Experiments;
using Kdma.Pipeline;
using Kdma.Scheduling;

namespace Kdma.Study;

/// <summary>The grid of generated instances (§5.1), and the user's own files.</summary>
internal static class InstancesStage
{
    public const int MostPerClass = 10_000;
    private const int MostClasses = 10_000;
    private const int DefaultPerClass = 10;
    private const long LongestProcessingTime = 1_000_000_000;

    private static readonly string[] GridKeys =
    [
        "factories",
        "jobs",
        "machines",
        "per-class",
        "processing-time",
        .. EnergyKeys.Names,
    ];

    public static StageKind Kind { get; } =
        new(StageKinds.Instances, "Generates the instances, and reads your own", Read)
        {
            Keys = [.. GridKeys, "files", UserFile.GroupingKey],
        };

    private static StageBody Read(Mapping entry, Settings settings)
    {
        var grid = Grid(entry, settings.Seed);
        var files = UserFile.Read(entry, settings.Folder);
        if (grid.Length + files.Length == 0)
        {
            throw entry.Error($"'{Kind.Name}' needs a grid (factories, jobs and machines), or files");
        }

        return new StageBody((planning, _) => Plan(planning, entry, grid, files));
    }

    private static IEnumerable<Step> Plan(Planning planning, Mapping entry, GenerateInstances[] grid, UserFile[] files)
    {
        planning.UserFiles.AddRange(files.SelectMany(file => file.Conditions.Paths.Prepend(file.Path)).Distinct());
        planning.Classes.AddRange(grid.Select(ClassOf));
        var seed = planning.Study.Settings.Seed;
        UserInstance[] own = [.. files.SelectMany(file => file.Import(seed, planning.NoteOnce))];
        planning.Classes.AddRange(FileClasses.Of(own, [.. planning.Classes], planning.Note));
        if (UnusedKeys(entry, grid.Length > 0, files) is { } warning)
        {
            planning.Note(warning);
        }

        Step[] steps = [.. planning.Classes.Select(each => each.Step)];
        var tables = steps.Select(step => step.Output(StepTables.Instances, step.Id));
        return
        [
            .. steps,
            ParameterList.Step(Kind.Name, [.. planning.Classes.SelectMany(ParameterRows)]),
            new Step(Kind.Name, "all instances", new GatherInstances("results/instances.parquet"), tables),
        ];
    }

    private static GenerateInstances[] Grid(Mapping entry, long seed)
    {
        int[] Axis(string key, int most)
        {
            var sizes = entry[key]?.AsSet(node => node.AsInt(1, most), least: 0) ?? [];
            return [.. sizes.Order()];
        }

        var factories = Axis("factories", Limits.Factories);
        var jobs = Axis("jobs", Limits.Jobs);
        var machines = Axis("machines", Limits.Machines);
        var classes = (long)factories.Length * jobs.Length * machines.Length;
        if (classes > MostClasses)
        {
            throw entry.Error($"the grid has {classes} classes; the most is {MostClasses}");
        }

        var count = entry["per-class"]?.AsInt(1, MostPerClass) ?? DefaultPerClass;
        var times = EnergyKeys.ReadRange(entry["processing-time"], node => node.AsLong(0, LongestProcessingTime));
        var generator = EnergyKeys.Read(entry).Generator();
        generator = generator with { ProcessingTime = times ?? generator.ProcessingTime };

        // In the order of the paper's tables.
        var grid =
            from factoryCount in factories
            from machineCount in machines
            from jobCount in jobs
            select new GenerateInstances(factoryCount, jobCount, machineCount, count, seed, generator);
        return [.. grid];
    }

    private static InstanceClass ClassOf(GenerateInstances grid)
    {
        var step = new Step(Kind.Name, grid.ClassName(), grid);
        return new InstanceClass(grid.ClassName(), grid.Factories, grid.Jobs, grid.Machines, grid.Count, step)
        {
            InstanceNames = [.. Enumerable.Range(1, grid.Count).Select(number => $"{grid.ClassName()}-{number:00}")],
            Parameters =
            [
                new InstanceParameter(ParameterRow.PerClass, $"{grid.Count}"),
                new InstanceParameter(ParameterRow.Seed, $"{grid.Seed}"),
                new InstanceParameter("processing-time", EnergyKeys.Text(grid.Generator.ProcessingTime)),
                .. EnergyKeys.Of(grid.Generator).Describe(),
            ],
        };
    }

    private static IEnumerable<ParameterRow> ParameterRows(InstanceClass instances) =>
        instances.Parameters.Select(parameter => new ParameterRow(
            Stage: Kind.Name,
            Experiment: Kind.Name,
            Experiment.DefaultReading,
            instances.Name,
            Title: instances.Name,
            parameter.Key,
            parameter.Value
        ));

    /// <summary>The stage's own keys shape the grid alone, which is easy to miss in a study of files.</summary>
    private static string? UnusedKeys(Mapping entry, bool hasGrid, UserFile[] files)
    {
        bool SomeFileLacks(string key) => files.Any(file => file.Energy.Describe().All(given => given.Key != key));

        var keys = hasGrid ? EnergyKeys.Names.Where(SomeFileLacks) : GridKeys;
        Scalar[] unused = [.. entry.Only(keys).Entries.Select(each => each.Key)];
        if (unused.Length == 0)
        {
            return null;
        }

        var names = string.Join(", ", unused.Select(key => key.Text));
        var cause = hasGrid
            ? "These keys shape the generated instances, and not the files"
            : "These keys go unused, as they shape generated instances and there is no grid";
        return $"{unused[0].File}:{unused[0].Line}: {cause}: {names}. Files take factories and energy values in their "
            + "own entry, such as { glob: shops/*.csv, factories: [2], idle-power: 3, processing-power: [5, 10] }.";
    }
}
