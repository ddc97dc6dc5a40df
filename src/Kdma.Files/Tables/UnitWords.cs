using System.Collections.Frozen;
using Kdma.Scheduling;

namespace Kdma.Files.Tables;

/// <summary>How headings spell units. Values cannot show a unit, so only words do.</summary>
internal static class UnitWords
{
    // After a number these are units of time, but in a heading they are metres or plain words.
    private static readonly FrozenSet<string> OtherInHeadings = Set(
        "m м time timer second seconde segundo secondo mp hs 時間 时间 시간"
    );

    private static readonly FrozenSet<string> Pers = Set("/ per pro je par por na za на each ea apiece");

    private static readonly FrozenSet<string> Pieces = Set(
        "pc pcs pce piece pieces each ea apiece unit units part item st stk stck stück teil pièce pièces unité u ud "
            + "uds un und unidad pieza pza peça pç pz pezzo stuk stuks szt sztukę ks kus kpl db adet buc шт 件 个 個 개"
    );

    private static readonly FrozenSet<string> WholeJobs = Set("job order lot batch los auftrag charge lote lotto");

    private static readonly FrozenSet<string> Others = Set(
        "kg g t lb lbs mm cm m² m³ l ml € $ £ ¥ % eur usd gbp chf °c kwh кг мм"
    );

    public static TimeUnit? TimeUnitOf(string word) =>
        OtherInHeadings.Contains(word) ? null : DurationWords.UnitOf(word);

    public static bool IsPer(string word) => Pers.Contains(word);

    public static bool IsPiece(string word) => Pieces.Contains(word);

    public static bool IsWholeJob(string word) => WholeJobs.Contains(word);

    /// <summary>A unit of mass, length, money or the like.</summary>
    public static bool IsOther(string word) => Others.Contains(word);

    private static FrozenSet<string> Set(string words) =>
        words.Split(' ').ToFrozenSet(StringComparer.OrdinalIgnoreCase);
}
