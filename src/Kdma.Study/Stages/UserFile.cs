using Kdma.Experiments;
using Kdma.Files;
using Kdma.Pipeline;
using Kdma.Scheduling;
using Microsoft.Extensions.FileSystemGlobbing;

namespace Kdma.Study;

/// <summary>One of the user's own instance files, which forms a class of its own.</summary>
internal sealed record UserFile(string Name, string Path, ReadOptions Options)
{
    /// <summary>Each entry is a glob, or a glob with what its files do not say. The result is sorted by name.</summary>
    public static UserFile[] Read(Node? entries, string folder) =>
    [
        .. (entries is Mapping ? [entries] : entries?.AsList() ?? []).SelectMany(entry => Expand(entry, folder)).Distinct().OrderBy(file => file.Name, StringComparer.Ordinal),
    ];

    /// <summary>The step's input is the instance as it was understood, so a file saved again in another form reruns nothing.</summary>
    public InstanceClass Import(Action<string> note)
    {
        var (instance, notes) = InstanceReader.Read(InputFile.Load(Session.Shown(Path)), Options);
        note(string.Join(' ', notes));
        var table = new MemoryStream();
        ParquetTable.Write(table, InstanceRow.Of(instance).Select(row => row with { Instance = Name }));
        var step = new Step(StageKinds.Instances, Name, new GatherInstances("instances"), Link.To(Blob.Of(Name, table.ToArray())));
        return new InstanceClass(Name, instance.Factories, instance.Jobs, instance.Machines, 1, step);
    }

    private static IEnumerable<UserFile> Expand(Node entry, string folder)
    {
        var settings = (entry as Mapping)?.Allow("glob", "factories", "time-unit", "rows", "machines", "instance", "sheet");
        var options = new ReadOptions
        {
            TimeUnit = settings?["time-unit"]?.AsOneOf(["h", "min", "s"], "time unit") switch { null => null, "h" => TimeUnit.Hours, "min" => TimeUnit.Minutes, _ => TimeUnit.Seconds },
            Rows = settings?["rows"]?.AsEnum<RowsAre>(),
            Machines = settings?["machines"]?.AsSet(node => node.AsText()),
            Instance = settings?["instance"]?.AsText(),
            Sheet = settings?["sheet"]?.AsText(),
        };
        return from path in Matches(settings?.Required("glob") ?? entry, folder)
               from factories in settings?["factories"]?.AsSet(node => (int?)node.AsInt(1, Limits.Factories)) ?? [null]
               let name = System.IO.Path.GetFileNameWithoutExtension(path) + (options.Instance is null ? "" : $"-{options.Instance}") + (factories is null ? "" : $"-f{factories}")
               select new UserFile(name, path, options with { Factories = factories });
    }

    private static string[] Matches(Node glob, string folder)
    {
        var (pattern, root) = (glob.AsText(), System.IO.Path.GetPathRoot(glob.AsText()) ?? "");
        try
        {
            string[] found = [.. new Matcher(StringComparison.Ordinal).AddInclude(pattern[root.Length..]).GetResultsInFullPath(root.Length > 0 ? root : folder)];
            return found.Length > 0 ? found : throw glob.Error($"no file matches '{pattern}'");
        }
        catch (ArgumentException error)
        {
            throw glob.Error($"'{pattern}' is not a glob: {error.Message}");
        }
    }
}
