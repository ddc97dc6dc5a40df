using System.Globalization;
using System.Text.RegularExpressions;

namespace Kdma.Study;

/// <summary>What the study's own files say of its licence and its authors. Null where they say nothing.</summary>
/// <param name="Licence">The name of the licence file.</param>
/// <param name="Citation">The name of the citation file.</param>
/// <param name="Released">The citation file's <c>date-released</c>.</param>
internal sealed partial record Terms(string? Licence, string? Citation, string? Released)
{
    public const string CitationFile = "CITATION.cff";

    public static Terms None { get; } = new(null, null, null);

    public IEnumerable<string> Files => new[] { Licence, Citation }.OfType<string>();

    public static Terms In(string folder)
    {
        var licence = Directory
            .EnumerateFiles(folder)
            .Select(path => Path.GetFileName(path))
            .Order(StringComparer.Ordinal)
            .FirstOrDefault(name => LicenceName().IsMatch(name));
        var citation = Path.Combine(folder, CitationFile);
        return File.Exists(citation)
            ? new Terms(licence, CitationFile, ReleaseDate(File.ReadAllText(citation)))
            : new Terms(licence, null, null);
    }

    // One line is wanted, so a fault elsewhere in the file stops no archive.
    private static string? ReleaseDate(string citation)
    {
        var date = DateReleased().Match(citation).Groups["date"].Value;
        var isDate = DateOnly.TryParseExact(date, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out _);
        return isDate ? date : null;
    }

    [GeneratedRegex(@"^(LICEN[CS]E|COPYING)(\.md|\.txt)?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex LicenceName();

    [GeneratedRegex("""^date-released: *["']?(?<date>[0-9-]+)""", RegexOptions.Multiline)]
    private static partial Regex DateReleased();
}
