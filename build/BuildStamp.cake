using System.Security.Cryptography;
using System.Text.RegularExpressions;
using IO = System.IO;

enum BuildState
{
    Current,
    Changed,

    // MSBuild goes by dates, and misses a file that was changed but kept an older one.
    HiddenFromMsBuild,
}

// The content of everything that went into the last build here, and of what came out. While both are the same, the
// build is skipped. The outputs count too, as another build may have replaced them.
sealed class BuildStamp
{
    static readonly string[] Settings =
    [
        "global.json", "nuget.config", "NuGet.Config", "NuGet.config", ".editorconfig", ".globalconfig",
        "Directory.Build.props", "Directory.Build.targets", "Directory.Build.rsp", "Directory.Packages.props",
    ];

    readonly string root;
    readonly string outputs;
    readonly string path;
    Dictionary<string, string> inputsBefore;

    public BuildStamp(string root)
    {
        this.root = IO.Path.GetFullPath(root);
        Project = IO.Path.Combine(this.root, "build");
        outputs = IO.Path.Combine(Project, "bin", "Release", "net10.0");
        path = IO.Path.Combine(Project, "obj", "cake.stamp");
    }

    public string Project { get; }

    public string Program => IO.Path.Combine(outputs, "Build.dll");

    public BuildState Check()
    {
        inputsBefore = Inputs();
        if (!IO.File.Exists(Program))
        {
            return BuildState.Changed;
        }

        // Of a build that was made in another way, nothing is known.
        if (!IO.File.Exists(path))
        {
            return BuildState.HiddenFromMsBuild;
        }

        var stamped = IO.File.ReadAllLines(path).ToHashSet();
        var stampedAt = IO.File.GetLastWriteTimeUtc(path);
        var inputs = Lines(inputsBefore).ToList();
        var built = Lines(Outputs()).ToList();
        if (stamped.SetEquals(inputs.Concat(built)))
        {
            return BuildState.Current;
        }

        var changed = inputsBefore.Keys.Zip(inputs).Where(input => !stamped.Contains(input.Second));
        var keptOldDate = changed.Any(input => IO.File.GetLastWriteTimeUtc(input.First) <= stampedAt);
        return keptOldDate || !built.All(stamped.Contains) ? BuildState.HiddenFromMsBuild : BuildState.Changed;
    }

    // A file that was edited during the build may or may not be in it, so that build is not vouched for.
    public void Write()
    {
        IO.File.Delete(path);
        if (Lines(Inputs()).SequenceEqual(Lines(inputsBefore)))
        {
            IO.File.WriteAllLines(path, Lines(inputsBefore).Concat(Lines(Outputs())));
        }
    }

    static IEnumerable<string> Lines(Dictionary<string, string> hashes) =>
        hashes.Select(file => $"{file.Value} {file.Key}");

    static Dictionary<string, string> Hashes(IEnumerable<string> files) =>
        files.Distinct().Order(StringComparer.Ordinal).ToDictionary(file => file, HashOf);

    static string HashOf(string file) => Convert.ToHexString(SHA256.HashData(IO.File.ReadAllBytes(file)));

    static IEnumerable<string> FilesIn(string folder)
    {
        var isProject = IO.Directory.EnumerateFiles(folder, "*.csproj").Any();
        var inner = IO.Directory.GetDirectories(folder)
            .Where(each => !isProject || IO.Path.GetFileName(each) is not ("bin" or "obj"));
        return IO.Directory.GetFiles(folder).Concat(inner.SelectMany(FilesIn));
    }

    // Such as pipeline.yaml, which is built in as the template of `kdma init`. A pattern stands for its whole folder.
    static IEnumerable<string> NamedOutside(string projectFile)
    {
        var folder = IO.Path.GetDirectoryName(projectFile);
        foreach (Match named in Regex.Matches(IO.File.ReadAllText(projectFile), @"(?<![\w.])\.\.[/\\][^"";*<]*(\*)?"))
        {
            var target = IO.Path.GetFullPath(named.Value.TrimEnd('*').Replace('\\', '/'), folder);
            var isPattern = named.Groups[1].Success;
            foreach (var file in isPattern ? FilesIn(IO.Path.GetDirectoryName(target)) : [target])
            {
                yield return file;
            }
        }
    }

    Dictionary<string, string> Inputs()
    {
        List<string> files = [.. FilesIn(IO.Path.Combine(root, "src")), .. FilesIn(Project)];
        files.AddRange(files.Where(file => Regex.IsMatch(file, @"\.(csproj|props|targets)$")).SelectMany(NamedOutside).ToList());
        for (var folder = root; folder is not null; folder = IO.Path.GetDirectoryName(folder))
        {
            files.AddRange(Settings.Select(name => IO.Path.Combine(folder, name)));
        }

        // The runtime lies in shared/Microsoft.NETCore.App/VERSION, beside the SDKs. A new one may bring a new compiler.
        var runtime = System.Runtime.InteropServices.RuntimeEnvironment.GetRuntimeDirectory();
        var sdks = IO.Path.GetFullPath(IO.Path.Combine(runtime, "..", "..", "..", "sdk"));
        var versions = IO.Directory.Exists(sdks) ? IO.Directory.GetDirectories(sdks) : [];
        files.AddRange(versions.Select(sdk => IO.Path.Combine(sdk, ".version")));
        return Hashes(files.Where(IO.File.Exists));
    }

    Dictionary<string, string> Outputs() => Hashes(FilesIn(outputs));
}
