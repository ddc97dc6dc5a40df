using System.Globalization;

namespace Kdma.Files.Tables;

/// <summary>A spreadsheet's names for its cells, such as <c>C4</c>. Lines and columns count from 1.</summary>
internal static class CellAddress
{
    private const int Letters = 26;

    public static string Of(int line, int column)
    {
        var letters = "";
        for (var rest = column; rest > 0; rest = (rest - 1) / Letters)
        {
            letters = (char)('A' + ((rest - 1) % Letters)) + letters;
        }

        return letters + line.ToString(CultureInfo.InvariantCulture);
    }

    public static int ColumnOf(string address) =>
        address
            .TakeWhile(char.IsAsciiLetter)
            .Aggregate(0, (column, letter) => (column * Letters) + (char.ToUpperInvariant(letter) - 'A') + 1);
}
