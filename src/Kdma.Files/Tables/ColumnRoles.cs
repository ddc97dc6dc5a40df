namespace Kdma.Files.Tables;

/// <summary>Gives each column of a table with a row per job its role. Columns are places in the frame.</summary>
internal sealed class ColumnRoles
{
    private const string Flag = "--machines";

    // With more doubtful columns, a message that tried each on its own would be too long to read.
    private const int MostSingledOut = 4;

    private readonly FramedTable table;
    private readonly Frame frame;
    private readonly SortedDictionary<int, RoleFinding> roles = [];

    public ColumnRoles(FramedTable table)
    {
        this.table = table;
        frame = table.Frame;
        try
        {
            TakeGiven();
            FindNames();
            FindPlain();
            FindPower();
            if (table.Options.Machines is null)
            {
                FindMachines();
            }

            Assign(Open(), PartRole.Unused, $"not named by {Flag}");
            CheckPowerFits();
        }
        finally
        {
            // On a doubt too, so that 'kdma check' shows what was understood.
            foreach (var (column, finding) in roles)
            {
                table.Record(column, finding);
            }
        }
    }

    /// <summary>The column of job names or numbers, if there is one.</summary>
    public int? Label { get; private set; }

    /// <summary>The columns of times, in order.</summary>
    public List<int> Machines { get; private set; } = [];

    /// <summary>Columns of processing power: one per machine, one for all, or none.</summary>
    public List<int> Power { get; private set; } = [];

    public List<int> With(PartRole role) => [.. roles.Keys.Where(column => roles[column].Role == role)];

    private List<int> Open() => [.. table.AllColumns.Except(roles.Keys)];

    private void Assign(IEnumerable<int> columns, PartRole role, string reason)
    {
        foreach (var column in columns)
        {
            roles[column] = new RoleFinding(role, reason);
        }
    }

    private void TakeGiven()
    {
        var options = table.Options;
        if (options.Machines is not null)
        {
            Machines = Selection.Columns(table, Flag, options.Machines);
            Assign(Machines, PartRole.Machine, $"named by {Flag}");
        }

        Label = TakeGiven("--job-names", options.JobNames, PartRole.JobNames);
        TakeGiven("--quantity", options.Quantity, PartRole.Quantity);
    }

    private int? TakeGiven(string flag, string? name, PartRole role)
    {
        var column = Selection.Column(table, flag, name);
        if (column is not null && !roles.TryAdd(column.Value, new RoleFinding(role, $"named by {flag}")))
        {
            throw table.Source.Error($"{flag} names {table.Describe(column.Value)}, which another flag names too");
        }

        return column;
    }

    private void FindNames()
    {
        var reasons = NameColumns.Find(table, roles.Keys);
        if (table.Options.JobNames is null)
        {
            Label = NameColumns.Best(frame, reasons.Keys);
        }

        foreach (var (column, reason) in reasons)
        {
            // With --job-names, a column that merely counts is left to the evidence on machines.
            var isLabel =
                table.Options.JobNames is null
                || frame.IsMostlyText(column)
                || Vocabulary.HeadsJobs(frame.Heading(column));
            if (column == Label)
            {
                roles[column] = new RoleFinding(PartRole.JobNames, reason);
            }
            else if (isLabel)
            {
                roles[column] = PlainColumns.RoleOf(table, column)
                    ?? new(PartRole.Unused, "further names or numbers of the jobs");
            }
        }
    }

    private void FindPlain()
    {
        foreach (var column in Open())
        {
            if (PlainColumns.RoleOf(table, column) is { } finding)
            {
                roles[column] = finding;
            }
        }
    }

    private void FindPower()
    {
        var numeric = Open().FindAll(HoldsValues);
        var power = numeric.FindAll(column => Vocabulary.MentionsPower(frame.FullHeading(column)));
        var times = Machines.Count > 0 ? Machines : [.. numeric.Except(power)];
        if (times.Count == 0 || power.Count == 0)
        {
            return;
        }

        // One such heading may be a machine's name, as "Power press" is.
        var isBesideOneTime =
            times.Count == 1 && (Machines.Count == 1 || Vocabulary.NamesTime(frame.Heading(times[0])));
        if (
            power.Count > 1
            || isBesideOneTime
            || Vocabulary.SaysKilowatts(frame.FullHeading(power[0]))
            || Vocabulary.IsPower(frame.Heading(power[0]))
        )
        {
            Power = power;
            Assign(power, PartRole.Power, "its heading says power");
        }
    }

