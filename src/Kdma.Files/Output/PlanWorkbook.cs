using Kdma.Scheduling;
using Kdma.Shared;

namespace Kdma.Files.Output;

/// <summary>The plan as a workbook, which opens the same in every language.</summary>
internal sealed class PlanWorkbook(TradeOff tradeOff, int chosen, Evaluation evaluation)
{
    public const string ListsSheet = "Work lists";
    public const string FrontSheet = "Front";

    private const string Signature = "A plan as Kdma wrote it";

    // In characters. A name that is wider than its column wraps.
    private const double CountWidth = 10;
    private const double FigureWidth = 13;
    private const double NarrowestNames = 12;
    private const double WidestNames = 40;
    private const double Indent = 3;
    private const double PixelsPerCharacter = 7;

    private static readonly XlsxColumn Count = new(XlsxLook.Number, CountWidth);
    private static readonly XlsxColumn Figure = new(XlsxLook.Number, FigureWidth);
    private static readonly XlsxColumn Kilograms = new(XlsxLook.Kilograms, FigureWidth);
    private static readonly XlsxColumn Percent = new(XlsxLook.Percent, FigureWidth);

    private readonly Instance instance = tradeOff.Instance;
    private readonly Names names = new(tradeOff.Instance);
    private readonly PlanClock clock = new(tradeOff.Instance);
    private readonly EnergyInUse[] energy = EnergyInUse.Of(tradeOff);

    // Wide enough for the makespan with all the decimals of a tick, as Excel shows no number that does not fit.
    private XlsxColumn Time
    {
        get
        {
            var longest = tradeOff.Points[^1].Score.Makespan;
            var characters = clock.Moment(longest).Length + clock.Moment(1).Length;
            return new XlsxColumn(XlsxLook.Number, Math.Max(FigureWidth, characters));
        }
    }

    /// <summary>Whether something has this path that Kdma did not write as a plan, or that was saved since.</summary>
    public static bool IsForeign(string path)
    {
        var file = new FileInfo(path);
        if (file is not { Exists: true, Length: > 0 })
        {
            return Path.Exists(path);
        }

        using var content = PatientFile.Open(path);
        return !XlsxPackage.IsSigned(content, Signature);
    }

    public static bool IsPlan(InputFile file) =>
        XlsxPackage.IsSigned(new MemoryStream(file.Bytes, writable: false), Signature);

    public void Write(Stream stream)
    {
        List<XlsxSheet> sheets = [SummarySheet.Of(tradeOff, chosen, evaluation, energy), Sequence(), Lists(), Front()];
        if (energy.Any(value => value.DiffersByMachine))
        {
            sheets.Add(EnergyByMachine());
        }

        // In memory nothing waits, so the task is complete when it returns.
        using var content = new MemoryStream();
        Xlsx.WriteAsync(content, sheets, Signature).GetAwaiter().GetResult();
        content.WriteTo(stream);
    }

    private static XlsxColumn NameColumn(IEnumerable<string> texts)
    {
        var characters = Math.Ceiling(texts.Max(Svg.Width) / PixelsPerCharacter) + Indent;
        return new XlsxColumn(XlsxLook.Text, Math.Clamp(characters, NarrowestNames, WidestNames));
    }

    private static bool BeginsOff(WorkList list) => list.Waits[0] is { SwitchedOff: true };

    private XlsxSheet Sequence()
    {
        string[] header = ["Factory", "Position", "Job", clock.Heading("Start"), clock.Heading("End"), "Row"];
        return new XlsxSheet("Sequence", header, SequenceRows(), FigureWidth)
        {
            Columns = [Count, Count, NameColumn(names.Jobs), Time, Time, Count],
        };
    }

    private IEnumerable<object[]> SequenceRows()
    {
        foreach (var factory in evaluation.Operations.GroupBy(operation => operation.Factory))
        {
            foreach (var (position, route) in factory.Chunk(instance.Machines).Index())
            {
                var job = route[0].Job;
                var start = clock.Cell(route[0].Start);
                var end = clock.Cell(route[^1].End);
                yield return [factory.Key + 1, position + 1, names.Jobs[job], start, end, job + 1];
            }
        }
    }

    // A switch shares the row of the job before it. So the largest shop has a million rows and at most 20,000 more,
    // which one sheet holds.
    private XlsxSheet Lists()
    {
        WorkList[] lists = [.. WorkList.Of(evaluation)];
        List<int> breaks = [];
        var row = 1;
        foreach (var list in lists.SkipLast(1))
        {
            row += list.Operations.Length + (BeginsOff(list) ? 1 : 0);
            breaks.Add(row);
        }

        string[] times = ["Start", "End", "Switch off at", "On again by"];
        string[] header = ["Factory", "Machine", "Position", "Job", .. times.Select(clock.Heading)];
        return new XlsxSheet(ListsSheet, header, lists.SelectMany(ListRows), FigureWidth)
        {
            Columns = [Count, NameColumn(names.Machines), Count, NameColumn(names.Jobs), Time, Time, Time, Time],
            PageBreaks = breaks,
        };
    }

    private IEnumerable<object[]> ListRows(WorkList list)
    {
        object[] place = [list.Factory + 1, names.Machines[list.Machine]];
        if (BeginsOff(list))
        {
            yield return [.. place, "", "", "", "", .. Switch(list, 0)];
        }

        foreach (var (position, operation) in list.Operations.Index())
        {
            object[] work = [names.Jobs[operation.Job], clock.Cell(operation.Start), clock.Cell(operation.End)];
            yield return [.. place, position + 1, .. work, .. Switch(list, position + 1)];
        }
    }

    private object[] Switch(WorkList list, int wait)
    {
        if (list.Waits[wait] is not { SwitchedOff: true } gap)
        {
            return [];
        }

        var staysOff = wait == list.Operations.Length;
        return staysOff ? [clock.Cell(gap.Start)] : [clock.Cell(gap.Start), clock.Cell(gap.End)];
    }

    private XlsxSheet Front()
    {
        string[] header =
        [
            "No.",
            clock.Heading("Makespan"),
            Trade.TimeHeading,
            "Carbon (kg)",
            Trade.CarbonHeading,
            "Avoidable (kg)",
            "Factories used",
            "Marks",
        ];
        var marks = NameColumn(tradeOff.Points.Select((_, index) => Marks(index)));
        return new XlsxSheet(FrontSheet, header, tradeOff.Points.Select(FrontRow), FigureWidth)
        {
            Columns = [Count, Time, Percent, Kilograms, Percent, Kilograms, Figure, marks],
        };
    }

    private string Marks(int index) => string.Join(", ", tradeOff.Marks(index));

    private object[] FrontRow(TradeOffPoint point, int index)
    {
        var trade = Trade.Of(tradeOff, index);
        return
        [
            index + 1,
            clock.Cell(point.Score.Makespan),
            trade.TimeShare,
            instance.TotalCarbon(point.Score.AvoidableCarbon),
            trade.CarbonShare,
            point.Score.AvoidableCarbon,
            point.FactoriesUsed,
            Marks(index),
        ];
    }

    private XlsxSheet EnergyByMachine()
    {
        object[] Row(string name, int machine) =>
            [name, .. energy.Select(value => SummarySheet.CellOf(value.PerMachine[machine]))];

        string[] header = ["Machine", .. energy.Select(value => $"{value.Name} ({value.Unit})")];
        return new XlsxSheet("Energy", header, names.Machines.Select(Row), FigureWidth)
        {
            Columns = [NameColumn(names.Machines), .. energy.Select(_ => Figure)],
        };
    }
}
