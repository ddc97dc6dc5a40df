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

    // Work centres that are merely numbered have three digits or more.
    private const int DigitsOfCode = 3;

    private static readonly Reading RowPerJob = new(
        "--rows",
        "jobs",
        "each row is a job, and each column of numbers a machine"
    );

    /// <summary>The other ways to take the columns, if these were only the likeliest.</summary>
    public List<Reading> Alternatives { get; private init; } = [];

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
        var others = pairs.FindAll(pair =>
            !OperationLayout.SameGroups(table, pair.Job, best.Job) && !IsSteps(table, pair.Job, best)
        );
        var areNamedSo = KeyNames.AreOrdersAndMachines(table.Frame, best.Job, best.Machine);
        var mayBeSwapped = MayBeSwapped(table, best);
        bool IsRival(KeyPair pair)
        {
            var isClose = best.Score - pair.Score < ClearLead;
            var isSwap = OperationLayout.SameGroups(table, pair.Job, best.Machine) || pair.Machine == best.Job;
            return isSwap ? mayBeSwapped || (isClose && !areNamedSo) : isClose;
        }

        var rival = others.Find(IsRival);
        if (rival is not null)
        {
            choices.AddRange(Choices(table, rival.Job, pairs));
        }
        else if (mayBeSwapped)
        {
            choices.AddRange(choices.ConvertAll(choice => choice with { Job = choice.Machine, Machine = choice.Job }));
        }

        if (choices.Count == 0)
        {
            DoubtWithoutTimes(table, best);
            return null;
        }

        if (choices is [var only] && best.IsCertain && !mayBeSwapped && !OperationTimes.IsDoubtful(table, only))
        {
            return only with { Alternatives = only.AlternativesAmong(table, others, pairs) };
        }

        var cause =
            "this table seems to have a row per operation, "
            + "but it is not clear which columns give the job, the machine and the time";
        var readings = choices.ConvertAll(choice => choice.AsReading(table));
        readings.Insert(Math.Min(readings.Count, OperationTimes.MostTimes), RowPerJob);
        throw new DoubtException(table.Source.Error(table.Top(best.Machine), cause), readings);
    }

    public Reading AsReading(FramedTable table) =>
        new(
            Flag,
            Selection.Spell(table, [Job, Machine, .. Times]),
            $"a row per operation: the job is {table.Describe(Job)}, the machine {table.Describe(Machine)}, "
                + $"the time {string.Join(" plus ", Times.Select(table.Describe))}"
        );

    // Rows that are sorted by machine look just like rows that are sorted by job. Only headings and names differ.
    private static bool MayBeSwapped(FramedTable table, KeyPair best)
    {
        var frame = table.Frame;
        var isHeaded =
            Vocabulary.MentionsJobs(frame.Heading(best.Job)) || Vocabulary.HeadsMachines(frame.Heading(best.Machine));
        return !isHeaded
            && frame.IsMostlyText(best.Job)
            && !AreSteps(table, best)
            && KeyNames.SuggestSwap(frame, best.Job, best.Machine);
    }

    private static bool AreSteps(FramedTable table, KeyPair best) =>
        StepColumn.Fits(table, OperationLayout.JobsIn(table.Frame, best.Job), best.Machine);

    // Read with a row per job, the steps or the times of day would pass for times.
    private static void DoubtWithoutTimes(FramedTable table, KeyPair best)
    {
        var frame = table.Frame;
        if (best.IsCertain && table.AllColumns.Count(column => OperationTimes.HoldsMoments(frame, column)) > 1)
        {
            var cause =
                "this table seems to have a row per operation with its start and end, but no column of durations; "
                + "add one, as the time between them may include breaks";
            throw new DoubtException(table.Source.Error(table.Top(best.Machine), cause), [RowPerJob]);
        }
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
            var numbers = OperationTimes.Candidates(table, jobs, [.. table.AllColumns.Except([job, machine])]);
            var withoutSteps = numbers.Except(steps.Except([machine]).Take(1)).ToList();
            var times = withoutSteps.Count > 0 ? withoutSteps : numbers;
            choices.AddRange(
                OperationTimes
                    .Choices(table, machine, times)
                    .Select(choice => new OperationColumns(job, machine, choice))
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
            && OperationLayout.VariesWithinJobs(table, jobs, column)
            && PlainColumns.RoleOf(table, column) is null;

        bool IsCode(int column) =>
            column < LastOfNumbers(table) && frame.Column(column).All(cell => cell.Text.Length >= DigitsOfCode);

        // A description of the work may stand beside the work centre's number, and two steps may share either.
        var texts = keys.FindAll(frame.IsMostlyText).Except(steps).ToList();
        if (texts.Count > 0)
        {
            texts = [.. texts.Union(keys.Except(steps).Where(IsCode))];
        }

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
        return namesFirst.FindAll(column =>
            namesFirst.Find(other => OperationLayout.SameGroups(table, other, column)) == column
        );
    }

    private static int LastOfNumbers(FramedTable table) =>
        table.AllColumns.Last(column => !table.Frame.IsMostlyText(column));

    // Where headings name both, the fault is in the routes, and a swap would only hide it.
    private List<Reading> AlternativesAmong(FramedTable table, List<KeyPair> others, List<KeyPair> pairs)
    {
        var frame = table.Frame;
        if (Vocabulary.MentionsJobs(frame.Heading(Job)) && Vocabulary.HeadsMachines(frame.Heading(Machine)))
        {
            others = others.FindAll(pair => pair.Machine == Machine);
        }

        var jobs = OperationLayout.JobsIn(frame, Job);
        var otherJobs = others.Select(pair => pair.Job).Distinct().SelectMany(job => Choices(table, job, pairs));
        var otherMachines = pairs
            .Where(pair => pair.Job == Job && !Times.Contains(pair.Machine))
            .Where(pair => !OperationLayout.SameGroups(table, pair.Machine, Machine))
            .Select(pair => this with { Machine = pair.Machine });

        // With its steps for the machines, any job shop would pass for a flow shop.
        var plausible = otherJobs.Concat(otherMachines).Where(choice => !StepColumn.Fits(table, jobs, choice.Machine));
        return [.. plausible.Select(choice => choice.AsReading(table))];
    }
}
