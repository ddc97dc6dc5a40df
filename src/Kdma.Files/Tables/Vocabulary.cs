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
            + "center centre workcenter workcentre workstation resource arbeitsplatz ressource anlage centro "
            + "arbeitsgang poste étape opération máquina maquina etapa estación macchina fase maszyna stroj makine "
            + "maskin kone gép м станок машина операция 机器 機器 机床 设备 工序 機械 マシン 工程 기계 공정"
    );

    private static readonly FrozenSet<string> Times = Set(
        "p t pt time times proc processing duration zeit dauer temps durée tiempo tempo время 时间 時間 "
            + "run runtime cycle zeiten bearbeitungszeit bearbeitungszeiten laufzeit tiempos duración durata tijd czas"
    );

    private static readonly FrozenSet<string> Steps = Set(
        "step op operation seq sequence pos position vorgang schritt arbeitsgang folge avo étape opération séquence "
            + "paso secuencia operación fase операция 工序"
    );

    // Such a machine is believed even if it is slow, and a row of this name is hardly a job.
    private static readonly FrozenSet<string> Equipment = Set(
        "saw sawing cut cutting lathe turning drill drilling mill milling grind grinding weld welding paint painting "
            + "press wash assembly inspection packing oven furnace kiln cure curing dry drying dryer anneal annealing "
            + "bake baking heat hardening cooling säge sägen drehen bohren fräsen schleifen lackieren montage ofen "
            + "härten trocknen four séchage horno secado forno печь"
    );

    private static readonly FrozenSet<string> Setups = Set(
        "setup changeover rüstzeit rüsten rüst réglage preparación attrezzaggio наладка"
    );

    private static readonly FrozenSet<string> Quantities = Set(
        "quantity qty count pcs pieces units size menge stückzahl stück anzahl losgröße quantité qté cantidad "
            + "quantidade quantità aantal ilość количество 数量"
    );

    private static readonly FrozenSet<string> Releases = Set(
        "release released releasedate ready arrival earliest "
            + "freigabe freigabedatum freigabetermin frühester frühestens "
            + "bereitstellung disponibilité lancement liberación liberação rilascio vrijgave 投产 着手"
    );

    // They may stand beside a word for release, as in "Earliest start".
    private static readonly FrozenSet<string> Beginnings = Set("start beginn termin starttermin at on from ab");

    private static readonly FrozenSet<string> Families = Set(
        "family familie produktfamilie teilefamilie rüstfamilie rüstgruppe famille familia família famiglia"
    );

    private static readonly FrozenSet<string> Capacities = Set(
        "capacity available availability utilisation utilization efficiency rate idle kapazität capacité capacidad"
    );

    // Never part of a machine's name.
    private static readonly FrozenSet<string> Dates = Set(
        "due duedate deadline fällig fälligkeit fälligkeitsdatum endtermin "
            + "termin liefertermin lieferdatum frist échéance echeance délai "
            + "vencimiento entrega plazo prazo scadenza consegna leverdatum teslim срок 交货期 交期 截止 納期 期限 납기 마감"
    );

    private static readonly FrozenSet<string> Figures = Set(
        "priority prio tardiness lateness slack delay completion priorität priorité prioridad prioridade priorità "
            + "priorytet приоритет 优先级 優先度"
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
        "work of de del di da the per grand all kg eur usd pcs h hours min minutes s seconds days"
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

    public static bool IsExtra(string text) => RoleOf(text) is not null;

    /// <summary>The role that a heading names; null if it could be a machine's.</summary>
    public static PartRole? RoleOf(string text)
    {
        var words = Words(text);
        bool Says(FrozenSet<string> set) =>
            words.Any(word => Has(set, word)) && Only(words, [set, Extras, Times, Jobs, Machines, Identifiers]);

        if (
            words.Any(word => Has(Releases, word))
            && Only(words, [Releases, Beginnings, Extras, Times, Jobs, Machines, Identifiers])
        )
        {
            return PartRole.ReleaseTime;
        }

        if (
            words.Any(word => Has(Dates, word))
            || words is ["delivery" or "ship" or "promised", "date"] or [.., "date", "de", "livraison"]
        )
        {
            return PartRole.DueDate;
        }

        if (IsTotal(text))
        {
            return PartRole.Total;
        }

        if (Says(Families))
        {
            return PartRole.Family;
        }

        // A size alone may be the part's.
        if (Says(Quantities) && words is not ["size"])
        {
            return PartRole.Quantity;
        }

        return words.Any(word => Has(Figures, word)) || Says(Extras) ? PartRole.Unused : null;
    }

    /// <summary>Says no more than that the numbers are times, as "Run time" and "Hours" do.</summary>
    public static bool HeadsTimes(string text) =>
        text.Length > 1 && !HasDigit(text) && (Only(Words(text), [Times]) || UnitWords.TimeUnitOf(text) is not null);

    /// <summary>Heads the numbers of a route's steps, as "Op. no." does.</summary>
    public static bool HeadsSteps(string text) =>
        !HasDigit(text) && Mentions(text, Steps) && Only(Words(text), [Steps, Identifiers]);

    /// <summary>Names a machine by a letter, as "Machine A" does.</summary>
    public static bool LettersMachine(string text) =>
        text is [_, _, .., ' ', var letter] && char.IsLetter(letter) && HeadsMachines(text[..^2]);

    public static bool IsMachineName(string text) => Only(Words(text), [Equipment]) || Words(text) is ["heat", _];

    /// <summary>Ends in a machine's name, as "Batch oven" and "Glühofen" do.</summary>
    public static bool EndsInMachine(string text) =>
        IsMachineName(text)
        || (Words(text) is [.., var last] && Equipment.Any(name => last.EndsWith(name, StringComparison.Ordinal)));

    /// <summary>Ends or begins as the heading of a code or a count does: "Kundenr.", "Ship day", "No. off".</summary>
    public static bool MayHeadFigures(string text)
    {
        if (HasDigit(text) || Words(text) is not [var first, ..] words)
        {
            return false;
        }

        var last = words[^1];
        var endsInNumber =
            last.EndsWith("nr", StringComparison.Ordinal) || last.EndsWith("nummer", StringComparison.Ordinal);
        var endsInFigure = Has(Identifiers, last) || Has(Quantities, last) || Has(Extras, last) || last == "day";
        return endsInNumber || first is "no" or "nr" || (endsInFigure && !Has(Releases, last) && !Has(Setups, last));
    }

    public static bool MentionsSetup(string text) => Mentions(text, Setups) || Words(text) is ["set", "up", ..];

    public static bool MentionsJobs(string text) => Mentions(text, Jobs);

    public static bool MentionsTotal(string text) => Mentions(text, Totals);

    /// <summary>Names a row of figures about the machines, as "Capacity" and "Idle power (kW)" do.</summary>
    public static bool DescribesMachines(string text) =>
        SaysKilowatts(text)
        || HeadsMachines(text)
        || UnitWords.IsOther(InBrackets(text))
        || StatedUnit.Of(text).IsRate
        || (
            !HasDigit(text)
            && Only(Words(text), [Capacities, Setups, Extras, Powers, Times, Machines])
            && Words(text).Any(word => Has(Capacities, word) || Has(Setups, word) || Has(Extras, word))
        );

    public static bool SaysKilowatts(string text) =>
        Letters().Matches(text).Any(word => word.Value.Equals("kW", StringComparison.OrdinalIgnoreCase));

    /// <summary>Whether a heading of power repeats a machine's name, as "Saw power (kW)" does.</summary>
    public static bool IsPowerOf(string power, string machine)
    {
        static string Rest(string text) =>
            string.Concat(Words(text).Where(word => !Has(Powers, word) && !Has(Times, word)))
            + string.Concat(text.Where(char.IsDigit));
        return Rest(power) == Rest(machine);
    }

    /// <summary>Whether two names differ only in their numbers, as J1 and J2 do.</summary>
    public static bool AreSiblings(string first, string second) => HasDigit(first) && Stem(first) == Stem(second);

    /// <summary>What the first brackets hold, which is usually a unit.</summary>
    public static string InBrackets(string text) =>
        Brackets().Match(text).Value is [_, .. var inner, _] ? inner.Trim() : "";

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
        MentionsPower(text)
        && !HasDigit(text)
        && (Only(Words(text), [Powers, Times, Machines]) || Words(text) is [] || IsOneWordInKilowatts(text));

    /// <summary>A cell of a row of units, such as "min" or "[h]".</summary>
    public static bool IsUnit(string text) =>
        text is ['(' or '[', .., ')' or ']']
        || UnitWords.TimeUnitOf(text.Split('/')[0].Trim().TrimEnd('.')) is not null
        || UnitWords.IsOther(text)
        || UnitWords.IsPiece(text)
        || Wording.Key(text) is "kw";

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

    /// <summary>Whether two names differ only in their case and a unit of time, as "Saw (min)" and "saw" do.</summary>
    public static bool AreOneName(string first, string second)
    {
        static string Bare(string name) =>
            UnitWords.TimeUnitOf(InBrackets(name)) is null ? name : WithoutBrackets(name).Trim();

        return Bare(first).Equals(Bare(second), StringComparison.OrdinalIgnoreCase);
    }

    public static bool HasDigit(string text) => text.Any(char.IsDigit);

    // "Teho (kW)" is power in any language, but "Saw (kW)" is one machine's, and "Idle (kW)" another power.
    private static bool IsOneWordInKilowatts(string text) =>
        SaysKilowatts(InBrackets(text))
        && Words(text) is [var word]
        && !Has(Equipment, word)
        && !Has(Capacities, word)
        && word != "standby";

    private static bool Mentions(string text, FrozenSet<string> set) => Words(text).Any(word => Has(set, word));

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
