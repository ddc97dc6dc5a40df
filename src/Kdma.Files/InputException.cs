namespace Kdma.Files;

/// <summary>Bad input: where it is, and what is wrong. The message holds both.</summary>
public sealed class InputException : Exception
{
    /// <summary>Lines and columns count from 1; 0 means that the cause has none.</summary>
    public InputException(string file, int line, int column, string cause, string? sheet = null)
        : base($"{Place(file, sheet, line, column)}: {cause}")
    {
        File = file;
        Sheet = sheet;
        Line = line;
        Column = column;
        Cause = cause;
    }

    /// <summary>The file's name, as it was given.</summary>
    public string File { get; }

    /// <summary>The sheet, in a workbook.</summary>
    public string? Sheet { get; }

    /// <summary>The line, or the row of a sheet, from 1; 0 for the whole file.</summary>
    public int Line { get; }

    /// <summary>From 1: the cell in a table, and the character in other text; 0 for the whole line.</summary>
    public int Column { get; }

    /// <summary>What is wrong, without the place.</summary>
    public string Cause { get; }

    private static string Place(string file, string? sheet, int line, int column)
    {
        var inSheet = sheet is null ? "" : $", sheet {Wording.Quote(sheet)}";
        return file + inSheet + Part("line", line) + Part("column", column);
    }

    private static string Part(string name, int number) =>
        number > 0 ? FormattableString.Invariant($", {name} {number}") : "";
}
