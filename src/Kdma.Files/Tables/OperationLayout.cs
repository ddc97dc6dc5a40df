namespace Kdma.Files.Tables;

/// <summary>Two columns that might give each row's job and machine, and how well they fit that.</summary>
/// <param name="Job">The column of jobs.</param>
/// <param name="Machine">The column of machines, or of the steps that stand for them.</param>
/// <param name="Score">How much speaks for this pair, and for this way round.</param>
/// <param name="IsCertain">Whether a table with a row per job could not look like this by chance.</param>
internal sealed record KeyPair(int Job, int Machine, int Score, bool IsCertain);

/// <summary>
/// Tells a table with a row per operation by its values: two columns repeat their values, yet list each combination
/// of them once.
/// </summary>
internal static class OperationLayout
{
    // An export may have many columns, but its keys are among the first.
    private const int MostColumns = 40;

    // A few pairs may come twice, so that a machine visited twice is reported as such.
    private const double LeastShareOfDistinctPairs = 0.75;

    // The share of all combinations that numbers must list. Times that repeat by chance list far fewer.
    private const double LeastDensityOfNumbers = 0.6;

    // Most jobs have several operations, and most machines several jobs. A name or two that come twice are chance.
    private const double LeastRowsPerKey = 1.3;

    // Fewer rows of small numbers form such pairs by chance.
    private const int RowsOfSteps = 6;
    private const int RowsOfAnyNumbers = 9;

    private const int WeightOfHeading = 4;

    /// <summary>The likeliest first; none if the table has a row per job.</summary>
    public static List<KeyPair> Pairs(FramedTable table)
    {
        if (table.AllColumns.Count(column => Vocabulary.NamesMachine(table.Frame.Heading(column))) > 1)
        {
            return [];
        }

        var keys = table.AllColumns.Take(MostColumns).Where(column => CouldBeKey(table, column)).ToList();
        List<KeyPair> pairs = [];
        foreach (var job in keys)
        {
            var jobs = JobsIn(table.Frame, job);
            if (jobs[0] == "")
            {
                continue;
            }

            if (jobs.Distinct().Count() == jobs.Length)
            {
                var machines = keys.Where(machine => job == 0 && MayBeOnlyOperation(table, machine));
                pairs.AddRange(machines.Select(machine => new KeyPair(job, machine, Score: 0, IsCertain: false)));
                continue;
            }

            foreach (var machine in keys.Where(other => other != job))
            {
                if (Weigh(table, job, jobs, machine) is { } pair)
                {
                    pairs.Add(pair);
                }
            }
        }

        return [.. pairs.OrderByDescending(pair => pair.Score)];
    }

    /// <summary>Each row's job. An order's name may stand on its first row only.</summary>
    public static string[] JobsIn(Frame frame, int column)
    {
        var jobs = new string[frame.Body.Count];
        for (var row = 0; row < jobs.Length; row++)
        {
            var cell = frame.Body[row][column];
            jobs[row] = cell.IsFilled || row == 0 ? cell.Text : jobs[row - 1];
        }

        return jobs;
    }

    /// <summary>Whether the rows of the jobs are mixed, rather than each job's together.</summary>
    public static bool AreScattered(string[] jobs) =>
        jobs.Zip(jobs.Skip(1)).Count(pair => pair.First != pair.Second) >= jobs.Distinct().Count();

    /// <summary>
    /// Whether each value of one column goes with one value of the other, as a code does with its name.
    /// </summary>
    public static bool SameGroups(FramedTable table, int first, int second)
    {
        var firsts = JobsIn(table.Frame, first);
        var seconds = JobsIn(table.Frame, second);
        var pairs = firsts.Zip(seconds).Distinct().Count();
        return pairs == firsts.Distinct().Count() && pairs == seconds.Distinct().Count();
    }

    public static bool VariesWithinJobs(FramedTable table, string[] jobs, int column) =>
        table
            .AllRows.Where(row => table.Frame.Body[row][column].IsFilled)
            .GroupBy(row => jobs[row], row => table.Frame.Body[row][column].Text)
            .Any(texts => texts.Distinct().Count() > 1);

