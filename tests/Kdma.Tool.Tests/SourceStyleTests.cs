using System.Text.RegularExpressions;

namespace Kdma.Tool.Tests;

/// <summary>The two rules of style that neither CSharpier nor the analyzers check.</summary>
public class SourceStyleTests
{
    private static readonly string[] Sources =
    [
        .. from folder in new[] { "src", "build" }
        from path in Directory.GetFiles(Path.Combine(Repository.Root, folder), "*.cs", SearchOption.AllDirectories)
        where !Path.GetRelativePath(Repository.Root, path).Split('/', '\\').Contains("obj")
        select path,
    ];

    [Fact]
    public void No_two_types_share_a_name()
    {
        const string Declaration =
            @"^\s*(?:public|internal|private)(?: [a-z]+)* (?:class|record|struct|enum|interface) ([A-Z]\w*)";
        var names = Sources
            .SelectMany(path => Regex.Matches(File.ReadAllText(path), Declaration, RegexOptions.Multiline))
            .CountBy(match => match.Groups[1].Value)
            .ToDictionary();

        Assert.Contains("KdmaAlgorithm", names);
        Assert.DoesNotContain(names, name => name.Value > 1);
    }

    [Fact]
    public void Comments_and_strings_keep_within_120_columns_too() =>
        Assert.All(Sources, path => Assert.DoesNotContain(File.ReadLines(path), line => line.Length > 120));
}