    private void CheckPowerFits()
    {
        var isForAll = Power.Count == 1 && Vocabulary.IsPower(frame.Heading(Power[0]));
        if (Power.Count != Machines.Count && !isForAll)
        {
            Assign(Power, PartRole.Unused, "power, but not one column for each machine");
            Power = [];
        }

        // Power goes by the machines' names where it repeats them, as their order may differ.
        int PowerOf(int machine) =>
            Power.FirstOrDefault(column => Vocabulary.IsPowerOf(frame.Heading(column), frame.Heading(machine)), -1);
        var byName = Machines.ConvertAll(PowerOf);
        if (!byName.Contains(-1) && byName.Distinct().Count() == Power.Count)
        {
            Power = byName;
        }
    }

    private bool HoldsValues(int column) => frame.Column(column).Any(cell => cell.IsValue());

    private void FindMachines()
    {
        var texts = Open().FindAll(IsText);
        List<int> candidates = [.. Open().Except(texts)];
        CheckRagged(candidates);
        if (candidates.Count == 0)
        {
            throw NoTimes(texts);
        }

        var suspicions = WeighTexts(texts, candidates);
        if (table.MayDoubt)
        {
            FindQuantity(candidates);
        }

        suspicions.AddRange(FindDerived(candidates));
        var evidence = new ColumnEvidence(table, candidates, Label);
        if (table.MayDoubt)
        {
            DoubtRivals(evidence.Rivals(), candidates);
            suspicions.AddRange(Weigh(candidates, evidence));
        }

        Machines = [.. candidates.Except(roles.Keys)];
        if (table.MayDoubt && suspicions.Count > 0)
        {
            throw Doubt([.. suspicions.DistinctBy(each => each.Index).OrderBy(each => each.Index)]);
        }

        if (Machines.Count == 0)
        {
            throw NoTimes(candidates);
        }

        Assign(Open().Intersect(texts), PartRole.Unused, "text");
        Assign(Machines, PartRole.Machine, "times, with nothing to set them off from the others");
    }

    // Only text in several rows shows that a column was never meant for times.
    private bool IsText(int column)
    {
        var isUnused = frame.Heading(column) == "" && !frame.Column(column).Any(cell => cell.IsFilled);
        var isTime = Vocabulary.NamesTime(frame.Heading(column)) || table.Height == 1;
        return isUnused || (frame.IsMostlyText(column) && !isTime);
    }

    private Exception NoTimes(List<int> texts)
    {
        var numeric = table.AllColumns.Where(column => column != Label && HoldsValues(column)).ToList();
        var error = table.Source.Error(frame.Body[0][texts.LastOrDefault(frame.Width - 1)], "no column holds times");
        return numeric.Count == 0 ? error : new DoubtException(error, [AsMachines(numeric)]);
    }

    private List<Suspicion> WeighTexts(List<int> texts, List<int> candidates)
    {
        List<Suspicion> suspicions = [];
        foreach (var column in texts)
        {
            var filled = frame.Column(column).Where(cell => cell.IsFilled).ToList();
            var timeLike = filled.Count(cell => cell.IsValue() || NumberPatterns.ResemblesTime(cell));
            if (filled.Count > 0 && column > candidates[0] && column < candidates[^1])
            {
                suspicions.Add(new Suspicion(column, "it holds text, but stands between machines"));
            }
            else if (filled.Exists(CellRows.IsValue) || timeLike * 2 > filled.Count)
            {
                suspicions.Add(new Suspicion(column, "it holds text, but also what resembles times"));
            }
            else
            {
                roles[column] = new RoleFinding(PartRole.Unused, "text");
            }
        }

        return suspicions;
    }

    // Times per piece call for a quantity, and the one column of counts that is not per piece is it.
    private void FindQuantity(List<int> candidates)
    {
        var units = candidates.ToDictionary(column => column, column => StatedUnit.Of(frame, column));
        var unstated = candidates.FindAll(column => units[column] is { Unit: null, Per: null });
        var isWanted = units.Values.Any(unit => unit.Per is not null) && With(PartRole.Quantity).Count == 0;
        if (
            isWanted
            && unstated is [var column]
            && Pieces.IsCount(table, column)
            && !Vocabulary.IsMachineName(frame.Heading(column))
        )
        {
            roles[column] = new RoleFinding(PartRole.Quantity, "the only count beside times per piece");
            candidates.Remove(column);
        }
    }

