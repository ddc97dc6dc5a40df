using System.Collections.Frozen;
using System.Text.RegularExpressions;

namespace Kdma.Files.Tables;

/// <summary>
/// What headings mean in common languages. These words are hints: a table whose headings are not among them is
/// read by its shape.
/// </summary>
internal static partial class Vocabulary
{
    private static readonly FrozenSet<string> Jobs = Set(
        "job jobs jobid order orders task tasks part parts item product batch lot workpiece sku auftrag "
            + "aufträge auftragsnummer auftragsnr teil artikel produkt werkstück tâche tache travail commande pièce "
            + "produit trabajo tarea pedido pieza producto lavoro ordine commessa tarefa trabalho ordem taak "
            + "opdracht zadanie zlecenie zakázka úloha iş sipariş jobb työ заказ работа задание задача деталь 工件 "
            + "作业 任务 订单 作業 ジョブ 仕事 注文 작업 주문"
    );

    private static readonly FrozenSet<string> Identifiers = Set(
        "id no nr n° nº num number name index idx code ref unnamed nummer numéro numero número nom nombre nome "
            + "naam nazwa номер название 编号 序号 名称 番号 번호"
    );

    private static readonly FrozenSet<string> Machines = Set(
        "m mc mach machine machines stage station op operation step process maschine maschinen stufe "
            + "arbeitsgang poste étape opération máquina maquina etapa estación macchina fase maszyna stroj makine "
            + "maskin kone gép м станок машина операция 机器 機器 机床 设备 工序 機械 マシン 工程 기계 공정"
    );

    private static readonly FrozenSet<string> Times = Set(
        "p t pt time times proc processing duration zeit dauer temps durée tiempo tempo время 时间 時間"
    );

    // Never part of a machine's name.
    private static readonly FrozenSet<string> Dates = Set(
        "due duedate deadline priority prio tardiness lateness delay completion fällig fälligkeit termin "
            + "liefertermin lieferdatum frist priorität échéance echeance délai priorité vencimiento entrega plazo "
            + "prazo prioridad prioridade scadenza consegna priorità leverdatum priorytet teslim срок приоритет "
            + "交货期 交期 截止 优先级 納期 期限 優先度 납기 마감"
    );

    // Such a word alone heads an extra column, but "weight check" may be a machine.
    private static readonly FrozenSet<string> Extras = Set(
        "weight release ready arrival delivery date quantity qty amount count cost price value profit penalty "
            + "setup customer client note notes comment comments remark remarks description factory year week "
            + "gewicht menge stückzahl anzahl datum preis kosten kunde bemerkung rüstzeit poids quantité prix coût "
            + "peso cantidad fecha precio quantidade quantità data вес количество дата 数量 重量 权重 备注 備考"
    );

    private static readonly FrozenSet<string> Totals = Set(
        "total totals sum sums subtotal average avg mean max min maximum minimum summe gesamt gesamtzeit "
            + "insgesamt ergebnis mittelwert durchschnitt totaux somme moyenne suma totales promedio totale somma "
            + "soma totaal razem celkem součet toplam summa totalt yhteensä összesen σύνολο итого итог всего сумма "
            + "разом المجموع 合计 总计 合計 總計 総計 합계"
    );

    private static readonly FrozenSet<string> Powers = Set(
        "power kw leistung puissance potencia potência potenza мощность 功率 電力"
    );

    private static readonly FrozenSet<string> Fillers = Set(
        "of de del di da the per grand all kg eur usd pcs h hours min minutes s seconds days"
    );

    /// <summary>Heads the names or numbers of jobs, as "Job", "Order no." and "#" do.</summary>
    public static bool HeadsJobs(string text) =>
        text is "#" or "№"
        || (
            Words(text) is { Length: > 0 } words
            && (words[0] == "unnamed" || (!HasDigit(text) && Only(words, [Jobs, Identifiers])))
        );

    /// <summary>Heads the names of machines.</summary>
    public static bool HeadsMachines(string text)
    {
        if (text.Length <= 1 || HasDigit(text))
        {
            return false;
        }

        var words = Words(text);
        return Only(words, [Machines, Identifiers]) && words.Any(word => Has(Machines, word));
    }

    /// <summary>Heads the first column, as "Job" and "Job \ Machine" do.</summary>
    public static bool IsCorner(string text) =>
        !HasDigit(text) && (HeadsJobs(text) || (text.Length > 1 && Only(Words(text), [Jobs, Machines, Identifiers])));

    /// <summary>Names a job by a number, as "J3" and "Order 3" do.</summary>
    public static bool NamesJob(string text)
    {
        var words = Words(text);
        return HasDigit(text) && (words is ["j"] || Only(words, [Jobs]));
    }

