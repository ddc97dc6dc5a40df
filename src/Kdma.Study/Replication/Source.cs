using System.Runtime.InteropServices;
using System.Runtime.Loader;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>What produced the results: the project beside <c>pipeline.yaml</c>, and the files that the study reads.</summary>
/// <param name="IsKdma">Whether the project is Kdma itself. Otherwise the installed tool ran the study.</param>
/// <param name="Date">The commit's date, or else the release's: never today's.</param>
/// <param name="LeftOut">Inputs from outside the folder.</param>
internal sealed record Source(
    IReadOnlyList<Blob> Files, bool IsKdma, string? Commit, string Date, IReadOnlyList<string> Uncommitted, IReadOnlyList<string> LeftOut, string Sdk)
{
    private static readonly string[] Generated = ["bin", "obj", "artifacts", "tools"], KeptDotFiles = [".config", ".ci", ".editorconfig", ".gitattributes", ".gitignore"];

    public string Provenance => Commit is null ? "not under git" : Uncommitted.Count > 0 ? $"commit {Commit} with uncommitted changes" : $"commit {Commit}";

    public static Source Of(Session session)
    {
        var folder = session.File.Folder;
        string Relative(string path) => Path.GetRelativePath(folder, path).Replace('\\', '/');
        bool IsOutside(string name) => name.StartsWith("../", StringComparison.Ordinal) || Path.IsPathRooted(name);
        bool IsArtifact(string name) => new[] { "artifacts", Relative(session.Artifacts) }.Any(inside => name.StartsWith(inside + "/", StringComparison.Ordinal));

        // A folder that git knows nothing of, such as an archive unpacked inside some repository, counts as not under git.
        var tracked = Git.Manages(folder) && Git.Entries(folder, "ls-files", "-z") is [_, ..] && Git.Commit(folder, "HEAD") is not null;
        var untracked = tracked ? Git.Entries(folder, "ls-files", "-z", "--others", "--exclude-standard") : [];
        var names = (tracked ? Git.Entries(folder, "ls-files", "-z").Concat(untracked) : Walk(new DirectoryInfo(folder)).Select(Relative)).Where(name => !IsArtifact(name)).ToList();
        var changed = tracked ? Git.Entries(folder, "diff", "-z", "--name-only", "--relative", "HEAD").Concat(untracked) : [];
        var project = names.Exists(name => Path.GetExtension(name) is ".sln" or ".slnx" or ".csproj") ? names : names.FindAll(name => name is "LICENSE" or "CITATION.cff");

        var inputs = session.Planning.UserFiles.Concat(OutsideAssemblies(session)).Select(Relative).ToLookup(IsOutside);
        return new Source(
            [.. project.Union(inputs[false]).Select(name => Blob.OfFile(name, Path.Combine(folder, name))).OfType<Blob>()],
            names.Contains("Kdma.sln"),
            tracked ? Git.Commit(folder, "HEAD") : null,
            (tracked ? Git.Text(folder, "log", "-1", "--no-show-signature", "--format=%cs") : null) ?? ReleaseDate(),
            [.. changed.Where(name => !IsArtifact(name)).Order(StringComparer.Ordinal)],
            [.. inputs[true].Select(name => Path.GetFileName(name))],
            Subprocess.Run("dotnet", ["--version"], folder) is { ExitCode: 0 } sdk ? sdk.Text : $"none ({RuntimeInformation.FrameworkDescription})");
    }

    private static IEnumerable<string> OutsideAssemblies(Session session) =>
        from algorithm in session.Study.Settings.Algorithms
        let context = AssemblyLoadContext.GetLoadContext(algorithm.Type.Assembly)!
        where context != AssemblyLoadContext.Default
        from assembly in context.Assemblies
        select assembly.Location;

    private static IEnumerable<string> Walk(DirectoryInfo folder) =>
        folder.EnumerateFileSystemInfos("*", new EnumerationOptions { AttributesToSkip = FileAttributes.ReparsePoint })
            .Where(entry => !entry.Name.StartsWith('.') || KeptDotFiles.Contains(entry.Name))
            .SelectMany(entry => entry is not DirectoryInfo inner ? [entry.FullName] : Generated.Contains(inner.Name) ? [] : Walk(inner));

    private static string ReleaseDate() => YamlReader.Read("CITATION.cff", Release.Text("CITATION.cff")).Required("date-released").AsText();
}