    private List<Suspicion> FindDerived(List<int> candidates)
    {
        List<Suspicion> suspicions = [];
        var derived = new DerivedColumns(table, [.. candidates]);
        foreach (var column in candidates.ToList())
        {
            var rule = derived.Rule(column);
            var isNumbered = Vocabulary.HasDigit(frame.Heading(column));
            if (rule is not null && derived.IsCertain && !isNumbered && candidates.Count > 1)
            {
                roles[column] = new RoleFinding(PartRole.Total, rule);
                candidates.Remove(column);
                suspicions.AddRange(
                    derived
                        .Factors.Intersect(candidates)
                        .Select(factor => new Suspicion(factor, "a total is multiplied by it"))
                );
                continue;
            }

            rule ??= derived.Product(column);
            var isTelling = derived.IsCertain || (!isNumbered && table.Numbers(column).Sum() > DerivedColumns.SmallSum);
            if (rule is not null && isTelling)
            {
                suspicions.Add(new Suspicion(column, $"it is {rule}"));
            }
        }

        return suspicions;
    }

    // An odd heading and odd values bear each other out. Either alone leaves a doubt.
    private List<Suspicion> Weigh(List<int> candidates, ColumnEvidence evidence)
    {
        List<Suspicion> suspicions = [];
        foreach (var column in candidates)
        {
            var odd = evidence.OddHeading(column) ?? evidence.OddPlace(column);
            var strong = evidence.StrongValues(column);
            var isEmpty = !frame.Column(column).Any(cell => cell.IsFilled);
            var reason = isEmpty ? "it is empty" : odd ?? strong ?? evidence.WeakValues(column);
            if (odd is not null && strong is not null && !Vocabulary.IsMachineName(frame.Heading(column)))
            {
                roles[column] = new RoleFinding(PartRole.Unused, $"{odd}, and {strong}");
            }
            else if (reason is not null && candidates.Count > 1)
            {
                suspicions.Add(new Suspicion(column, reason));
            }
        }

        return suspicions;
    }

    private void DoubtRivals(List<List<int>> rivals, List<int> candidates)
    {
        if (rivals.Count > 0)
        {
            var cause =
                $"there are several sets of {table.ColumnWord}s for the same machines, and only one can be the times";
            throw new DoubtException(
                table.Source.Error(table.Top(rivals[1][0]), cause),
                [.. rivals.Select(AsMachines), AsMachines(candidates)]
            );
        }
    }

    private DoubtException Doubt(List<Suspicion> suspicions)
    {
        var doubted = suspicions.ConvertAll(each => each.Index);
        List<int> all = [.. Machines.Union(doubted).Order()];
        List<List<int>> choices =
        [
            [.. all.Except(doubted)],
            all,
        ];
        if (doubted.Count <= MostSingledOut)
        {
            choices.AddRange(doubted.Select(column => all.FindAll(other => other != column)));
            choices.AddRange(
                doubted.Select(column => all.FindAll(other => other == column || !doubted.Contains(other)))
            );
        }

        List<Reading> readings = [.. choices.Where(choice => choice.Count > 0).Select(AsMachines)];
        if (Label is null && doubted[0] == 0)
        {
            readings.Insert(0, new("--job-names", Selection.Spell(table, 0), $"{table.Describe(0)} names the jobs"));
        }

        if (doubted is [var only] && Pieces.IsCount(table, only) && With(PartRole.Quantity).Count == 0)
        {
            readings.Add(Pieces.ReadingOf(table, only));
        }

        var causes = suspicions
            .Take(MostSingledOut)
            .Select(each =>
                $"{table.ColumnWord} {table.Describe(each.Index)} may or may not be a machine: {each.Reason}"
            );
        var isEmpty = frame.DistinctCount(doubted[0]) == 0;
        var place = isEmpty ? frame.Body[0][doubted[0]] : table.Top(doubted[0]);
        return new DoubtException(table.Source.Error(place, string.Join("; ", causes)), readings);
    }

    private Reading AsMachines(List<int> columns) =>
        new(Flag, Selection.Spell(table, columns), $"the machines are {table.Describe(columns)}");

    private void CheckRagged(List<int> columns)
    {
        foreach (var column in columns.Where(column => column > 0 && frame.Heading(column) == ""))
        {
            Cell[] filled = [.. frame.Column(column).Where(cell => cell.IsFilled)];
            var beyondHeader = frame.Header?[column].Kind == CellKind.Missing;
            if (filled.Length > 0 && (beyondHeader || filled.Length * 2 < table.Height))
            {
                var before = columns.FindAll(other => other < column);
                var error = table.Source.Error(
                    filled[0],
                    $"this row is longer than the {(beyondHeader ? "header" : "others")}"
                );
                throw new DoubtException(error, before.Count == 0 ? [] : [AsMachines(before)]);
            }
        }
    }
}
