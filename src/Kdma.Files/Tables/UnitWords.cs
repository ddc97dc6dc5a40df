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

    // ISO and UN/CEFACT codes, and the spellings of planning systems.
    private static readonly FrozenSet<string> CodesOfHours = Set("hur hou hor stu");

    private static readonly FrozenSet<string> LongerThanDays = Set(
        "wk wee week weeks woche wochen wch mon month months"
    );

    // A column of these may also say standard, second choice, personnel or a first name.
    private static readonly FrozenSet<string> OtherInCells = Set("std hr tim ora ore dk sn mp год");

    private static readonly FrozenSet<string> Units = Set(
        "unit units un uom um u/m me einheit einh zeiteinheit unité unidad unidade unità eenheid enhet enhed "
            + "yksikkö jednostka jednotka jm birim ед единица 单位 単位 단위"
    );

    private static readonly FrozenSet<string> Bases = Set("base basis");

    // Parts of words, as in "Stückzeit".
    private static readonly FrozenSet<string> OfOnePiece = Set("cycle ciclo zyklus takt piece stück styck stuk unit");

    /// <summary>Whether a heading may mean the time for one piece, as "Cycle time" does.</summary>
    public static bool HintsAtPiece(string heading) =>
        OfOnePiece.Any(part => heading.Contains(part, StringComparison.OrdinalIgnoreCase));

    /// <summary>Heads a column of units, as "Un." and "Run Time Unit of Meas. Code" do.</summary>
    public static bool HeadsUnits(string heading) => heading.Split([' ', '.', '_', '-']).Any(Units.Contains);

    /// <summary>Heads the number of pieces that a time is for, as "Base quantity" and "Per" do.</summary>
    public static bool HeadsBaseQuantity(string heading)
    {
        bool IsQuantityWithout(string word) =>
            heading.Contains(word, StringComparison.OrdinalIgnoreCase)
            && Vocabulary.RoleOf(heading.Replace(word, " ", StringComparison.OrdinalIgnoreCase)) == PartRole.Quantity;
        return Wording.Key(heading) is "per" || Bases.Any(IsQuantityWithout);
    }

    /// <summary>The unit that a word names in a column of units, where it can be nothing else.</summary>
    public static TimeUnit? TimeUnitOfCode(string word) =>
        CodesOfHours.Contains(word) ? TimeUnit.Hours : DurationWords.UnitOf(word);

    public static bool CountsDays(string text) =>
        DurationWords.IsDay(StatedUnit.FirstWord(text)) || LongerThanDays.Contains(StatedUnit.FirstWord(text));

    /// <summary>As "Lead time (days)" and "Queue days" do.</summary>
    public static bool HeadsDays(string heading)
    {
        var lastWord = heading.Split(' ', '_')[^1];
        var inBrackets = Vocabulary.InBrackets(heading);

        // A capital in brackets is rather a machine's letter.
        var saysDays =
            (DurationWords.IsDay(inBrackets) && inBrackets is not [>= 'A' and <= 'Z'])
            || (lastWord.Length > 1 && DurationWords.IsDay(lastWord));
        return saysDays && StatedUnit.Of(heading).Unit is null;
    }

    public static bool MayBeTime(string text) =>
        StatedUnit.OfCell(text).Unit is not null || IsRate(text) || (CountsDays(text) && text.All(char.IsLetter));

    /// <summary>Whether a cell names a unit of time or a rate, and could hardly mean anything else.</summary>
    public static bool IsOnlyTime(string text)
    {
        var word = StatedUnit.FirstWord(text);
        var isSymbol = word is "h" or "s";
        var isWord = word.Length > 1 && !OtherInCells.Contains(word) && !OtherInHeadings.Contains(word);
        return IsRate(text) || (StatedUnit.OfCell(text).Unit is not null && (isSymbol || isWord));
    }

    public static bool MayBeMetres(string text) => text is "m" or "M" or "м";

    public static bool IsOfQuantity(string text) => IsPiece(text.TrimEnd('.')) || IsOther(text);

    public static TimeUnit? TimeUnitOf(string word) =>
        OtherInHeadings.Contains(word) ? null : DurationWords.UnitOf(word);

    public static bool IsPer(string word) => Pers.Contains(word);

    public static bool IsPiece(string word) => Pieces.Contains(word);

    public static bool IsWholeJob(string word) => WholeJobs.Contains(word);

    /// <summary>A unit of mass, length, money or the like.</summary>
    public static bool IsOther(string word) => Others.Contains(word);

    private static bool IsRate(string text) => IsPiece(StatedUnit.FirstWord(text)) && StatedUnit.Of($"({text})").IsRate;

    private static FrozenSet<string> Set(string words) =>
        words.Split(' ').ToFrozenSet(StringComparer.OrdinalIgnoreCase);
}