    /// <summary>Names a machine by a number, as "M3" and "time_m3" do.</summary>
    public static bool NamesMachine(string text)
    {
        var words = Words(text);
        return HasDigit(text) && Only(words, [Machines, Times]) && words.Any(word => Has(Machines, word));
    }

    /// <summary>Names a time by a number, as "p3" does.</summary>
    public static bool NamesTime(string text) => HasDigit(text) && Only(Words(text), [Machines, Times]);

    public static bool IsExtra(string text)
    {
        var words = Words(text);
        return words.Any(word => Has(Dates, word))
            || IsTotal(text)
            || (words.Any(word => Has(Extras, word)) && Only(words, [Extras, Times, Jobs, Machines, Identifiers]));
    }

    public static bool IsTotal(string text) =>
        text is "Σ" or "∑"
        || (
            !HasDigit(text)
            && Words(text) is [var first, ..] words
            && (Has(Totals, first) || words is ["grand", "total"])
            && Only(words, [Totals, Times, Jobs, Machines])
        );

    /// <summary>Such a word may also be somebody's name.</summary>
    public static bool IsExtreme(string text) => Wording.Key(text) is "max" or "min";

    public static bool MentionsPower(string text) =>
        Letters().Matches(text).Any(word => Has(Powers, word.Value.ToLowerInvariant()));

    public static bool IsPower(string text) =>
        MentionsPower(text) && !HasDigit(text) && Only(Words(text), [Powers, Times]);

    /// <summary>A cell of a row of units, such as "min" or "[h]".</summary>
    public static bool IsUnit(string text) =>
        text is ['(' or '[', .., ')' or ']']
        || TimeUnits.Parse(text) is not null
        || Wording.Key(text) is "kw" or "kg" or "unit" or "units" or "std" or "minuten" or "stunden";

    /// <summary>What is left of a name without its numbers; names with one stem form a series.</summary>
    public static string Stem(string text) => Digits().Replace(text, "#").ToLowerInvariant();

    /// <summary>Whether the names carry the numbers 1, 2, 3, … or 0, 1, 2, … in order.</summary>
    public static bool CountUp(IEnumerable<string> names)
    {
        int[] numbers = [.. names.Select(NumberIn)];
        return numbers is [0 or 1, ..] && numbers.Index().All(each => each.Item == numbers[0] + each.Index);
    }

    /// <summary>Whether names of one series stand out of the order of their numbers, as M1, M10, M2 do.</summary>
    public static bool AreShuffled(string[] names)
    {
        int[] numbers = [.. names.Select(NumberIn)];
        return names.DistinctBy(Stem).Count() == 1 && !numbers.SequenceEqual(numbers.Order());
    }

    /// <summary>A heading without what it says in brackets, which is usually a unit.</summary>
    public static string WithoutBrackets(string text) => Brackets().Replace(text[..Math.Min(text.Length, 200)], " ");

    /// <summary>
    /// What counts when a heading is compared with a known one: its letters and digits, without a unit.
    /// </summary>
    public static string HeadingKey(string text) => Wording.Key(WithoutBrackets(text));

    public static bool HasDigit(string text) => text.Any(char.IsDigit);

    private static int NumberIn(string name) =>
        int.TryParse(Digits().Match(name).ValueSpan, out var number) ? number : -1;

    private static string[] Words(string text) =>
        [.. Letters().Matches(WithoutBrackets(text)).Select(word => word.Value.ToLowerInvariant())];

    private static bool Only(string[] words, FrozenSet<string>[] sets) =>
        words.Any(word => sets.Any(set => Has(set, word)))
        && words.All(word => Fillers.Contains(word) || sets.Any(set => Has(set, word)));

    // Chinese and Japanese put no space between words.
    private static bool Has(FrozenSet<string> set, string word) =>
        set.Contains(word) || (word[0] >= '\u2E80' && set.Any(each => word.StartsWith(each, StringComparison.Ordinal)));

    private static FrozenSet<string> Set(string words) => words.Split(' ').ToFrozenSet();

    [GeneratedRegex(@"kW|[nN]°|\p{Lu}?[\p{Ll}\p{M}]+|\p{Lu}+(?!\p{Ll})|[\p{Lo}\p{Lm}\p{M}]+")]
    private static partial Regex Letters();

    [GeneratedRegex(@"\d+")]
    private static partial Regex Digits();

    [GeneratedRegex(@"\([^)]*\)|\[[^\]]*\]")]
    private static partial Regex Brackets();
}
