using Kdma.Analysis;
using Kdma.Experiments;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>What the instances of a class of files have in common, besides their size.</summary>
internal enum FileGrouping
{
    File,
    Size,
    Instance,
}

/// <summary>Groups the user's instances into classes. A class has one size, as its budget may depend on that.</summary>
internal static class FileClasses
{
    /// <summary>First the classes that are one instance and bear its name, by name. Then the others, by size.</summary>
    public static InstanceClass[] Of(UserInstance[] declared, InstanceClass[] grid, Action<string> note)
    {
        // Two globs may match one file.
        UserInstance[] instances =
        [
            .. declared
                .DistinctBy(each => (each.Name, each.File.Path, each.Hash, GroupingOf(each)))
                .OrderBy(each => each.File.Stem, StringComparer.Ordinal)
                .ThenBy(each => each.Chosen.Held.Number),
        ];
        CheckInstanceNames(instances, grid);

        var filesOfMixedSizes = instances
            .Where(each => GroupingOf(each) == FileGrouping.File)
            .GroupBy(each => (each.File.Path, each.FactorySuffix))
            .Where(file => file.DistinctBy(each => each.Size).Count() > 1)
            .Select(file => file.Key)
            .ToHashSet();
        var gridNames = grid.Select(each => each.Name).ToHashSet();
        string NameOfClass(UserInstance each) =>
            GroupingOf(each) switch
            {
                FileGrouping.Instance => each.Name,
                FileGrouping.Size when gridNames.Contains(SizeName(each.Size)) => $"files-{SizeName(each.Size)}",
                FileGrouping.Size => SizeName(each.Size),
                _ when filesOfMixedSizes.Contains((each.File.Path, each.FactorySuffix)) =>
                    $"{each.File.Stem}-{SizeName(each.Size)}",
                _ => each.File.Stem + each.FactorySuffix,
            };

        var groups = instances.GroupBy(NameOfClass).OrderBy(group => group.Key, StringComparer.Ordinal).ToArray();
        foreach (var group in groups)
        {
            CheckClassName(group, gridNames);
        }

        AdviseGrouping(groups, note);
        var classes = groups.Select(group => ClassOf(group.Key, [.. group])).ToLookup(IsNamedAfterItsInstance);
        return [.. classes[true], .. classes[false].OrderBy(each => (each.Factories, each.Jobs, each.Machines))];
    }

    private static FileGrouping GroupingOf(UserInstance instance)
    {
        var grouping = instance.File.Grouping ?? FileGrouping.File;
        return grouping == FileGrouping.File && instance.Chosen.StandsAlone ? FileGrouping.Instance : grouping;
    }

    // As a generated class is named.
    private static string SizeName(InstanceSize size) => $"f{size.Factories}-n{size.Jobs}-m{size.Machines}";

    private static bool IsNamedAfterItsInstance(InstanceClass each) => each.InstanceNames.SequenceEqual([each.Name]);

    private static void CheckInstanceNames(UserInstance[] instances, InstanceClass[] grid)
    {
        var generated = grid.SelectMany(each => each.InstanceNames).ToHashSet();
        Dictionary<string, UserFile> sources = [];
        foreach (var (name, file) in instances.Select(each => (each.Name, each.File)))
        {
            if (generated.Contains(name))
            {
                throw file.Place.Error(
                    $"a generated instance is named '{name}' too; rename {Session.Shown(file.Path)}"
                );
            }

            if (!sources.TryAdd(name, file))
            {
                var first = sources[name];
                var advice =
                    first.Path == file.Path
                        ? $"line {first.Place.Line} takes it from the same file with other keys; keep one, or copy it"
                        : $"rename {Session.Shown(first.Path)} or {Session.Shown(file.Path)}";
                throw file.Place.Error($"two instances are named '{name}'; {advice}");
            }
        }
    }

    // Classes that come to one name by chance must not become one.
    private static void CheckClassName(IGrouping<string, UserInstance> group, HashSet<string> gridNames)
    {
        static (FileGrouping, string, InstanceSize) Origin(UserInstance each) =>
            (GroupingOf(each), GroupingOf(each) == FileGrouping.Size ? "" : each.File.Path, each.Size);

        if (gridNames.Contains(group.Key) || group.DistinctBy(Origin).Count() > 1)
        {
            var file = group.MinBy(each => GroupingOf(each) == FileGrouping.Size)!.File;
            throw file.Place.Error(
                $"two classes of instances are named '{group.Key}'; rename {Session.Shown(file.Path)}"
            );
        }
    }

    private static void AdviseGrouping(IGrouping<string, UserInstance>[] groups, Action<string> note)
    {
        var alone = groups.Where(group => group.Count() == 1).Select(group => group.First());
        var alike = alone.Where(each => each.File.Grouping is null).GroupBy(each => each.Size);
        var count = alike.Where(size => size.Count() > 1).Sum(size => size.Count());
        if (count > 0)
        {
            note(
                $"{count} instances are classes of their own, though each shares its size with another. To test over "
                    + $"the instances of a size, give the stage '{UserFile.GroupingKey}: size'; "
                    + $"'{UserFile.GroupingKey}: file' keeps them apart without this note."
            );
        }
    }

    private static InstanceClass ClassOf(string name, UserInstance[] instances)
    {
        var tables = instances.Select(each => Link.To(each.Table));
        var step = new Step(StageKinds.Instances, name, new GatherInstances(StepTables.Instances), tables);
        var contents = instances.Select(each => new InstanceParameter(ParameterRow.InputPrefix + each.Name, each.Hash));
        var (factories, jobs, machines) = instances[0].Size;
        return new InstanceClass(name, factories, jobs, machines, instances.Length, step)
        {
            InstanceNames = [.. instances.Select(each => each.Name)],
            Parameters = [.. EnergyParameters(instances), .. contents],
        };
    }

    /// <summary>Once for the class, unless its instances come from entries that differ.</summary>
    private static IEnumerable<InstanceParameter> EnergyParameters(UserInstance[] instances)
    {
        static IEnumerable<InstanceParameter> OfOne(UserInstance instance) =>
            instance.File.Energy.Describe().Select(given => given with { Key = $"{given.Key} of {instance.Name}" });

        var energy = instances[0].File.Energy;
        return instances.All(each => each.File.Energy == energy) ? energy.Describe() : instances.SelectMany(OfOne);
    }
}
