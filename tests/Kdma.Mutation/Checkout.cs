namespace Kdma.Mutation;

/// <summary>The built repository, which is the working folder.</summary>
internal static class Checkout
{
    public const string Tool = "kdma.dll";

    /// <summary>A project's <c>bin</c> or <c>obj</c> folder, in this program's own configuration.</summary>
    public static string Built(string project, string kind)
    {
        var framework = new DirectoryInfo(AppContext.BaseDirectory);
        return Path.Combine(project, kind, framework.Parent!.Name, framework.Name);
    }

    public static void CopyFolder(string from, string to)
    {
        foreach (var file in Directory.GetFiles(from, "*", SearchOption.AllDirectories))
        {
            var copy = Path.Combine(to, Path.GetRelativePath(from, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }
    }
}
