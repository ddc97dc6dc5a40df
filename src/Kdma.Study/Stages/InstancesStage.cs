using Kdma.Experiments;
using Kdma.Pipeline;
using Kdma.Scheduling;

namespace Kdma.Study;

/// <summary>The grid of generated instances (§5.1), and the user's own files.</summary>
internal static class InstancesStage
{
    private const int MostClasses = 10_000;

    public static StageKind Kind { get; } = new(StageKinds.Instances, "Generates the instances, and reads your own", Read)
    {
        Keys =
        [
            "factories", "jobs", "machines", "per-class", "processing-time", "processing-power", "auxiliary-emission",
            "idle-power", "electricity-emission", "switch-emission", "switch-time", "files",
        ],
    };

    private static StageBody Read(Mapping entry, Settings settings)
    {
        var grid = Grid(entry, settings.Seed);
        var files = UserFile.Read(entry["files"], settings.Folder);
        return grid.Length + files.Length == 0 ? throw entry.Error("'instances' needs a grid (factories, jobs and machines), or files") : new StageBody(Plan);

        IEnumerable<Step> Plan(Planning planning, Stage stage)
        {
            planning.UserFiles.AddRange(files.Select(file => file.Path));
            planning.Classes.AddRange(grid.Select(each =>
                new InstanceClass(each.ClassName(), each.Factories, each.Jobs, each.Machines, each.Count, new Step(stage.Name, each.ClassName(), each))));
            planning.Classes.AddRange(files.Select(file => file.Import(planning.Note)));
            if (planning.Classes.CountBy(each => each.Name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
            {
                throw entry.Error($"two classes of instances are named '{repeated}'; rename the file");
            }

            Step[] steps = [.. planning.Classes.Select(each => each.Step)];
            return [.. steps, new Step(stage.Name, "all instances", new GatherInstances("results/instances.parquet"), steps.Select(step => step.Output("instances", step.Id)))];
        }
    }

    private static GenerateInstances[] Grid(Mapping entry, long seed)
    {
        int[] Axis(string key, int most) => [.. (entry[key]?.AsSet(node => node.AsInt(1, most), least: 0) ?? []).Order()];
        var (factories, jobs, machines) = (Axis("factories", Limits.Factories), Axis("jobs", Limits.Jobs), Axis("machines", Limits.Machines));
        if ((long)factories.Length * jobs.Length * machines.Length is > MostClasses and var classes)
        {
            throw entry.Error($"the grid has {classes} classes; the most is {MostClasses}");
        }

        var (count, generator) = (entry["per-class"]?.AsInt(1, 10_000) ?? 10, Generator(entry));

        // In the order of the paper's tables.
        return [.. from f in factories from m in machines from n in jobs select new GenerateInstances(f, n, m, count, seed, generator)];
    }

    private static InstanceGenerator Generator(Mapping entry)
    {
        var paper = new InstanceGenerator();
        decimal? Value(string key) => entry[key]?.AsDecimal(0, Limits.EnergyValue);
        Interval? Range(string key, Func<Node, decimal> read) => entry[key] is not { } range ? null : range.AsList().Select(read).ToArray() switch
        {
            [var only] => new Interval(only, only),
            [var least, var most] when least <= most => new Interval(least, most),
            _ => throw range.Error($"'{key}' must be one value, or [least, most]"),
        };

        return new InstanceGenerator
        {
            ProcessingTime = Range("processing-time", node => node.AsLong(0, 1_000_000_000)) ?? paper.ProcessingTime,
            ProcessingPower = Range("processing-power", node => node.AsDecimal(0, Limits.EnergyValue)) ?? paper.ProcessingPower,
            AuxiliaryEmission = Range("auxiliary-emission", node => node.AsDecimal(0, 100_000)) ?? paper.AuxiliaryEmission,
            Energy = new Energy
            {
                IdlePower = [Value("idle-power") ?? paper.Energy.IdlePower[0]],
                SwitchEmission = [Value("switch-emission") ?? paper.Energy.SwitchEmission[0]],
                SwitchTime = [Value("switch-time") ?? paper.Energy.SwitchTime[0]],
                ElectricityEmission = Value("electricity-emission") ?? paper.Energy.ElectricityEmission,
            },
        };
    }
}
