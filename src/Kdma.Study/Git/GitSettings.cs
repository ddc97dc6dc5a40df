using System.Text;
using System.Text.RegularExpressions;
using Kdma.Pipeline;
using Kdma.Shared;

namespace Kdma.Study;

/// <summary>A study's .gitignore and .gitattributes. Files that exist only gain lines.</summary>
internal static partial class GitSettings
{
    private const string IgnoreReason =
        "# Kdma recomputes the cache and the bulk of the results. Tables, manifests and small summaries are committed.";

    private const string AttributesReason = "# Kdma hashes results and data files, so git must not change line ends.";
    private const string ExactResults = "/artifacts/** -text";
    private const string ExactFiles = "* -text";

    // No rule starts with "!", so none can expose a file that the user's own rules hide.
    private static readonly string[] Ignored =
    [
        "bin/",
        "obj/",
        "/artifacts/cache/",
        "/artifacts/**/results/instances.parquet",
        "/artifacts/**/results/*-fronts.parquet",
        "/artifacts/**/results/*-runs.parquet",
        "/artifacts/**/figures/*.pdf",
        "/artifacts/**/last-run.json",
        "/artifacts/**/replication.zip",
        "/artifacts/**/report.html",
        "/artifacts/**/study.*",
        "/artifacts/**/.*",
    ];

    public static void Write(string folder, Action<string> say)
    {
        WriteIgnore(Path.Combine(folder, ".gitignore"), say);
        WriteAttributes(Path.Combine(folder, ".gitattributes"), say);
    }

    private static void WriteIgnore(string ignore, Action<string> say)
    {
        if (Array.Find(Lines(ignore), IgnoresAllArtifacts().IsMatch) is { } rule)
        {
            say($"{Session.Shown(ignore)} has the rule '{rule}'. Remove it to commit results for verify and diff.");
        }

        AddMissing(ignore, IgnoreReason, Ignored, say);
    }

    private static void WriteAttributes(string attributes, Action<string> say)
    {
        // A later line overrides an earlier one, so a rule for all files would undo the user's own.
        var lines = Lines(attributes);
        var hasOwnLineEnds = !lines.Contains(ExactFiles) && lines.Any(ConvertsLineEnds().IsMatch);
        if (hasOwnLineEnds)
        {
            say($"{Session.Shown(attributes)} has its own rules for line ends. Mark your algorithms' data as '-text'.");
        }

        string[] rules = hasOwnLineEnds ? [ExactResults] : [ExactFiles, ExactResults];
        AddMissing(attributes, AttributesReason, rules, say);
    }

    private static string[] Lines(string path) =>
        File.Exists(path) ? [.. File.ReadLines(path).Select(line => line.TrimEnd())] : [];

    private static void AddMissing(string path, string reason, string[] rules, Action<string> say)
    {
        if (!File.Exists(path))
        {
            PendingFile.Write(path, Encoding.UTF8.GetBytes(string.Join('\n', [reason, .. rules, ""])));
            say($"Wrote {Session.Shown(path)}.");
            return;
        }

        var content = PatientFile.ReadIfPresent(path) ?? [];
        if (content.Contains((byte)0))
        {
            throw new BadInputException($"git cannot read {Session.Shown(path)}; save it as UTF-8, not UTF-16");
        }

        var missing = rules.Except(Lines(path)).ToList();
        if (missing.Count == 0)
        {
            return;
        }

        var lineEnd = content.Contains((byte)'\r') ? "\r\n" : "\n";
        var endsWithWholeLine = content is [] or [.., (byte)'\n'];
        var gap = endsWithWholeLine ? "" : lineEnd;
        File.AppendAllText(path, gap + string.Join(lineEnd, [reason, .. missing, ""]));
        var noun = missing.Count == 1 ? "rule" : "rules";
        say($"Added {missing.Count} {noun} to the end of {Session.Shown(path)}.");
    }

    [GeneratedRegex(@"^(/|\*\*/)?(artifacts|\[Aa\]rtifacts)(/\*{0,2})?$")]
    private static partial Regex IgnoresAllArtifacts();

    [GeneratedRegex(@"^[^#].*\s(text|crlf|eol)\b")]
    private static partial Regex ConvertsLineEnds();
}
