using System.Globalization;
using System.Text.RegularExpressions;

namespace Kdma.Outside;

/// <summary>What a file's path says of its instance and run.</summary>
/// <param name="Run">Null if it names none.</param>
internal sealed partial record RunName(string Instance, int? Run)
{
    /// <summary>
    /// Reads <c>NAME.json</c>, <c>NAME-3.json</c>, <c>NAME-run3.json</c> or <c>NAME/3.json</c>. Any other file is taken
    /// to be named after an instance that the study lacks.
    /// </summary>
    public static RunName Of(string path, IReadOnlySet<string> instances)
    {
        var stem = Path.GetFileNameWithoutExtension(path);
        if (instances.Contains(stem))
        {
            return new RunName(stem, Run: null);
        }

        var folder = Path.GetFileName(Path.GetDirectoryName(path)) ?? "";
        if (NumberAtEnd().Match(stem) is not { Success: true } match)
        {
            return new RunName(instances.Contains(folder) ? folder : stem, Run: null);
        }

        var run = int.Parse(match.Groups["run"].Value, CultureInfo.InvariantCulture);
        var before = stem[..match.Index];
        if (instances.Contains(before))
        {
            return new RunName(before, run);
        }

        return before == "" || instances.Contains(folder) ? new RunName(folder, run) : new RunName(stem, Run: null);
    }

    [GeneratedRegex("(^|[-_. ])(run[-_]?)?(?<run>[0-9]{1,9})$")]
    private static partial Regex NumberAtEnd();
}
