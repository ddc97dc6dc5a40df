using Kdma.Files.Calendar;
using Kdma.Files.Emissions;
using Kdma.Files.Tables;
using Kdma.Scheduling;

namespace Kdma.Files.Output;

/// <summary>An instance as a table or as the sheets of a workbook.</summary>
internal static class InstanceTables
{
    private const double NarrowColumn = 12;
    private const double WideColumn = 24;

    private static readonly string[] ExampleFamilies = ["Light", "Dark"];

    public static IEnumerable<decimal> Times(Instance instance, int job) =>
        Enumerable.Range(0, instance.Machines).Select(machine => instance.ToTime(instance.Ticks(job, machine)));

    public static void WriteCsv(Instance instance, Stream stream)
    {
        if (instance.Setups is not null || instance.Grid is not null)
        {
            throw new ArgumentException("CSV cannot hold setups or a grid; write JSON or a workbook", nameof(instance));
        }

        var machines = MachineHeadings(instance);
        var powerHeadings = machines.Select(name => $"{name} power (kW)");
        var hasDates = instance.HasDueDates || instance.HasReleaseTimes;
        string[] header = ["Job", .. machines, .. powerHeadings, .. hasDates ? DateHeadings : []];
        IEnumerable<object> Cells(int job) =>
            [.. Times(instance, job), .. instance.Energy.ProcessingPower[job], .. hasDates ? Dates(instance, job) : []];

        Csv.Write(stream, header, JobRows(instance, Cells));
    }

    public static XlsxSheet[] Sheets(Instance instance)
    {
        string[] jobHeader = ["Job", .. MachineHeadings(instance)];
        var times = JobRows(instance, job => [.. Times(instance, job), .. Dates(instance, job), Family(instance, job)]);
        var power = JobRows(instance, job => [.. instance.Energy.ProcessingPower[job]]);
        return
        [
            new(Workbook.TimesSheet, [.. jobHeader, .. DateHeadings, "Family"], times, NarrowColumn),
            new(Workbook.PowerSheet, jobHeader, power, NarrowColumn),
            MachinesSheet(instance),
            SettingsSheet(instance),
            ChangeoversSheet(instance),
            GridSheet(instance),
        ];
    }

    private static string[] DateHeadings => ["Release", "Due"];

    private static object[] Dates(Instance instance, int job) =>
        [instance.Conditions.ReleaseTimes?[job] ?? (object)"", instance.Conditions.DueDates?[job] ?? (object)""];

    private static string FamilyName(int family) => $"F{family + 1}";

    private static string Family(Instance instance, int job) =>
        instance.Setups is { } setups ? FamilyName(setups.FamilyOf(job)) : "";

    private static XlsxSheet MachinesSheet(Instance instance)
    {
        var energy = instance.Energy;
        string[] header =
        [
            "Machine",
            EnergyTables.IdlePower,
            EnergyTables.AuxiliaryEmission,
            EnergyTables.SwitchEmission,
            EnergyTables.SwitchTime,
        ];
        object[] MachineRow(string name, int machine) =>
            [
                name,
                energy.IdlePower[machine],
                energy.AuxiliaryEmission[machine],
                energy.SwitchEmission[machine],
                energy.SwitchTime[machine],
            ];

        var rows = MachineHeadings(instance).Select(MachineRow);
        return new XlsxSheet(Workbook.MachinesSheet, header, rows, WideColumn);
    }

    private static XlsxSheet SettingsSheet(Instance instance)
    {
        object[][] rows =
        [
            [SettingsTable.Factories, (decimal)instance.Factories],
            [SettingsTable.Unit, instance.TimeUnit.Symbol()],
            [
                EnergyTables.ElectricityEmission,
                instance.Energy.ElectricityEmission,
                "Values on the sheet Grid take its place.",
            ],
            [
                SettingsTable.Start,
                "",
                $"Such as {CalendarSettings.StartExample.Replace('T', ' ')}. "
                    + "Then Release, Due and the grid may have dates.",
            ],
            [SettingsTable.TimeZone, "", "Such as Europe/Berlin."],
            [SettingsTable.Shifts, "", $"Such as {ShiftPattern.Example}."],
            [SettingsTable.Holidays, "", "Such as 2026-04-03, 2026-12-24..2026-12-31."],
        ];
        return new XlsxSheet(Workbook.SettingsSheet, Header: null, rows, ColumnWidth: 30);
    }

    private static XlsxSheet ChangeoversSheet(Instance instance)
    {
        const string Corner = @"From \ to";
        if (instance.Setups is null)
        {
            var zeros = ExampleFamilies.Select(from => new object[] { from, 0, 0 });
            return new XlsxSheet(Workbook.ChangeoversSheet, [Corner, .. ExampleFamilies], zeros, NarrowColumn);
        }

        var matrices = instance.Conditions.SetupTimes!;
        var machines = matrices.Count == 1 ? ["all"] : MachineHeadings(instance);
        var rows = matrices
            .Zip(machines)
            .SelectMany(each => each.First.Select(object[] (times, from) => [each.Second, FamilyName(from), .. times]));
        string[] header = ["Machine", Corner, .. Enumerable.Range(0, matrices[0].Count).Select(FamilyName)];
        return new XlsxSheet(Workbook.ChangeoversSheet, header, rows, NarrowColumn);
    }

    private static XlsxSheet GridSheet(Instance instance)
    {
        static string Heading(int factory) => $"Factory {factory + 1} (kg/kWh)";

        if (instance.Conditions is not { GridEmission: { } series, GridStep: { } step })
        {
            string[] headings = ["Date and time", .. Enumerable.Range(0, instance.Factories).Select(Heading)];
            return new XlsxSheet(Workbook.GridSheet, headings, [], WideColumn);
        }

        object[] Row(int index) =>
            [index * step, .. series.Select(values => index < values.Count ? values[index] : (object)"")];

        string[] header =
        [
            $"{SeriesReader.WorkingTimeHeading} ({instance.TimeUnit.Symbol()})",
            .. series.Select((_, factory) => Heading(factory)),
        ];
        return new XlsxSheet(
            Workbook.GridSheet,
            header,
            Enumerable.Range(0, series.Max(values => values.Count)).Select(Row),
            WideColumn
        );
    }

    private static string[] MachineHeadings(Instance instance) =>
        [.. instance.MachineNames.Select(name => name.All(char.IsAsciiDigit) ? $"M{name}" : name)];

    private static IEnumerable<object[]> JobRows(Instance instance, Func<int, IEnumerable<object>> cellsOfJob) =>
        Enumerable.Range(0, instance.Jobs).Select(object[] (job) => [instance.JobNames[job], .. cellsOfJob(job)]);
}
