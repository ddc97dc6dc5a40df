namespace Kdma.Files.Tables;

/// <summary>Finds the column that numbers the operations of each job in the order of its route.</summary>
internal static class StepColumn
{
    private const string Flag = "--step";
    private const int HighestStep = 9999;
    private const int HighestUnevenStep = 999;

    // Steps are numbered in tens, to leave room for more.
    private const int UsualInterval = 10;

    /// <summary>Null if the order of the rows gives the routes.</summary>
    public static int? Find(FramedTable table, string[] jobs, OperationColumns columns)
    {
        if (table.Options.Step is not null)
        {
            return Selection.Column(table, Flag, table.Options.Step);
        }

        List<int> others = [.. table.AllColumns.Except([columns.Job, columns.Machine, .. columns.Times])];
        if (Candidates(table, jobs, others) is [var best, ..])
        {
            if (MayBeCodes(table, jobs, best, columns.Machine))
            {
                throw Doubt(table, best);
            }

            return best;
        }

        // Names such as V10 and V20 may be the machines and their steps at once.
        var machine = columns.Machine;
        if (table.Frame.IsMostlyText(machine) && !SpellsSteps(table, machine))
        {
            others.Add(machine);
        }

        var uneven = others.FindAll(column => MayBeUnevenSteps(table, jobs, column, columns.Times[0]));
        if (table.Options.Route is null && uneven.Count > 0)
        {
            throw Doubt(table, uneven[0]);
        }

        // Steps may stand for the machines. Machines that are merely numbered keep the order of the rows.
        var heading = table.Frame.Heading(machine);
        var isNumbered = table.Frame.Column(machine).All(cell => cell.IsNumber);
        var onlyNumbersOrder =
            OperationLayout.AreScattered(jobs)
            && !Vocabulary.HeadsMachines(heading)
            && NumberPatterns.AreLadder(table.Numbers(machine));
        var areSteps = isNumbered ? Vocabulary.HeadsSteps(heading) || onlyNumbersOrder : SpellsSteps(table, machine);
        return areSteps ? machine : null;
    }

    /// <summary>Each row's number, also where all are spelled alike, as Op10 and Op20 are.</summary>
    public static decimal?[] NumbersIn(FramedTable table, int column)
    {
        var frame = table.Frame;
        if (!frame.IsMostlyText(column))
        {
            return table.Values[column];
        }

        var stem = Vocabulary.Stem(frame.Column(column).First(cell => cell.IsFilled).Text);
        decimal? NumberIn(Cell cell)
        {
            var isAlike = cell.IsText && Vocabulary.Stem(cell.Text) == stem && stem.Count('#') == 1;
            var digits = string.Concat(cell.Text.Where(char.IsAsciiDigit));
            return isAlike && int.TryParse(digits, out var number) && number <= HighestStep ? number : null;
        }

        return [.. frame.Column(column).Select(NumberIn)];
    }

    /// <summary>Whether the column holds whole numbers that differ within each job and look like steps.</summary>
    public static bool Fits(FramedTable table, string[] jobs, int column)
    {
        var frame = table.Frame;
        var rows = table.AllRows.Where(row => frame.Body[row][column].IsFilled).ToList();
        var isTime = Vocabulary.HeadsTimes(frame.Heading(column)) || StatedUnit.Of(frame, column).Unit is not null;
        if (rows.Count * 2 <= table.Height || isTime)
        {
            return false;
        }

        if (frame.IsMostlyText(column))
        {
            return SpellsSteps(table, column);
        }

        // A faulty cell under such a heading is reported, as without the steps the routes might differ.
        if (Vocabulary.HeadsSteps(frame.Heading(column)))
        {
            return true;
        }

        var steps = table.Numbers(column);
        if (
            Vocabulary.IsExtra(frame.Heading(column))
            || steps.Length < rows.Count
            || steps.Distinct().Count() == steps.Length
        )
        {
            return false;
        }

        var routes = rows.GroupBy(row => jobs[row], row => table.Values[column][row]!.Value)
            .Select(route => route.ToArray())
            .ToList();
        var areDistinct = routes.TrueForAll(route => route.Distinct().Count() == route.Length);
        var startAlike = routes.Count(route => route.Min() == steps.Min()) * 2 >= routes.Count;
        var riseByFives = steps.All(step => step % 5 == 0) && routes.TrueForAll(NumberPatterns.Rise);
        return areDistinct
            && routes.Count < rows.Count
            && startAlike
            && (NumberPatterns.AreLadder(steps) || riseByFives);
    }

