using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace Kdma.Tool.Tests;

/// <summary>A user's folder, in which lines that begin with <c>kdma</c> or <c>cake</c> are typed.</summary>
internal sealed partial class Desk : IDisposable
{
    private static readonly Dictionary<string, string> Programs = new()
    {
        ["kdma"] = Repository.Built("src/Kdma.Cli", OperatingSystem.IsWindows() ? "kdma.exe" : "kdma"),
        ["cake"] = Repository.Built("build", OperatingSystem.IsWindows() ? "Build.exe" : "Build"),
    };

    private readonly TempFolder folder = new();

    // The runtime lies in shared/Microsoft.NETCore.App/VERSION under the root that a program's launcher looks for.
    private readonly List<(string, string)> environment =
    [
        ("DOTNET_ROOT", Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", ".."))),
    ];

    public string this[string relative] => folder[relative];

    public static string[] Words(string line) => [.. Word().Matches(line).Select(word => word.Value.Trim('"', '\''))];

    /// <summary>Runs a line that must succeed.</summary>
    public Outcome Run(string line, params string[] more) => Try(line, more).Exits(0);

    public Outcome Try(string line, params string[] more)
    {
        var words = Words(line);
        return Command.Run(Programs[words[0]], [.. words[1..], .. more], folder.Path, [.. environment]);
    }

    /// <summary>Runs a line with a file as its standard input. It needs a Unix shell.</summary>
    public Outcome RunWithInput(string file, string line)
    {
        var words = Words(line);
        string[] arguments = ["-c", "exec \"$@\" < \"$0\"", file, Programs[words[0]], .. words[1..]];
        return Command.Run("sh", arguments, folder.Path, [.. environment]).Exits(0);
    }

    public void Git(string line)
    {
        string[] author = ["-c", "user.name=Test", "-c", "user.email=test@example.org"];
        Command.Run("git", [.. author, .. Words(line)], folder.Path).Exits(0);
    }

    /// <summary>From here on, only the programs in this desk's <c>path</c> folder are found: no cluster is.</summary>
    public void HidePrograms() => environment.Add(("PATH", Directory.CreateDirectory(this["path"]).FullName));

    public string Read(string relative) => File.ReadAllText(this[relative]);

    public void Write(string relative, string text) => folder.Write(relative, text);

    public bool Has(string relative) => Path.Exists(this[relative]);

    /// <summary>The files under a folder, by their paths within it.</summary>
    public IEnumerable<string> Files(string relative) =>
        Directory
            .GetFiles(this[relative], "*", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(this[relative], path).Replace('\\', '/'))
            .Order(StringComparer.Ordinal);

    public void CopyFrom(string source, string into = ".")
    {
        foreach (var path in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            var target = Path.Combine(this[into], Path.GetRelativePath(source, path));
            Directory.CreateDirectory(Path.GetDirectoryName(target));
            File.WriteAllBytes(target, File.ReadAllBytes(path));
        }
    }

    public void Dispose() => folder.Dispose();

    [GeneratedRegex(
        """
            "[^"]*"|'[^']*'|\S+
            """
    )]
    private static partial Regex Word();
}
