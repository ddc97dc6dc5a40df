using System.Text.Json;
using Spectre.Console;

namespace Kdma.Cli;

/// <summary>Results go to standard output, and everything else to standard error.</summary>
internal static class Terminal
{
    public static void Note(string text) => Console.Error.WriteLine(text);

    public static int Fail(int exitCode, string message)
    {
        Console.Error.WriteLine($"error: {message}");
        return exitCode;
    }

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
            table.AddColumn(
                new TableColumn(new Text(heading, new Style(decoration: Decoration.Bold)))
                {
                    Alignment = column == textColumn ? Justify.Left : Justify.Right,
                }.PadRight(2)
            );
        }

        foreach (var row in rows)
        {
            table.AddRow(row.Select(cell => new Text(cell)));
        }

        var console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Ansi = Console.IsOutputRedirected ? AnsiSupport.No : AnsiSupport.Detect,
                Enrichment = { UseDefaultEnrichers = false },
            }
        );

        // A narrow terminal should break lines, not numbers.
        console.Profile.Width = 1000;
        console.Write(table);
    }

    /// <summary>Writes finished content to a file, or to standard output if there is no path.</summary>
    public static void Save(string? path, MemoryStream content)
    {
        if (path is null)
        {
            using var output = Console.OpenStandardOutput();
            content.WriteTo(output);
            return;
        }

        OutputFile.Write(path, content);
        Note($"Wrote {path}.");
    }
}
