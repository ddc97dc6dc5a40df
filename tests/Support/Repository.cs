namespace Kdma.Tests;

/// <summary>Where the checkout and its test data are.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    public static string Data(string path) => Path.GetFullPath(Path.Combine(Root, "tests", "Data", path));

    /// <summary>The built dll of a project that the test project references, in the tests' own configuration.</summary>
    public static string Built(string projectFolder, string dll)
    {
        var configuration = new DirectoryInfo(AppContext.BaseDirectory).Parent.Name;
        return Path.GetFullPath(Path.Combine(Root, projectFolder, "bin", configuration, "net10.0", dll));
    }

    /// <summary>The rows of a simple CSV file, without its header.</summary>
    public static IEnumerable<string[]> Rows(string file) =>
        File.ReadLines(file).Skip(1).Select(line => line.Split(','));

    private static string FindRoot(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "Kdma.sln")) ? folder.FullName : FindRoot(folder.Parent);
}
