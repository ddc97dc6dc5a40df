using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>The little that the targets read from git. Everything is null without git or outside a repository.</summary>
internal static class Git
{
    public static string? Text(string folder, params string[] arguments) => Run(folder, arguments)?.Text;

    public static string[]? Paths(string folder, params string[] arguments) => Text(folder, arguments)?.Split('\0', StringSplitOptions.RemoveEmptyEntries);

    public static string? Commit(string folder, string reference) =>
        Text(Existing(folder), "rev-parse", "--verify", "--quiet", "--end-of-options", reference + "^{commit}");

    /// <summary>A file as a commit has it. It need not be in the working tree.</summary>
    public static byte[]? Show(string commit, string path)
    {
        var folder = Existing(Path.GetDirectoryName(path)!);
        return Run(folder, ["cat-file", "blob", $"{commit}:./{Path.GetRelativePath(folder, path).Replace('\\', '/')}"])?.Output;
    }

    private static string Existing(string folder) => Directory.Exists(folder) ? folder : Existing(Path.GetDirectoryName(folder)!);

    private static Subprocess? Run(string folder, string[] arguments) =>
        Subprocess.Run("git", ["--no-optional-locks", .. arguments], folder) is { ExitCode: 0 } result ? result : null;
}
