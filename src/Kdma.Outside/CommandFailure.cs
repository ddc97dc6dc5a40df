using System.Text;
using System.Text.RegularExpressions;

namespace Kdma.Outside;

/// <summary>A program's run has failed. The message ends with the program's own last words.</summary>
internal sealed partial class CommandFailure(string message) : Exception(message)
{
    // Enough for a Python traceback, and for the cause under a Java one.
    private const int LinesQuoted = 20;
    private const int LongestLine = 300;
    private const int BytesQuoted = 1 << 14;

    /// <summary>None: where Kdma noticed the failure would not help the program's author.</summary>
    public override string? StackTrace => null;

    /// <summary>The end of a stream under a heading; empty if the stream is.</summary>
    public static string Quote(string stream, byte[] content)
    {
        static string Shortened(string line) =>
            line.Length <= LongestLine ? line : $"{line[..(LongestLine / 2)]} ... {line[^(LongestLine / 2)..]}";

        var text = Encoding.UTF8.GetString(content.AsSpan(Math.Max(0, content.Length - BytesQuoted)));
        var lines = TerminalCode()
            .Replace(text, "")
            .Split(['\r', '\n'])
            .Where(line => !string.IsNullOrWhiteSpace(line))
            .TakeLast(LinesQuoted)
            .Select(line => $"\n  | {Shortened(line)}");
        var quoted = string.Concat(lines);
        return quoted == "" ? "" : $"\nIts {stream} ends:{quoted}";
    }

    // Colours, and control characters other than tabs and line ends.
    [GeneratedRegex(@"\e\[[0-9;?]*[A-Za-z]|[\p{Cc}-[\t\r\n]]")]
    private static partial Regex TerminalCode();
}
