using System.Text.RegularExpressions;

namespace Kdma.Tool.Tests;

/// <summary>A line of a code block that calls Kdma, and the output that is shown under it.</summary>
/// <param name="Calls">Each begins with <c>kdma</c> or <c>cake</c>.</param>
internal sealed record ExampleLine(string[] Calls, string[] Output)
{
    public string Name => string.Join(" && ", Calls);
}

/// <summary>The commands and flags that the README, the docs and the programs' messages tell users to type.</summary>
internal static partial class Manual
{
    private const string Indent = "    ";

    public static IEnumerable<string> Pages =>
        [
            Path.Combine(Repository.Root, "README.md"),
            .. Directory.GetFiles(Path.Combine(Repository.Root, "docs"), "*.md"),
        ];

    public static IEnumerable<string> Sources =>
        from folder in new[] { "src", "build" }
        from path in Directory.GetFiles(Path.Combine(Repository.Root, folder), "*.cs", SearchOption.AllDirectories)
        where !Path.GetRelativePath(Repository.Root, path).Split(Path.DirectorySeparatorChar).Contains("obj")
        select path;

    public static IEnumerable<ExampleLine> Examples(string[] page)
    {
        var isFenced = false;
        foreach (var (index, line) in page.Index())
        {
            isFenced ^= line.TrimStart().StartsWith("```", StringComparison.Ordinal);
            var calls = Calls(line);
            if (calls.Length > 0 && (isFenced || line.StartsWith(Indent, StringComparison.Ordinal)))
            {
                var showsOutput = line.TrimStart().StartsWith('$');
                yield return new ExampleLine(calls, showsOutput ? [.. page.Skip(index + 1).TakeWhile(IsOutput)] : []);
            }
        }
    }

    public static string[] Calls(string line) =>
        [
            .. Tail()
                .Replace(line, "")
                .TrimStart(' ', '$')
                .Split("&&")
                .Select(call => Cake().Replace(call.Trim(), "cake"))
                .Where(call => call.Split(' ')[0] is "kdma" or "cake"),
        ];

    /// <summary>The flags in a page, less those in calls of other programs.</summary>
    public static IEnumerable<string> FlagsInPage(string text) =>
        Flag().Matches(OtherProgram().Replace(Cake().Replace(text, "cake"), "")).Select(flag => flag.Value);

    /// <summary>The flags within sentences. One that begins a string is an argument, and no advice.</summary>
    public static IEnumerable<string> FlagsInMessages(string source)
    {
        var code = source.Split('\n').Where(line => !line.TrimStart().StartsWith("//", StringComparison.Ordinal));
        var literals = code.SelectMany(line => Literal().Matches(line));
        return literals.SelectMany(literal => FlagsInPage(Argument().Replace(literal.Value, "")));
    }

    private static bool IsOutput(string line) =>
        line == "" || (line.StartsWith(Indent, StringComparison.Ordinal) && !line.TrimStart().StartsWith('$'));

    [GeneratedRegex(@"dotnet (cake|run --project build --)(?![\w-])")]
    private static partial Regex Cake();

    // A comment, a pipe or a redirection.
    [GeneratedRegex(@"\s(#|\||>+)\s.*")]
    private static partial Regex Tail();

    [GeneratedRegex(@"(?<![\w-])--[a-z][a-z-]*")]
    private static partial Regex Flag();

    [GeneratedRegex(@"\b(dotnet|git|sbatch|squeue|scancel|sha256sum) [^`&\n]*")]
    private static partial Regex OtherProgram();

    [GeneratedRegex(@"""([^""\\\n]|\\.)*""")]
    private static partial Regex Literal();

    [GeneratedRegex(@"^""--\S*")]
    private static partial Regex Argument();
}
