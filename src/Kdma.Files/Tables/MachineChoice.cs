namespace Kdma.Files.Tables;

/// <summary>Takes the columns without a role for machines, unless something speaks against it.</summary>
/// <param name="table">The rows of jobs.</param>
/// <param name="roles">The roles so far, to which it adds.</param>
/// <param name="label">The column of job names.</param>
internal sealed class MachineChoice(FramedTable table, SortedDictionary<int, RoleFinding> roles, int? label)
{
    // With more doubtful columns, a message that tried each on its own would be too long to read.
    private const int MostSingledOut = 4;

    private readonly Frame frame = table.Frame;

    private List<int> Open => [.. table.AllColumns.Except(roles.Keys)];

    private bool HasQuantity => roles.Values.Any(finding => finding.Role == PartRole.Quantity);

    public List<int> Find(List<Cell[]> summaries)
    {
        var texts = Open.FindAll(IsText);
        List<int> candidates = [.. Open.Except(texts)];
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
        if (table.MayDoubt)
        {
            var leftOut = FindLeftOut(candidates, summaries);
            var evidence = new ColumnEvidence(table, candidates, label);
            DoubtRivals(evidence.Rivals(), candidates);
            suspicions.AddRange(Weigh(candidates, evidence, leftOut));
        }

        List<int> machines = [.. candidates.Except(roles.Keys)];
        if (table.MayDoubt && suspicions.Count > 0)
        {
            throw Doubt(machines, [.. suspicions.DistinctBy(each => each.Index).OrderBy(each => each.Index)]);
        }

        if (machines.Count == 0)
        {
            throw NoTimes(candidates);
        }

        foreach (var column in Open)
        {
            roles[column] = machines.Contains(column)
                ? new(PartRole.Machine, "times, with nothing to set them off from the others")
                : new(PartRole.Unused, "text");
        }

        return machines;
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
        var numeric = table.AllColumns.Where(column => column != label && frame.HoldsValues(column)).ToList();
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
        var isWanted = units.Values.Any(unit => unit.Per is not null) && !HasQuantity;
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
            if (rule is not null && derived.IsCertainFor(column) && !isNumbered && candidates.Count > 1)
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

    // A total that leaves a column out has not been found yet, and is taken out of the candidates here.
    private List<int> FindLeftOut(List<int> candidates, List<Cell[]> summaries)
    {
        var evidence = new TotalEvidence(table, candidates);
        var unnumbered = candidates.FindAll(column => !Vocabulary.HasDigit(frame.Heading(column)));
        foreach (var column in unnumbered.Where(evidence.StandsAsTotalsDo).ToList())
        {
            if (evidence.LeftOutOf(column) is [_, ..] skipped)
            {
                roles[column] = new RoleFinding(PartRole.Total, $"the sum of all but {table.Describe(skipped)}");
                candidates.Remove(column);
            }
        }

        var totals = roles.Keys.Where(column => roles[column].Role == PartRole.Total);
        return [.. InAll(totals.Select(evidence.LeftOutOf)).Union(InAll(summaries.Select(evidence.EmptyIn)))];
    }

    // What one subtotal leaves out, another may add up.
    private static IEnumerable<int> InAll(IEnumerable<IEnumerable<int>> sets) =>
        sets.DefaultIfEmpty([]).Aggregate((common, set) => common.Intersect(set));

    // An odd heading and odd values bear each other out. Either alone leaves a doubt.
    private List<Suspicion> Weigh(List<int> candidates, ColumnEvidence evidence, List<int> leftOut)
    {
        List<Suspicion> suspicions = [];
        var values = new ColumnValues(table, candidates, label);
        foreach (var column in candidates)
        {
            var odd = evidence.OddHeading(column) ?? evidence.OddPlace(column);
            odd ??= leftOut.Contains(column) ? "the totals leave it out" : null;
            var strong = values.Strong(column);
            var isEmpty = !frame.Column(column).Any(cell => cell.IsFilled);
            var reason = isEmpty ? "it is empty" : odd ?? strong ?? values.Weak(column);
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

    private DoubtException Doubt(List<int> machines, List<Suspicion> suspicions)
    {
        var doubted = suspicions.ConvertAll(each => each.Index);
        List<int> all = [.. machines.Union(doubted).Order()];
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
        if (label is null && doubted[0] == 0)
        {
            readings.Insert(0, new("--job-names", Selection.Spell(table, 0), $"{table.Describe(0)} names the jobs"));
        }

        bool MayCountPieces(int column) =>
            Pieces.IsCount(table, column) && !Vocabulary.IsMachineName(frame.Heading(column));
        if (doubted is [var only] && MayCountPieces(only) && !HasQuantity)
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
        new("--machines", Selection.Spell(table, columns), $"the machines are {table.Describe(columns)}");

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
