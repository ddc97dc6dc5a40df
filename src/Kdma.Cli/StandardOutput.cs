using System.Text.Json;
using Spectre.Console;

namespace Kdma.Cli;

/// <summary>Prints results. Everything else goes to standard error, through the terminal.</summary>
internal static class StandardOutput
{
    // A narrow terminal should break lines, not numbers.
    private const int TableWidth = 1000;
    private const int ColumnGap = 2;

    /// <summary>Prints one object on one line.</summary>
    public static void PrintJson(Action<Utf8JsonWriter> writeMembers)
    {
        using var output = Console.OpenStandardOutput();
        using (var json = new Utf8JsonWriter(output))
        {
            json.WriteStartObject();
            writeMembers(json);
            json.WriteEndObject();
        }

        output.WriteByte((byte)'\n');
    }

    /// <summary>Prints a table whose cells are numbers, except in the given column.</summary>
    public static void PrintTable(string[] header, IEnumerable<string[]> rows, int textColumn)
    {
        var table = new Table().Border(TableBorder.None);
        foreach (var (column, heading) in header.Index())
        {
            var title = new Text(heading, new Style(decoration: Decoration.Bold));
            var alignment = column == textColumn ? Justify.Left : Justify.Right;
            table.AddColumn(new TableColumn(title) { Alignment = alignment }.PadRight(ColumnGap));
        }

        foreach (var row in rows)
        {
            table.AddRow(row.Select(cell => new Text(cell)));
        }

        var settings = new AnsiConsoleSettings
        {
            Ansi = Console.IsOutputRedirected ? AnsiSupport.No : AnsiSupport.Detect,
            Enrichment = { UseDefaultEnrichers = false },
        };
        var console = AnsiConsole.Create(settings);
        console.Profile.Width = TableWidth;
        console.Write(table);
    }

    public static void PrintBytes(MemoryStream content)
    {
        using var output = Console.OpenStandardOutput();
        content.WriteTo(output);
    }
}
