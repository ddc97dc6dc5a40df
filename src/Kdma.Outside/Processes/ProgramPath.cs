namespace Kdma.Outside;

/// <summary>
/// Finds a program as a shell in the study's folder would. .NET looks beside Kdma and in the caller's folder first.
/// </summary>
internal static class ProgramPath
{
    private const UnixFileMode AnyExecute =
        UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;

    // Windows starts anything else, such as a batch file, through its shell.
    private static readonly string[] WindowsExtensions = [".exe", ".com"];

    /// <summary>Whether the name says where the program is, as opposed to leaving that to the PATH.</summary>
    public static bool HasFolder(string name) => Path.GetFileName(name) != name;

    /// <summary>The full path, or null if there is no such program.</summary>
    public static string? Find(string name, string folder) => Candidates(name, folder).FirstOrDefault(CanStart);

    /// <summary>Why <see cref="Find"/> gave nothing, and the way out.</summary>
    public static string WhyNotFound(string name, string folder)
    {
        var local = Path.GetFullPath(name, folder);
        if (CanStart(local))
        {
            return $"the program '{name}' is not on the PATH; for the one in the study's folder, write ./{name}";
        }

        if (File.Exists(local))
        {
            return $"'{name}' is not executable; put its interpreter first, as in [python3, {name}]";
        }

        var place = HasFolder(name) ? $"does not exist at {local}" : "is not on the PATH";
        var hint = name.Contains(' ') ? ". No shell splits the command, so list its words: [python3, mine.py]" : "";
        return $"the program '{name}' {place}{hint}";
    }

    private static IEnumerable<string> Candidates(string name, string folder)
    {
        var searchPath = Environment.GetEnvironmentVariable("PATH") ?? "";
        var homes = HasFolder(name)
            ? [""]
            : searchPath.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        string[] endings = OperatingSystem.IsWindows() ? ["", .. WindowsExtensions] : [""];
        return from home in homes
            from ending in endings
            select Path.GetFullPath(Path.Combine(home.Trim('"'), name + ending), folder);
    }

    private static bool CanStart(string path)
    {
        if (!File.Exists(path))
        {
            return false;
        }

        if (OperatingSystem.IsWindows())
        {
            return WindowsExtensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);
        }

        try
        {
            return (File.GetUnixFileMode(path) & AnyExecute) != 0;
        }
        catch (IOException)
        {
            // A link whose target is gone.
            return false;
        }
    }
}
