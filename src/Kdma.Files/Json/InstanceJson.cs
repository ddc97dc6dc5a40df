using Fastenshtein;
using Kdma.Scheduling;

namespace Kdma.Files.Json;

/// <summary>Reads instance JSON.</summary>
internal static class InstanceJson
{
    public static Shop Read(JsonPart root, ReadOptions options, List<string> notes)
    {
        var members = root.Members();
        JsonPart? Take(string key)
        {
            if (members.Remove(Wording.Key(key), out var member))
            {
                return member.Value;
            }

            // A mistyped key would leave its default in force.
            var (name, value) = members
                .FirstOrDefault(each =>
                    each.Key.Length < 40
                    && Levenshtein.Distance(each.Key, Wording.Key(key)) <= Math.Min(2, key.Length / 5)
                )
                .Value;
            return name is null
                ? null
                : throw value.Error($"there is no key {Wording.Quote(name)}; did you mean '{key}'?");
        }

        var times = Times(Take("processingTimes") ?? throw root.Error("the key 'processingTimes' is missing"));
        var (jobs, machines) = (times.Length, times[0].Length);
        decimal[]? PerMachine(string key, Quantity quantity) =>
            Take(key) is { } part ? Values(part, machines, quantity) : null;

        var shop = new Shop(times, "instance JSON, a row per job")
        {
            Name = Take("name")?.Text(),
            Factories = Take("factories")?.Whole("number of factories", Limits.Factories)
                ?? options.Factories
                ?? throw root.Error("the key 'factories' is missing; add it, or give --factories"),
            JobNames = Names(Take("jobs"), jobs, "job"),
            MachineNames = Names(Take("machines"), machines, "machine"),
            TimeUnit = Take("timeUnit") is { } unit
                ? TimeUnits.Parse(unit.Text())
                    ?? throw unit.Error($"the time unit must be h, min or s, but is {Wording.Quote(unit.Text())}")
                : null,
            Energy = new EnergyValues
            {
                ProcessingPower = Take("processingPower") is { } power ? Power(power, jobs, machines) : null,
                AuxiliaryEmission = PerMachine("auxiliaryEmission", Quantity.Emission),
                IdlePower = PerMachine("idlePower", Quantity.Power),
                SwitchEmission = PerMachine("switchEmission", Quantity.Emission),
                SwitchTime = PerMachine("switchTime", Quantity.Time),
                ElectricityEmission = Take("electricityEmission")?.Number(Quantity.Emission),
            },
        };

        if (members.Count > 0)
        {
            notes.Add(
                $"Ignored unknown keys: {Wording.List(members.Values.Select(member => Wording.Quote(member.Name)))}."
            );
        }

        return shop;
    }

    /// <summary>A list of exactly this many numbers, one per machine.</summary>
    public static decimal[] Row(JsonPart row, int machines, Quantity quantity)
    {
        var items = row.Items(Limits.Machines, "machines");
        return items.Count == machines
            ? [.. items.Select(item => item.Number(quantity))]
            : throw row.Error(
                $"this list has {Wording.Count(items.Count, "value")}, but there are {Wording.Count(machines, "machine")}"
            );
    }

    private static decimal[][] Times(JsonPart part)
    {
        var rows = part.Items(Limits.Jobs, "jobs");
        var machines = rows.Count > 0 ? rows[0].Items(Limits.Machines, "machines").Count : 0;
        return machines > 0
            ? [.. rows.Select(row => Row(row, machines, Quantity.Time))]
            : throw part.Error("there are no processing times");
    }

    private static decimal[] Values(JsonPart part, int machines, Quantity quantity) =>
        !part.IsList ? [part.Number(quantity)]
        : part.Items(Limits.Machines, "machines") is [var only] ? [only.Number(quantity)]
        : Row(part, machines, quantity);

    private static decimal[][] Power(JsonPart part, int jobs, int machines)
    {
        if (!part.IsList || part.Items(Limits.Jobs, "jobs") is not [{ IsList: true }, ..] rows)
        {
            return [Values(part, machines, Quantity.Power)];
        }

        return rows.Count == jobs
            ? [.. rows.Select(row => Row(row, machines, Quantity.Power))]
            : throw part.Error(
                $"the processing power has {Wording.Count(rows.Count, "row")}, but there are {Wording.Count(jobs, "job")}"
            );
    }

    private static string[]? Names(JsonPart? part, int count, string what)
    {
        var names = part?.Items(Limits.Jobs, $"{what} names");
        return names is null ? null
            : names.Count == count ? [.. names.Select(name => name.Text())]
            : throw part!.Value.Error(
                $"there are {Wording.Count(names.Count, $"{what} name")} for {Wording.Count(count, what)}"
            );
    }
}
