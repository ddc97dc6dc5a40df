using Kdma.Files;
using Kdma.Files.Tables;
using Kdma.Scheduling;

namespace Kdma.Cli;

/// <summary>
/// What <c>kdma check</c> prints: the times, the energy values, any conditions, and the role of each part of the file.
/// </summary>
internal static class CheckReport
{
    public const string Gap = "...";

    // About a screenful. The last job and machine are always shown, as a stray total would be there.
    private const int MostJobs = 20;
    private const int MostMachines = 10;

    public static void PrintShop(LoadedInstance loaded)
    {
        var instance = loaded.Instance;
        var machines = Abridged(instance.Machines, MostMachines);
        string[] Row(string name, Func<int, string> cell) =>
            [name, .. machines.Select(machine => machine is null ? Gap : cell(machine.Value))];
        string[] JobRow(int? job) =>
            job is { } index
                ? Row(instance.JobNames[index], machine =>
                    Wording.Number(instance.ToTime(instance.Ticks(index, machine)))
                )
                : Row(Gap, _ => Gap);
        string[] Header(string corner) => Row(corner, machine => instance.MachineNames[machine]);

        var unit = instance.TimeUnit.Symbol();
        Console.WriteLine(
            $"{Wording.Count(instance.Jobs, "job")} on {Wording.Count(instance.Machines, "machine")} "
                + $"for {Wording.Count(instance.Factories, "factory", "factories")}; times in {unit}."
        );
        Console.WriteLine();
        StandardOutput.PrintTable(Header("Job"), Abridged(instance.Jobs, MostJobs).Select(JobRow), textColumn: 0);

        var energy = instance.Energy;
        string Name(EnergySetting setting, string name) =>
            loaded.AssumedEnergy.Contains(setting) ? $"{name}, assumed" : name;
        string[] Values(EnergySetting setting, string name, IReadOnlyList<decimal> values) =>
            Row(Name(setting, name), machine => Wording.Number(values[machine]));
        string[][] rows =
        [
            Row(Name(EnergySetting.ProcessingPower, EnergyTables.ProcessingPower), machine =>
                PowerRange(energy, machine)
            ),
            Values(EnergySetting.IdlePower, EnergyTables.IdlePower, energy.IdlePower),
            Values(EnergySetting.AuxiliaryEmission, EnergyTables.AuxiliaryEmission, energy.AuxiliaryEmission),
            Values(EnergySetting.SwitchEmission, EnergyTables.SwitchEmission, energy.SwitchEmission),
            Values(EnergySetting.SwitchTime, $"{EnergyTables.SwitchTime} ({unit})", energy.SwitchTime),
            Row(Name(EnergySetting.ElectricityEmission, EnergyTables.ElectricityEmission), _ =>
                instance.Grid is null ? Wording.Number(energy.ElectricityEmission) : "grid"
            ),
        ];
        Console.WriteLine();
        StandardOutput.PrintTable(Header("Energy"), rows, textColumn: 0);
        Console.WriteLine();
        new ConditionsReport(loaded).Print(Abridged(instance.Jobs, MostJobs));
    }

    /// <summary>
    /// Parts with one role and reason share a line. Benchmark files and JSON have no parts to tell apart.
    /// </summary>
    public static void PrintAccount(string title, Account account)
    {
        var lines = account
            .Entries.GroupBy(entry => (entry.Part, entry.Role, entry.Reason), entry => entry.Place)
            .Select(same =>
                (Role: Words(same.Key.Role), Text: $"{same.Key.Part} {Wording.List(same)}: {same.Key.Reason}")
            )
            .ToList();
        if (lines.Count == 0)
        {
            return;
        }

        Console.WriteLine(title);
        var width = lines.Max(line => line.Role.Length);
        foreach (var (role, text) in lines)
        {
            Console.WriteLine($"  {role.PadRight(width)}  {text}");
        }
    }

    private static string Words(PartRole role) =>
        role switch
        {
            PartRole.JobNames => "job names",
            PartRole.MachineNames => "machine names",
            PartRole.Machine => "machines",
            PartRole.DueDate => "due date",
            PartRole.ReleaseTime => "release time",
            _ => role.ToString().ToLowerInvariant(),
        };

    private static string PowerRange(Energy energy, int machine)
    {
        var least = energy.ProcessingPower.Min(job => job[machine]);
        var most = energy.ProcessingPower.Max(job => job[machine]);
        return least == most ? Wording.Number(least) : $"{Wording.Number(least)} to {Wording.Number(most)}";
    }

    // Null stands for those that are left out.
    private static List<int?> Abridged(int count, int most)
    {
        var all = Enumerable.Range(0, count).Cast<int?>().ToList();
        return count <= most ? all : [.. all[..(most - 3)], null, .. all[^2..]];
    }
}
