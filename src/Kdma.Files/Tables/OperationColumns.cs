namespace Kdma.Files.Tables;

/// <summary>The columns of a table with a row per operation.</summary>
/// <param name="Job">Each row's job.</param>
/// <param name="Machine">Each row's machine.</param>
/// <param name="Times">The times that add up to the operation's, such as setup and run.</param>
internal sealed record OperationColumns(int Job, int Machine, List<int> Times)
{
    private const string Flag = "--operations";

    // One way round must lead the other by more than a single hint, as any one of them is often wrong.
    private const int ClearLead = 2;

    // With more columns of numbers, the readings could not all be shown.
    private const int MostTimes = 5;

    private static readonly Reading RowPerJob = new(
        "--rows",
        "jobs",
        "each row is a job, and each column of numbers a machine"
    );

    /// <summary>Null if the table has a row per job or per machine.</summary>
    public static OperationColumns? Find(FramedTable table)
    {
        var options = table.Options;
        if (options.Operations is not null)
        {
            var named = Selection.Columns(table, Flag, options.Operations);
            if (named.Count < 3)
            {
                throw table.Source.Error($"{Flag} takes the columns of the job, the machine and the time");
            }

            return new OperationColumns(named[0], named[1], named[2..]);
        }

        var pairs = options.Rows is null && options.Machines is null ? OperationLayout.Pairs(table) : [];
        if (pairs.Count == 0)
        {
            return null;
        }

        var best = pairs[0];
        var choices = Choices(table, best.Job, pairs);
        var rival = pairs.Find(pair =>
            best.Score - pair.Score < ClearLead
            && !SameGroups(table, pair.Job, best.Job)
            && !IsSteps(table, pair.Job, best)
        );
        if (rival is not null)
        {
            choices.AddRange(Choices(table, rival.Job, pairs));
        }

        if (choices.Count == 0)
        {
            return null;
        }

        if (choices.Count == 1 && best.IsCertain)
        {
            return choices[0];
        }

        var cause =
            "this table seems to have a row per operation, "
            + "but it is not clear which columns give the job, the machine and the time";
        var readings = choices.ConvertAll(choice => choice.AsReading(table));
        readings.Insert(Math.Min(readings.Count, MostTimes), RowPerJob);
        throw new DoubtException(table.Source.Error(table.Top(best.Machine), cause), readings);
    }

    /// <summary>
    /// Whether each value of one column goes with one value of the other, as a code does with its name.
    /// </summary>
    private static bool SameGroups(FramedTable table, int first, int second)
    {
        var firsts = OperationLayout.JobsIn(table.Frame, first);
        var seconds = OperationLayout.JobsIn(table.Frame, second);
        var pairs = firsts.Zip(seconds).Distinct().Count();
        return pairs == firsts.Distinct().Count() && pairs == seconds.Distinct().Count();
    }

    private static bool IsSteps(FramedTable table, int column, KeyPair best) =>
        column > best.Job && StepColumn.Fits(table, OperationLayout.JobsIn(table.Frame, best.Job), column);

    private static List<OperationColumns> Choices(FramedTable table, int job, List<KeyPair> pairs)
    {
        var jobs = OperationLayout.JobsIn(table.Frame, job);
        var keys = pairs.Where(pair => pair.Job == job).Select(pair => pair.Machine).Order().ToList();
        var steps = StepColumn.Candidates(table, jobs, table.AllColumns.Except([job]));
        List<OperationColumns> choices = [];
        foreach (var machine in Machines(table, jobs, keys, steps))
        {
            var numbers = table
                .AllColumns.Except([job, machine])
                .Where(column => CouldBeTime(table, jobs, column))
                .ToList();
            var withoutSteps = numbers.Except(steps.Except([machine]).Take(1)).ToList();
            var times = withoutSteps.Count > 0 ? withoutSteps : numbers;
            choices.AddRange(
                TimeChoices(table, machine, times).Select(choice => new OperationColumns(job, machine, choice))
            );
        }

        return choices;
    }

