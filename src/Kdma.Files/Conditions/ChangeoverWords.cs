using System.Collections.Frozen;
using Kdma.Files.Tables;

namespace Kdma.Files.Conditions;

/// <summary>What tables of changeovers and their columns are called in common languages.</summary>
internal static class ChangeoverWords
{
    private static readonly FrozenSet<string> From = Set(
        "from previous prev before predecessor von vorher vorgänger de desde da van"
    );

    private static readonly FrozenSet<string> To = Set(
        "to next after successor nach nachher nachfolger vers à a hasta para naar"
    );

    /// <summary>Names of sheets, as <see cref="Wording.Key"/> gives them.</summary>
    public static readonly FrozenSet<string> Sheets = Set(
        "changeover changeovers changeovertimes changeovermatrix setup setups setuptimes setupmatrix "
            + "rüstmatrix rüstzeiten umrüstzeiten changements réglages cambios attrezzaggi omsteltijden"
    );

    public static bool HeadsFrom(Cell cell) => From.Contains(StatedUnit.FirstWord(cell.Text));

    public static bool HeadsTo(Cell cell) => To.Contains(StatedUnit.FirstWord(cell.Text));

    private static FrozenSet<string> Set(string words) =>
        words.Split(' ').ToFrozenSet(StringComparer.OrdinalIgnoreCase);
}
