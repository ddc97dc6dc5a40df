using Kdma.Scheduling;

namespace Kdma.Files.Json;

/// <summary>Reads instance JSON.</summary>
internal static class InstanceJson
{
    public static Shop Read(JsonPart root, ReadOptions options, List<string> notes)
    {
        var members = new UnreadMembers(root);
        var times = Times(members.Take("processingTimes") ?? throw root.Error("the key 'processingTimes' is missing"));
        var jobs = times.Length;
        var machines = times[0].Length;
        var shop = new Shop(times, "instance JSON, a row per job")
        {
            Name = members.Take("name")?.Text(),
            Factories = members.Take("factories")?.Whole("number of factories", Limits.Factories)
                ?? options.Factories
                ?? throw root.Error("the key 'factories' is missing; add it, or give --factories"),
            JobNames = members.Take("jobs") is { } jobNames ? Names(jobNames, jobs, "job") : null,
            MachineNames = members.Take("machines") is { } machineNames
                ? Names(machineNames, machines, "machine")
                : null,
            TimeUnit = members.Take("timeUnit") is { } unit ? Unit(unit) : null,
            Energy = TakeEnergy(members, jobs, machines),
            Conditions = ConditionsJson.Take(members, jobs),
        };

        if (members.Names.Any())
        {
            notes.Add($"Ignored unknown keys: {Wording.List(members.Names.Select(Wording.Quote))}.");
        }

        return shop;
    }

    private static EnergyValues TakeEnergy(UnreadMembers members, int jobs, int machines)
    {
        decimal[]? PerMachine(string key, Quantity quantity) =>
            members.Take(key) is { } part ? OneOrPerMachine(part, machines, quantity) : null;

        return new EnergyValues
        {
            ProcessingPower = members.Take("processingPower") is { } power ? Power(power, jobs, machines) : null,
            AuxiliaryEmission = PerMachine("auxiliaryEmission", Quantity.Emission),
            IdlePower = PerMachine("idlePower", Quantity.Power),
            SwitchEmission = PerMachine("switchEmission", Quantity.Emission),
            SwitchTime = PerMachine("switchTime", Quantity.Time),
            ElectricityEmission = members.Take("electricityEmission")?.Number(Quantity.Emission),
        };
    }

    private static TimeUnit Unit(JsonPart part) =>
        TimeUnits.Parse(part.Text())
        ?? throw part.Error($"the time unit must be h, min or s, but is {Wording.Quote(part.Text())}");

    /// <summary>A list of exactly this many numbers, one per machine.</summary>
    private static decimal[] Row(JsonPart row, int machines, Quantity quantity)
    {
        var items = row.Items(Limits.Machines, "machines");
        if (items.Count != machines)
        {
            throw row.Error(
                $"this list has {Wording.Count(items.Count, "value")}, "
                    + $"but there are {Wording.Count(machines, "machine")}"
            );
        }

        return [.. items.Select(item => item.Number(quantity))];
    }

    private static decimal[][] Times(JsonPart part)
    {
        var rows = part.Items(Limits.Jobs, "jobs");
        var machines = rows.Count > 0 ? rows[0].Items(Limits.Machines, "machines").Count : 0;
        if (machines == 0)
        {
            throw part.Error("there are no processing times");
        }

        return [.. rows.Select(row => Row(row, machines, Quantity.Time))];
    }

    private static decimal[] OneOrPerMachine(JsonPart part, int machines, Quantity quantity)
    {
        if (!part.IsList)
        {
            return [part.Number(quantity)];
        }

        var items = part.Items(Limits.Machines, "machines");
        return items.Count == 1 ? [items[0].Number(quantity)] : Row(part, machines, quantity);
    }

    private static decimal[][] Power(JsonPart part, int jobs, int machines)
    {
        var rows = part.IsList ? part.Items(Limits.Jobs, "jobs") : [];
        var hasRowPerJob = rows.Count > 0 && rows[0].IsList;
        if (!hasRowPerJob)
        {
            return [OneOrPerMachine(part, machines, Quantity.Power)];
        }

        if (rows.Count != jobs)
        {
            throw part.Error(
                $"the processing power has {Wording.Count(rows.Count, "row")}, "
                    + $"but there are {Wording.Count(jobs, "job")}"
            );
        }

        return [.. rows.Select(row => Row(row, machines, Quantity.Power))];
    }

    private static string[] Names(JsonPart part, int count, string what)
    {
        var names = part.Items(Limits.Jobs, $"{what} names");
        if (names.Count != count)
        {
            throw part.Error(
                $"there are {Wording.Count(names.Count, $"{what} name")} for {Wording.Count(count, what)}"
            );
        }

        return [.. names.Select(name => name.Text())];
    }
}