    private static bool CouldBeKey(FramedTable table, int column)
    {
        var frame = table.Frame;
        var heading = frame.Heading(column);
        var isTime =
            Vocabulary.NamesTime(heading)
            || Vocabulary.HeadsTimes(heading)
            || StatedUnit.Of(frame, column).IsPerPiece
            || StatedUnit.Of(frame, column).Unit is not null;
        if (isTime || PlainColumns.RoleOf(table, column) is not null)
        {
            return false;
        }

        return frame.IsMostlyText(column)
            || frame
                .Column(column)
                .All(cell => !cell.IsFilled || cell.IsText || cell.Kind == CellKind.Error || cell.Whole is not null);
    }

    private static KeyPair? Weigh(FramedTable table, int job, string[] jobs, int machine)
    {
        var frame = table.Frame;
        var headsJobs = Vocabulary.HeadsJobs(frame.Heading(job));
        var headsMachines = Vocabulary.HeadsMachines(frame.Heading(machine));
        var isHeaded = headsJobs && headsMachines;
        var machineCount = frame.DistinctCount(machine);
        var jobCount = jobs.Distinct().Count();
        var isText = frame.IsMostlyText(machine);
        var hasTime = table.AllColumns.Except([job, machine]).Any(column => !frame.IsMostlyText(column));
        var isTooSparse =
            !isText && !headsMachines && (double)jobCount * machineCount * LeastDensityOfNumbers > table.Height;
        if (!hasTime || isTooSparse)
        {
            return null;
        }

        var rows = table.AllRows.Where(row => frame.Body[row][machine].IsFilled).ToList();
        var distinctPairs = rows.DistinctBy(row => (jobs[row], frame.Body[row][machine].Text)).Count();
        var bothRepeat =
            jobCount > 1 && machineCount > 1 && Math.Max(jobCount, machineCount) * LeastRowsPerKey <= distinctPairs;
        var listsEachOnce =
            bothRepeat && rows.Count * 2 > table.Height && distinctPairs >= rows.Count * LeastShareOfDistinctPairs;
        var namesOneThing = jobCount > 1 && jobCount == machineCount && distinctPairs == jobCount;
        if (namesOneThing && table.Height >= jobCount * 2)
        {
            return null;
        }

        if (!isHeaded && !listsEachOnce)
        {
            var isPossibleStill =
                isText && (MayBeOneOrder(table, job, machine) || (bothRepeat && MayRepeatRoutes(table, jobs, machine)));
            return isPossibleStill ? new KeyPair(job, machine, Score: 0, IsCertain: false) : null;
        }

        var isGrouped = !AreScattered(jobs);
        var areSteps = !isText && NumberPatterns.AreLadder(table.Numbers(machine));
        var isNamed =
            frame.IsMostlyText(job) || headsJobs || frame.Column(job).All(cell => cell.Text.Length is 0 or > 3);
        var isExact = distinctPairs == rows.Count;
        var isFull = isExact && rows.Count == jobCount * machineCount;
        var isInOrder = isGrouped && areSteps && isExact;
        var hasJobNumbers = isGrouped && isExact && NumberPatterns.AreLadder(table.Numbers(job));
        var areNames = isText && (isNamed || hasJobNumbers);
        var rowsOfChance = isNamed && areSteps || isInOrder ? RowsOfSteps : RowsOfAnyNumbers;
        var isBeyondChance =
            headsMachines || areNames || (isInOrder && isNamed) || (isExact && rows.Count >= rowsOfChance);
        var isPossible = isBeyondChance || (isInOrder && isFull && frame.Width == 3 && job == 0);

        // Rows with names of their own may still be operations, if their order is too regular for chance.
        var hasOwnNames = !isHeaded && HasNameForEachRow(table, jobs, job, machine);
        var isRegular =
            areNames
            && isGrouped
            && isExact
            && rows.Count >= RowsOfSteps
            && rows.Count >= jobCount * machineCount * LeastDensityOfNumbers;
        if (!isPossible || (hasOwnNames && !isRegular))
        {
            return null;
        }

        var score =
            WeightOfJobHeading(frame.Heading(job))
            + (headsMachines ? WeightOfHeading : 0)
            + (areSteps && table.Numbers(machine).Min() > 1 ? 1 : 0)
            + (frame.Column(job).Any(cell => !cell.IsFilled) ? 2 : 0)
            + (job < machine ? 1 : 0)
            + (jobCount >= machineCount ? 1 : 0)
            + (isGrouped ? 1 : 0)
            + (HasSteps(table, jobs, job, machine) ? 2 : 0);
        return new KeyPair(job, machine, score, isBeyondChance && !hasOwnNames);
    }

