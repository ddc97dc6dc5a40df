using Kdma.Pipeline;
using Microsoft.Extensions.FileSystemGlobbing;

namespace Kdma.Study;

/// <summary>The file patterns of <c>pipeline.yaml</c>.</summary>
internal static class Glob
{
    // What Excel and LibreOffice put beside an open file, and what macOS adds on a foreign disk.
    private static readonly string[] CompanionPrefixes = ["~$", ".~lock.", "._"];

    /// <summary>The full paths of the files that match, sorted. No match is an error.</summary>
    public static string[] Matches(Node glob, string folder)
    {
        var pattern = glob.AsText();
        var root = Path.GetPathRoot(pattern) ?? "";
        var matcher = new Matcher(StringComparison.Ordinal);
        try
        {
            matcher.AddInclude(pattern[root.Length..]);
        }
        catch (ArgumentException error)
        {
            throw glob.Error($"'{pattern}' is not a glob: {error.Message}");
        }

        var matches = matcher.GetResultsInFullPath(root.Length > 0 ? root : folder);
        string[] found = [.. matches.Where(path => !IsCompanion(path, pattern)).Order(StringComparer.Ordinal)];
        if (found.Length == 0)
        {
            throw glob.Error($"no file matches '{pattern}'");
        }

        return found;
    }

    private static bool IsCompanion(string path, string pattern)
    {
        static bool HasPrefix(string name) =>
            CompanionPrefixes.Any(prefix => Path.GetFileName(name).StartsWith(prefix, StringComparison.Ordinal));

        return HasPrefix(path) && !HasPrefix(pattern);
    }
}
