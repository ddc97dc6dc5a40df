using System.Text.Json.Serialization;
using Kdma.Scheduling;

namespace Kdma.Experiments;

/// <summary>One operation of an instance. An instance's rows stand together, by job and then by machine.</summary>
/// <param name="Instance">The instance's name, unique in the study.</param>
/// <param name="Factories">F.</param>
/// <param name="Jobs">n.</param>
/// <param name="Machines">m.</param>
/// <param name="Job">The job, from 1.</param>
/// <param name="Machine">The machine, from 1.</param>
/// <param name="Ticks">The processing time in ticks.</param>
/// <param name="TicksPerUnit">Ticks in one time unit; 1 for whole times.</param>
/// <param name="TimeUnit">Hours, Minutes or Seconds.</param>
/// <param name="ProcessingPower">kW while working.</param>
/// <param name="AuxiliaryEmission">kg per hour of work.</param>
/// <param name="IdlePower">kW while waiting.</param>
/// <param name="SwitchEmission">kg for switching off and on.</param>
/// <param name="SwitchTime">Time units for switching off and on.</param>
/// <param name="ElectricityEmission">kg per kWh.</param>
public sealed record InstanceRow(
    string Instance,
    int Factories,
    int Jobs,
    int Machines,
    int Job,
    int Machine,
    long Ticks,
    long TicksPerUnit,
    string TimeUnit,
    double ProcessingPower,
    double AuxiliaryEmission,
    double IdlePower,
    double SwitchEmission,
    double SwitchTime,
    double ElectricityEmission
)
{
    /// <summary>
    /// A real shop's conditions as JSON, on its first row. A table has this column only if one of its instances has
    /// any.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Conditions { get; init; }

    /// <summary>The rows of an instance.</summary>
    public static IEnumerable<InstanceRow> Of(Instance instance)
    {
        var energy = instance.Energy;
        var unit = instance.TimeUnit.ToString();
        return from job in Enumerable.Range(0, instance.Jobs)
            from machine in Enumerable.Range(0, instance.Machines)
            select new InstanceRow(
                instance.Name,
                instance.Factories,
                instance.Jobs,
                instance.Machines,
                job + 1,
                machine + 1,
                instance.Ticks(job, machine),
                instance.TicksPerUnit,
                unit,
                Portable.ToDouble(energy.ProcessingPower[job][machine]),
                Portable.ToDouble(energy.AuxiliaryEmission[machine]),
                Portable.ToDouble(energy.IdlePower[machine]),
                Portable.ToDouble(energy.SwitchEmission[machine]),
                Portable.ToDouble(energy.SwitchTime[machine]),
                Portable.ToDouble(energy.ElectricityEmission)
            )
            {
                Conditions = job == 0 && machine == 0 ? ConditionsText.Of(instance.Conditions) : null,
            };
    }

    /// <summary>The instances that these rows hold, one at a time.</summary>
    public static IEnumerable<Instance> ToInstances(IEnumerable<InstanceRow> rows)
    {
        List<InstanceRow> gathered = [];
        foreach (var row in rows)
        {
            gathered.Add(row);
            if (gathered.Count == row.Jobs * row.Machines)
            {
                yield return ToInstance([.. gathered.Chunk(row.Machines)]);
                gathered.Clear();
            }
        }
    }

    private static Instance ToInstance(InstanceRow[][] jobs)
    {
        decimal[] PerMachine(Func<InstanceRow, double> value) => [.. jobs[0].Select(value).Select(Portable.ToDecimal)];
        decimal[][] PerOperation(Func<InstanceRow, decimal> value) =>
            [.. jobs.Select(job => job.Select(value).ToArray())];

        var first = jobs[0][0];
        var energy = new Energy
        {
            ProcessingPower = PerOperation(row => Portable.ToDecimal(row.ProcessingPower)),
            AuxiliaryEmission = PerMachine(row => row.AuxiliaryEmission),
            IdlePower = PerMachine(row => row.IdlePower),
            SwitchEmission = PerMachine(row => row.SwitchEmission),
            SwitchTime = PerMachine(row => row.SwitchTime),
            ElectricityEmission = Portable.ToDecimal(first.ElectricityEmission),
        };
        var times = PerOperation(row => (decimal)row.Ticks / row.TicksPerUnit);
        var plain = new Instance(first.Factories, times, energy, Enum.Parse<TimeUnit>(first.TimeUnit), first.Instance);
        return first.Conditions is { } conditions ? plain.With(ConditionsText.Parse(conditions)) : plain;
    }
}
