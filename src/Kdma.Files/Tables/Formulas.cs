using System.Text.RegularExpressions;

namespace Kdma.Files.Tables;

/// <summary>What a workbook's formulas show of a cell's role.</summary>
internal static partial class Formulas
{
    /// <summary>Whether the cell sums up a range of its own sheet.</summary>
    public static bool Summarises(Cell cell) => cell.Formula is { } formula && Summary().IsMatch(formula);

    [GeneratedRegex(@"^=?(SUM|SUBTOTAL|AVERAGE|MEDIAN|MAX|MIN)\([^!]*:[^!]*\)$", RegexOptions.CultureInvariant)]
    private static partial Regex Summary();
}