    // The steps stand for the machines only if nothing else does.
    private static List<int> Machines(FramedTable table, string[] jobs, List<int> keys, List<int> steps)
    {
        var frame = table.Frame;
        bool IsHeaded(int column) =>
            Vocabulary.HeadsMachines(frame.Heading(column)) && !Vocabulary.HeadsSteps(frame.Heading(column));
        bool IsOpenText(int column) =>
            frame.IsMostlyText(column)
            && VariesWithinJobs(table, jobs, column)
            && PlainColumns.RoleOf(table, column) is null;

        var texts = keys.FindAll(frame.IsMostlyText);
        List<int>[] likeliestFirst =
        [
            keys.FindAll(IsHeaded),
            texts,
            [
                .. table.AllColumns.Where(IsOpenText),
                .. keys.Except(steps.Take(1)).SkipLast(keys.Contains(LastOfNumbers(table)) ? 1 : 0),
            ],
        ];
        var machines = Array.Find(likeliestFirst, columns => columns.Count > 0) ?? keys;
        if (machines == likeliestFirst[2] && machines.Exists(IsOpenText))
        {
            machines = [.. machines.Union(keys)];
        }

        // Of a code and its name, the name is taken.
        var namesFirst = machines.OrderByDescending(frame.IsMostlyText).ToList();
        return namesFirst.FindAll(column => namesFirst.Find(other => SameGroups(table, other, column)) == column);
    }

    private static int LastOfNumbers(FramedTable table) =>
        table.AllColumns.Last(column => !table.Frame.IsMostlyText(column));

    private static bool VariesWithinJobs(FramedTable table, string[] jobs, int column) =>
        table
            .AllRows.Where(row => table.Frame.Body[row][column].IsFilled)
            .GroupBy(row => jobs[row], row => table.Frame.Body[row][column].Text)
            .Any(texts => texts.Distinct().Count() > 1);

    private static bool CouldBeTime(FramedTable table, string[] jobs, int column)
    {
        var frame = table.Frame;
        if (!frame.Column(column).Any(cell => cell.IsValue()) || Vocabulary.MentionsPower(frame.FullHeading(column)))
        {
            return false;
        }

        if (SaysTime(table, column))
        {
            return true;
        }

        var isKey = Vocabulary.HeadsJobs(frame.Heading(column)) || Vocabulary.HeadsMachines(frame.Heading(column));
        var countsRows = column == 0 && frame.CountsRows(column);
        return !isKey
            && !countsRows
            && !frame.IsMostlyText(column)
            && PlainColumns.RoleOf(table, column) is null
            && VariesWithinJobs(table, jobs, column);
    }

    private static bool SaysTime(FramedTable table, int column)
    {
        var heading = table.Frame.Heading(column);
        var hasUnit = StatedUnit.Of(table.Frame, column).Unit is not null && !Vocabulary.IsExtra(heading);
        return hasUnit || Vocabulary.HeadsTimes(heading) || Vocabulary.MentionsSetup(heading);
    }

    private static List<List<int>> TimeChoices(FramedTable table, int machine, List<int> numbers)
    {
        // A work centre's number or cost centre is the same in each of its rows.
        bool DescribesMachine(int column) =>
            !SaysTime(table, column)
            && SameGroups(table, column, machine)
            && table.Frame.Column(column).All(cell => cell.Whole >= 1000);
        bool Identifies(int column) =>
            !SaysTime(table, column) && NumberPatterns.AreIdentifiers(table, column, numbers.Except([column]));

        var times =
            numbers.Count == 1 ? numbers : numbers.FindAll(column => !DescribesMachine(column) && !Identifies(column));
        var setups = times.Count(column => Vocabulary.MentionsSetup(table.Frame.Heading(column)));
        var isSetupAndRun = times.Count == 2 && setups == 1 && times.TrueForAll(column => SaysTime(table, column));
        if (times.Count == 0)
        {
            return [];
        }

        if (times.Count == 1 || isSetupAndRun)
        {
            return [times];
        }

        var likeliestFirst = times.OrderByDescending(column => SaysTime(table, column)).Take(MostTimes).ToList();
        List<List<int>> choices = [.. likeliestFirst.Select(column => new List<int> { column })];
        choices.Add([.. likeliestFirst.Take(2).Order()]);
        choices.Add(times);
        return choices;
    }

    private Reading AsReading(FramedTable table) =>
        new(
            Flag,
            Selection.Spell(table, [Job, Machine, .. Times]),
            $"a row per operation: the job is {table.Describe(Job)}, the machine {table.Describe(Machine)}, "
                + $"the time {string.Join(" plus ", Times.Select(table.Describe))}"
        );
}
