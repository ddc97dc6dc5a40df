using System.Globalization;

namespace Kdma.Tool.Tests.Dressing;

/// <summary>Saves a page as a spreadsheet program does: each cell as it is shown, and all rows of one width.</summary>
internal static class SheetAsText
{
    private static readonly DateOnly DayZero = new(1899, 12, 30);

    /// <summary>Semicolons go with decimal commas and with dates that begin with the day.</summary>
    public static string Write(SheetPage page, char separator)
    {
        var width = page.Width;
        var lines = page.Rows.Select(row =>
            string.Join(separator, row.Select(entry => Shown(entry, isContinental: separator == ';')))
            + new string(separator, width - Math.Max(row.Count, 1))
        );
        return string.Join("\r\n", lines) + "\r\n";
    }

    public static string Shown(SheetEntry entry, bool isContinental)
    {
        if (entry.Number is not { } number)
        {
            return entry.Text;
        }

        string Digits(string format) =>
            number.ToString(format, CultureInfo.InvariantCulture).Replace('.', isContinental ? ',' : '.');

        var whole = (int)number;
        var datePattern = isContinental ? "dd.MM.yyyy" : "yyyy-MM-dd";
        return entry.Format switch
        {
            EntryFormat.Clock => $"{whole / 60}:{whole % 60:00}",
            EntryFormat.HoursAndMinutes => whole < 60 ? $"{whole} min" : $"{whole / 60}h{whole % 60:00}",
            EntryFormat.MinutesUnit => $"{Digits("0.##")} min",
            EntryFormat.Date => DayZero.AddDays(whole).ToString(datePattern, CultureInfo.InvariantCulture),
            EntryFormat.Money => isContinental ? $"{Digits("0.00")} €" : $"${Digits("0.00")}",
            _ => Digits("0.##"),
        };
    }
}