    // "No." and "Name" may head anything, and "Prod. Order No." says more than they do.
    private static int WeightOfJobHeading(string heading)
    {
        var headsJobs = Vocabulary.HeadsJobs(heading);
        if (Vocabulary.MentionsJobs(heading))
        {
            return headsJobs ? WeightOfHeading : WeightOfHeading / 2;
        }

        return headsJobs ? 1 : 0;
    }

    // The operations of a single order look like the jobs of a single machine, and its steps like a second machine.
    private static bool MayBeOneOrder(FramedTable table, int job, int machine)
    {
        var frame = table.Frame;
        var isOneOrder = frame.DistinctCount(job) == 1 && frame.DistinctCount(machine) == table.Height;
        if (!isOneOrder || Vocabulary.HeadsJobs(frame.Heading(machine)))
        {
            return false;
        }

        var numbers = table.AllColumns.Except([job]).Where(column => !frame.IsMostlyText(column)).ToList();
        var hasSteps =
            numbers.Count == 2
            && frame.DistinctCount(numbers[0]) == table.Height
            && NumberPatterns.AreLadder(table.Numbers(numbers[0]));
        return hasSteps || (frame.Width == 3 && (frame.IsMostlyText(job) || job == 0));
    }

    // Where each job has one row, a column of machines still shows that the other columns are none.
    private static bool MayBeOnlyOperation(FramedTable table, int machine)
    {
        var frame = table.Frame;
        var heading = frame.Heading(machine);
        var namesMachines =
            machine > 0
            && frame.IsMostlyText(machine)
            && Vocabulary.HeadsMachines(heading)
            && !Vocabulary.HeadsSteps(heading);
        if (!namesMachines || frame.CountsRows(0))
        {
            return false;
        }

        var numbers = table.AllColumns.Skip(1).Count(column => !frame.IsMostlyText(column));
        return frame.DistinctCount(machine) > 1 || numbers > 1;
    }

    // An order with several lines lists the same route once for each of them.
    private static bool MayRepeatRoutes(FramedTable table, string[] jobs, int machine)
    {
        string[] machines = [.. table.Frame.Column(machine).Select(cell => cell.Text)];
        var hasOneSuccessor = machines.Zip(machines.Skip(1)).Distinct().Count() == machines.Distinct().Count();
        var namesEachRow = table.AllColumns.Any(column =>
            table.Frame.IsMostlyText(column) && table.Frame.DistinctCount(column) == table.Height
        );
        return hasOneSuccessor && !namesEachRow && !AreScattered(jobs) && table.Height >= RowsOfAnyNumbers;
    }

    // A further column that numbers the operations of each job shows which of the two the job is.
    private static bool HasSteps(FramedTable table, string[] jobs, int job, int machine) =>
        table.AllColumns.Take(MostColumns).Except([job, machine]).Any(column => StepColumn.Fits(table, jobs, column));

    // Customer and material may happen to differ in each row of a table that names its jobs and has several machines.
    private static bool HasNameForEachRow(FramedTable table, string[] jobs, int job, int machine)
    {
        var frame = table.Frame;
        bool Names(int column) =>
            (
                frame.IsMostlyText(column)
                || Vocabulary.HeadsJobs(frame.Heading(column))
                || column == 0 && frame.CountsRows(0)
            )
            && column < Math.Max(job, machine)
            && frame.DistinctCount(column) == table.Height;
        var names = table.AllColumns.Where(Names).ToList();
        var numbers = table
            .AllColumns.Except(names)
            .Count(column => !frame.IsMostlyText(column) && VariesWithinJobs(table, jobs, column));
        var areBothText = frame.IsMostlyText(job) && frame.IsMostlyText(machine);
        return names.Exists(column => frame.IsMostlyText(column) || !areBothText) && numbers > 1;
    }
}
