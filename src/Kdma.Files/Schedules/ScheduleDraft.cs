using Kdma.Scheduling;

namespace Kdma.Files.Schedules;

/// <summary>Turns a cause into an error at one place of a file.</summary>
internal delegate InputException ErrorAt(string cause);

/// <summary>A schedule as it is read, checked piece by piece so that each fault is reported where it stands.</summary>
internal sealed class ScheduleDraft(Instance instance)
{
    private readonly List<int>[] factories = [.. Enumerable.Range(0, instance.Factories).Select(_ => new List<int>())];
    private readonly int?[] factoryOf = new int?[instance.Jobs];
    private WrittenStart?[][]? starts;

    /// <summary>The index from 0 of a job, machine or factory that a file numbers from 1.</summary>
    public static int Index(long? number, string written, int count, string what, ErrorAt errorAt)
    {
        if (number >= 1 && number <= count)
        {
            return (int)number - 1;
        }

        var hint = what == "factory" ? " (see --factories)" : "";
        throw errorAt($"there is no {what} {Wording.Quote(written)}; the instance numbers them 1 to {count}{hint}");
    }

    /// <summary>Refuses a factory, counted from 0, that the instance does not have.</summary>
    public void CheckFactory(int factory, ErrorAt errorAt) =>
        Index(factory + 1, $"{factory + 1}", instance.Factories, "factory", errorAt);

    public int? FactoryOf(int job) => factoryOf[job];

    public void Append(int job, int factory, ErrorAt errorAt)
    {
        if (factoryOf[job] is not null)
        {
            throw errorAt($"job {job + 1} appears twice");
        }

        factoryOf[job] = factory;
        factories[factory].Add(job);
    }

    public void SetStart(int job, int machine, decimal time, ErrorAt errorAt)
    {
        starts ??= [.. Enumerable.Range(0, instance.Jobs).Select(_ => new WrittenStart?[instance.Machines])];
        if (starts[job][machine] is not null)
        {
            throw errorAt($"job {job + 1} appears twice on machine {machine + 1}");
        }

        var ticks = decimal.Round(time, Limits.TimeDecimals) * instance.TicksPerUnit;
        if (ticks > Limits.TotalTicks)
        {
            throw errorAt($"the start {Wording.Number(time)} is too late");
        }

        if (!decimal.IsInteger(ticks))
        {
            throw errorAt(
                $"the start {Wording.Number(time)} is finer than the processing times, "
                    + $"which are multiples of {Time(1)}"
            );
        }

        starts[job][machine] = new WrittenStart((long)ticks, errorAt);
    }

    /// <summary>
    /// Puts each factory's jobs in the order of their times. Jobs that take no time keep the order they came in.
    /// </summary>
    public void SortByStart()
    {
        if (starts is null)
        {
            return;
        }

        long SumOfStartsAndEnds(int job) =>
            Enumerable.Range(0, instance.Machines).Sum(machine => Start(job, machine) + End(job, machine));

        for (var factory = 0; factory < factories.Length; factory++)
        {
            factories[factory] = [.. factories[factory].OrderBy(SumOfStartsAndEnds)];
        }
    }

    public Schedule Finish(ErrorAt atEnd)
    {
        var missing = Array.IndexOf(factoryOf, null);
        if (missing >= 0)
        {
            throw atEnd($"job {missing + 1} is missing");
        }

        if (starts is null)
        {
            return new Schedule(factories);
        }

        foreach (var jobs in factories)
        {
            int? previous = null;
            foreach (var job in jobs)
            {
                CheckStarts(job, previous, atEnd);
                previous = job;
            }
        }

        return new Schedule(factories, starts.Select(row => row.Select(start => start!.Value.Ticks)));
    }

    private void CheckStarts(int job, int? previous, ErrorAt atEnd)
    {
        for (var machine = 0; machine < instance.Machines; machine++)
        {
            var start = starts![job][machine] ?? throw atEnd($"job {job + 1} is missing on machine {machine + 1}");
            if (Conflict(job, previous, machine) is { } conflict)
            {
                throw start.ErrorAt(
                    $"job {job + 1} starts on machine {machine + 1} at {Time(start.Ticks)}, before {conflict}"
                );
            }
        }
    }

    /// <summary>What an operation should have waited for; null if it starts late enough.</summary>
    private string? Conflict(int job, int? previous, int machine)
    {
        var start = Start(job, machine);
        if (machine > 0 && start < End(job, machine - 1))
        {
            return $"it leaves machine {machine} at {Time(End(job, machine - 1))}";
        }

        if (previous is { } other && start < End(other, machine))
        {
            return $"job {other + 1} leaves that machine at {Time(End(other, machine))}";
        }

        if (previous is { } before && start < End(before, machine) + instance.SetupTicks(before, job, machine))
        {
            return $"its setup after job {before + 1} is done at "
                + $"{Time(End(before, machine) + instance.SetupTicks(before, job, machine))}";
        }

        return machine == 0 && start < instance.ReleaseTicks(job)
            ? $"its release at {Time(instance.ReleaseTicks(job))}"
            : null;
    }

    // A missing start counts as 0 until Finish reports it.
    private long Start(int job, int machine) => starts![job][machine]?.Ticks ?? 0;

    private long End(int job, int machine) => Start(job, machine) + instance.Ticks(job, machine);

    private string Time(long ticks) => Wording.Number(instance.ToTime(ticks));

    private readonly record struct WrittenStart(long Ticks, ErrorAt ErrorAt);
}
