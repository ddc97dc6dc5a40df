using System.Text;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>
/// The little that the targets read from git. Null means truly absent: if git is needed and is missing, refuses or
/// fails, a <see cref="PipelineException"/> says so. Git's messages are translated, so they are quoted but never read.
/// </summary>
internal static class Git
{
    private const int NoSuchName = 1;

    public static bool IsInstalled => Run("", ["--version"]) is not null;

    /// <summary>Whether a folder lies in a repository's working tree.</summary>
    public static bool Manages(string folder)
    {
        var result = Run(folder, ["rev-parse", "--is-inside-work-tree"]);
        if (result is { ExitCode: 0 })
        {
            return result.Text == "true";
        }

        // Git fails with the same exit code whether it finds no repository or refuses the one that it finds.
        if (RepositoryAbove(folder) is not { } repository)
        {
            return false;
        }

        throw Failure(repository, result);
    }

    /// <summary>Null outside a repository, before the first commit, and if there is no such ref.</summary>
    public static string? Commit(string folder, string reference)
    {
        folder = Existing(folder);
        if (!Manages(folder))
        {
            return null;
        }

        var result = Run(folder, ["rev-parse", "--verify", "--quiet", "--end-of-options", reference + "^{commit}"]);
        if (result is { ExitCode: 0 })
        {
            return result.Text;
        }

        var isPastReflog = reference.Contains("@{", StringComparison.Ordinal) && result is { Error: "" };
        if (result is not { ExitCode: NoSuchName } && !isPastReflog)
        {
            throw Failure(folder, result);
        }

        // A damaged ref or a lost commit looks like no such name. This fails on both.
        Output(folder, ["rev-list", "--max-count=0", "--all"]);
        return null;
    }

    /// <summary>A file as a commit has it, or null if it has none. It need not be in the working tree.</summary>
    public static byte[]? Show(string commit, string path)
    {
        var folder = Existing(Path.GetDirectoryName(path)!);
        if (Commit(folder, commit) is not { } found)
        {
            return null;
        }

        var name = Path.GetRelativePath(folder, path).Replace('\\', '/');
        var entry = Text(folder, "--literal-pathspecs", "ls-tree", found, "--", name);

        // The entry is "MODE TYPE ID<tab>NAME", or empty.
        var fields = entry.Split(' ', '\t');
        return fields is [_, "blob", var id, ..] ? Output(folder, ["cat-file", "blob", id]) : null;
    }

    public static string Text(string folder, params string[] arguments) =>
        Encoding.UTF8.GetString(Output(folder, arguments)).Trim();

    /// <summary>What a command lists under <c>-z</c>.</summary>
    public static string[] Entries(string folder, params string[] arguments) =>
        Encoding.UTF8.GetString(Output(folder, arguments)).Split('\0', StringSplitOptions.RemoveEmptyEntries);

    private static byte[] Output(string folder, string[] arguments)
    {
        var result = Run(folder, arguments);
        if (result is not { ExitCode: 0 })
        {
            throw Failure(folder, result);
        }

        return result.Output;
    }

    private static Subprocess? Run(string folder, string[] arguments) =>
        Subprocess.Run("git", ["--no-optional-locks", .. arguments], folder);

    private static PipelineException Failure(string folder, Subprocess? result) =>
        result is null
            ? new($"{folder} is under git, but git is not installed or not on the PATH")
            : new($"git cannot read {folder} (exit code {result.ExitCode}). It says:\n{result.Error}");

    private static string Existing(string folder) =>
        Directory.Exists(folder) ? folder : Existing(Path.GetDirectoryName(folder)!);

    /// <summary>The repository that git would try to open, looked for as git does.</summary>
    private static string? RepositoryAbove(string folder)
    {
        var named = Environment.GetEnvironmentVariable("GIT_DIR");
        if (!string.IsNullOrEmpty(named))
        {
            return named;
        }

        var ceilings = Ceilings();
        var current = WithoutLinks(folder);
        while (!Path.Exists(Path.Combine(current, ".git")))
        {
            current = Path.GetDirectoryName(current);
            if (current is null || ceilings.Contains(current))
            {
                return null;
            }
        }

        return current;
    }

    /// <summary>The folders at which git stops looking for a repository.</summary>
    private static List<string> Ceilings()
    {
        var paths = Environment.GetEnvironmentVariable("GIT_CEILING_DIRECTORIES") ?? "";
        var folders = paths.Split(Path.PathSeparator).Where(path => Path.IsPathRooted(path) && Directory.Exists(path));
        return [.. folders.Select(WithoutLinks)];
    }

    private static string WithoutLinks(string path)
    {
        var folder = new DirectoryInfo(Path.TrimEndingDirectorySeparator(path));
        if (folder.Parent is null)
        {
            return folder.FullName;
        }

        var plain = Path.Combine(WithoutLinks(folder.Parent.FullName), folder.Name);
        var target = Directory.ResolveLinkTarget(plain, returnFinalTarget: false);
        return target is null ? plain : WithoutLinks(target.FullName);
    }
}
