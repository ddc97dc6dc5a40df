using Kdma.Scheduling;

namespace Kdma.Files.Schedules;

/// <summary>Turns a cause into an error at one place of a file.</summary>
internal delegate InputException Blame(string cause);

/// <summary>A schedule as it is read, checked piece by piece so that each fault is reported where it stands.</summary>
internal sealed class ScheduleDraft(Instance instance)
{
    private readonly List<int>[] factories = [.. Enumerable.Range(0, instance.Factories).Select(_ => new List<int>())];
    private readonly int?[] factoryOf = new int?[instance.Jobs];
    private (long Ticks, Blame? Blame)[][]? starts;

    public static int Index(long? number, string written, int count, string what, Blame blame) =>
        number >= 1 && number <= count
            ? (int)number - 1
            : throw blame(
                $"there is no {what} {Wording.Quote(written)}; the instance numbers them 1 to {count}{(what == "factory" ? " (see --factories)" : "")}"
            );

    public int? FactoryOf(int job) => factoryOf[job];

    public void Append(int job, int factory, Blame blame)
    {
        factoryOf[job] = factoryOf[job] is null ? factory : throw blame($"job {job + 1} appears twice");
        factories[factory].Add(job);
    }

    public void SetStart(int job, int machine, decimal time, Blame blame)
    {
        starts ??= [.. factoryOf.Select(_ => new (long, Blame?)[instance.Machines])];
        var ticks = decimal.Round(time, Limits.TimeDecimals) * instance.TicksPerUnit;
        starts[job][machine] =
            starts[job][machine].Blame is not null
                ? throw blame($"job {job + 1} appears twice on machine {machine + 1}")
            : ticks > Limits.TotalTicks ? throw blame($"the start {Wording.Number(time)} is too late")
            : !decimal.IsInteger(ticks)
                ? throw blame(
                    $"the start {Wording.Number(time)} is finer than the processing times, which are multiples of {Wording.Number(instance.ToTime(1))}"
                )
            : ((long)ticks, blame);
    }

    /// <summary>Puts each factory's jobs in the order of their times. Jobs that take no time keep the order they came in.</summary>
    public void SortByStart()
    {
        long Key(int job) =>
            starts?[job].Select((start, machine) => (2 * start.Ticks) + instance.Ticks(job, machine)).Sum() ?? 0;
        for (var factory = 0; factory < factories.Length; factory++)
        {
            factories[factory] = [.. factories[factory].OrderBy(Key)];
        }
    }

    public Schedule Finish(Blame atEnd)
    {
        if (Array.IndexOf(factoryOf, null) is >= 0 and var missing)
        {
            throw atEnd($"job {missing + 1} is missing");
        }

        foreach (var jobs in starts is null ? [] : factories)
        {
            for (var position = 0; position < jobs.Count; position++)
            {
                CheckStarts(jobs[position], position > 0 ? jobs[position - 1] : null, atEnd);
            }
        }

        return new Schedule(factories, starts?.Select(row => row.Select(start => start.Ticks)));
    }

    private void CheckStarts(int job, int? previous, Blame atEnd)
    {
        long End(int each, int machine) => starts![each][machine].Ticks + instance.Ticks(each, machine);
        string Time(long ticks) => Wording.Number(instance.ToTime(ticks));
        for (var machine = 0; machine < instance.Machines; machine++)
        {
            var (start, blame) = starts![job][machine];
            var fault =
                blame is null ? throw atEnd($"job {job + 1} is missing on machine {machine + 1}")
                : machine > 0 && start < End(job, machine - 1)
                    ? $"it leaves machine {machine} at {Time(End(job, machine - 1))}"
                : previous is { } other && start < End(other, machine)
                    ? $"job {other + 1} leaves that machine at {Time(End(other, machine))}"
                : null;
            if (fault is not null)
            {
                throw blame($"job {job + 1} starts on machine {machine + 1} at {Time(start)}, before {fault}");
            }
        }
    }
}