    /// <summary>
    /// The columns that fit, the likeliest first: by heading, then if they rise with the rows of each job.
    /// </summary>
    public static List<int> Candidates(FramedTable table, string[] jobs, IEnumerable<int> columns)
    {
        bool Rises(int column) => RoutesIn(table, jobs, column).TrueForAll(NumberPatterns.Rise);
        bool IsHeaded(int column) => Vocabulary.HeadsSteps(table.Frame.Heading(column));
        bool HeadsOnlyMachines(int column) =>
            Vocabulary.HeadsMachines(table.Frame.Heading(column)) && !IsHeaded(column);

        var fitting = columns.Where(column => !HeadsOnlyMachines(column) && Fits(table, jobs, column));
        return [.. fitting.OrderByDescending(IsHeaded).ThenByDescending(Rises)];
    }

    private static List<decimal[]> RoutesIn(FramedTable table, string[] jobs, int column)
    {
        var numbers = NumbersIn(table, column);
        return [.. table.AllRows.GroupBy(row => jobs[row], row => numbers[row] ?? 0).Select(route => route.ToArray())];
    }

    // CNC2 and CNC1 are machines in any order, even under the heading "Operation".
    private static bool SpellsSteps(FramedTable table, int column)
    {
        var numbers = NumbersIn(table, column).OfType<decimal>().ToList();
        if (numbers.Count * 2 <= table.Height)
        {
            return false;
        }

        var first = table.Frame.Column(column).First(cell => cell.IsFilled).Text;
        var isHeadedTens =
            Vocabulary.HeadsSteps(table.Frame.Heading(column))
            && numbers.TrueForAll(number => number % UsualInterval == 0);
        return isHeadedTens || Vocabulary.HeadsSteps(string.Concat(first.Where(char.IsLetter)));
    }

    // Work centres may be numbered 100, 200, 300 too. Rows that keep to one other order are then the route.
    private static bool MayBeCodes(FramedTable table, string[] jobs, int column, int machine)
    {
        var isKnown = Vocabulary.HeadsSteps(table.Frame.Heading(column)) || table.Frame.IsMostlyText(column);
        if (isKnown || table.Options.Route is not null || !OperationLayout.SameGroups(table, column, machine))
        {
            return false;
        }

        var routes = RoutesIn(table, jobs, column);
        var longest = routes.MaxBy(route => route.Length)!;
        var agree = routes.TrueForAll(route => route.SequenceEqual(longest.Intersect(route)));
        var isSortedByNumber = NumberPatterns.Rise(longest) || NumberPatterns.Rise([.. Enumerable.Reverse(longest)]);
        var isSortedByName = MachineOrder.IsAlphabetical([
            .. table.Frame.Column(machine).Select(cell => cell.Text).Distinct(),
        ]);
        return agree && !isSortedByNumber && !isSortedByName;
    }

    // Steps such as 5, 12, 25 show no pattern. They matter only if they go against the order of the rows.
    private static bool MayBeUnevenSteps(FramedTable table, string[] jobs, int column, int firstTime)
    {
        var numbers = NumbersIn(table, column);
        if (!numbers.All(number => number is >= 0 and <= HighestUnevenStep && decimal.IsInteger(number.Value)))
        {
            return false;
        }

        // After the time stand other figures, and text with a number is mostly a machine's code.
        var standsInPlace = column < firstTime || numbers.Distinct().Count() * 2 <= table.Height;
        var isCode = table.Frame.IsMostlyText(column) && numbers.Any(number => number % UsualInterval != 0);
        var routes = RoutesIn(table, jobs, column);
        return standsInPlace
            && !isCode
            && !OperationTimes.SaysTime(table, column)
            && PlainColumns.RoleOf(table, column) is null
            && routes.TrueForAll(route => route.Distinct().Count() == route.Length)
            && !routes.TrueForAll(NumberPatterns.Rise);
    }

    private static DoubtException Doubt(FramedTable table, int column) =>
        new(
            table.Source.Error(table.Top(column), $"{table.Describe(column)} may number the steps of each route"),
            [
                new(Flag, Selection.Spell(table, column), "it gives the order of each job's operations"),
                new(Flag, Selection.None, "the rows give that order"),
            ]
        );
}
