using System.Collections.Concurrent;
using System.Text.RegularExpressions;

namespace Kdma.Tool.Tests;

/// <summary>What a command's <c>--help</c> offers.</summary>
internal sealed partial class HelpPage(string text)
{
    private static readonly ConcurrentDictionary<string, Lazy<HelpPage>> Pages = new();

    /// <summary>The tool itself, its commands, and the Cake project.</summary>
    public static IEnumerable<string> AllCommands => ["kdma", .. Of("kdma").Commands, "cake"];

    public IEnumerable<string> Commands => Section("Commands:").Select(line => line.Split(' ')[0]);

    public IEnumerable<string> Examples => Section("Examples:");

    /// <summary>Every spelling of every flag.</summary>
    public IEnumerable<string> Flags =>
        Options.SelectMany(option => option.Groups["name"].Captures).Select(name => name.Value);

    /// <summary>Such as <c>--header yes</c>. Capitals, as in <c>NAME|N</c>, stand for any value.</summary>
    public IEnumerable<string> Choices =>
        from option in Options
        let words = option.Groups["value"].Value.Split('|')
        where words.Length > 1 && words.All(word => word.Any(char.IsLower))
        from word in words
        select $"{option.Groups["name"].Value} {word}";

    private IEnumerable<Match> Options => Section("Options:").Select(line => OptionLine().Match(line));

    /// <summary>How a line for this command begins.</summary>
    public static string Start(string command) => command is "kdma" or "cake" ? command : $"kdma {command}";

    public static HelpPage Of(string command) => Pages.GetOrAdd(command, new Lazy<HelpPage>(() => Ask(command))).Value;

    private static HelpPage Ask(string command)
    {
        using var desk = new Desk();
        return new HelpPage(desk.Run($"{Start(command)} --help").Output);
    }

    private IEnumerable<string> Section(string heading) =>
        text.Split('\n')
            .Select(line => line.Trim())
            .SkipWhile(line => line != heading)
            .Skip(1)
            .TakeWhile(line => line != "");

    [GeneratedRegex(@"^(?:(?<name>-[^\s,]+)(?:, )?)+(?: <(?<value>[^>]+)>)?")]
    private static partial Regex OptionLine();
}
