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
    private const double DateWidth = 22;
    private const double NarrowestNames = 12;
    private const double WidestNames = 40;
    private const double Indent = 3;
    private const double PixelsPerCharacter = 7;

    private static readonly XlsxColumn Count = new(XlsxLook.Number, CountWidth);
    private static readonly XlsxColumn Figure = new(XlsxLook.Number, FigureWidth);
    private static readonly XlsxColumn Date = new(XlsxLook.Moment, DateWidth);

    private readonly Instance instance = tradeOff.Instance;
    private readonly Names names = new(tradeOff.Instance);
    private readonly PlanClock clock = tradeOff.Clock;
    private readonly EnergyInUse[] energy = EnergyInUse.Of(tradeOff);

    // Wide enough for the makespan with all the decimals of a tick, as Excel shows no number that does not fit.
    private XlsxColumn Time
    {
        get
        {
            var longest = tradeOff.Points.Select(point => point.Score.Makespan).Concat(tradeOff.Tardiness).Max();
            var characters = clock.Number(longest).Length + clock.Number(1).Length;
            return new XlsxColumn(XlsxLook.Number, Math.Max(FigureWidth, characters));
        }
    }

    private XlsxColumn Moment => clock.HasDates ? Date : Time;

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

    private static T[] When<T>(bool applies, params T[] cells) => applies ? cells : [];

    private XlsxSheet Sequence()
    {
        string[] header =
        [
            "Factory",
            "Position",
            "Job",
            clock.MomentHeading("Start"),
            clock.MomentHeading("End"),
            "Row",
            .. When(instance.HasDueDates, clock.MomentHeading("Due"), clock.Heading("Late by")),
        ];
        return new XlsxSheet("Sequence", header, SequenceRows(), FigureWidth)
        {
            Columns =
            [
                Count,
                Count,
                NameColumn(names.Jobs),
                Moment,
                Moment,
                Count,
                .. When(instance.HasDueDates, Moment, Time),
            ],
        };
    }

    private IEnumerable<object[]> SequenceRows()
    {
        foreach (var factory in evaluation.Operations.GroupBy(operation => operation.Factory))
        {
            foreach (var (position, route) in factory.Chunk(instance.Machines).Index())
            {
                var (job, start, end) = (route[0].Job, route[0].Start, route[^1].End);
                var due = clock.DueMoment(job) is { } moment ? clock.EndCell(moment) : "";
                object late = instance.TardinessOf(job, end) is > 0 and var ticks ? instance.ToTime(ticks) : "";
                yield return
                [
                    factory.Key + 1,
                    position + 1,
                    names.Jobs[job],
                    clock.StartCell(start),
                    clock.EndCell(end),
                    job + 1,
                    .. When(instance.HasDueDates, due, late),
                ];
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

        // Beside dates, the working times stay, as those are what is read back.
        string[] moments =
        [
            .. When(instance.Setups is not null, "Set up from"),
            .. clock.HasDates ? ["Starts", "Ends"] : new[] { "Start", "End" },
            "Switch off at",
            "On again by",
        ];
        var workingTimes = When(clock.HasDates, clock.Heading("Start"), clock.Heading("End"));
        string[] header =
        [
            "Factory",
            "Machine",
            "Position",
            "Job",
            .. moments.Select(clock.MomentHeading),
            .. workingTimes,
        ];
        return new XlsxSheet(ListsSheet, header, lists.SelectMany(ListRows), FigureWidth)
        {
            Columns =
            [
                Count,
                NameColumn(names.Machines),
                Count,
                NameColumn(names.Jobs),
                .. moments.Select(_ => Moment),
                .. workingTimes.Select(_ => Time),
            ],
            PageBreaks = breaks,
        };
    }

    private IEnumerable<object[]> ListRows(WorkList list)
    {
        object[] place = [list.Factory + 1, names.Machines[list.Machine]];
        var hasSetups = instance.Setups is not null;
        if (BeginsOff(list))
        {
            yield return [.. place, "", "", .. When(hasSetups, ""), "", "", .. Switch(list, 0)];
        }

        foreach (var (position, (job, _, _, start, end)) in list.Operations.Index())
        {
            var setup = list.SetupBefore(position, instance) is > 0 and var ticks ? clock.StartCell(start - ticks) : "";
            object[] work =
            [
                .. When(hasSetups, setup),
                clock.StartCell(start),
                end > start ? clock.EndCell(end) : clock.StartCell(start),
            ];
            var workingTimes = When(clock.HasDates, instance.ToTime(start), instance.ToTime(end));
            yield return
            [
                .. place,
                position + 1,
                names.Jobs[job],
                .. work,
                .. Switch(list, position + 1),
                .. workingTimes,
            ];
        }
    }

    private object[] Switch(WorkList list, int wait)
    {
        if (list.Waits[wait] is not { SwitchedOff: true } gap)
        {
            return ["", ""];
        }

        var staysOff = wait == list.Operations.Length;
        return [clock.EndCell(gap.Start), staysOff ? "" : clock.StartCell(gap.End)];
    }

    private XlsxSheet Front()
    {
        var columns = new FrontColumns(tradeOff).ForPlan;
        var points = Enumerable.Range(0, tradeOff.Points.Count);
        XlsxColumn Look(FrontColumn column) =>
            column.Look switch
            {
                XlsxLook.Text => NameColumn(points.Select(column.Text)),
                XlsxLook.Moment => Date,
                _ when column.Value(0) is decimal => Time,
                var look => new XlsxColumn(look, FigureWidth),
            };

        string[] header = [.. columns[..^1].Select(column => column.Heading), "Marks"];
        var rows = points.Select(point => Array.ConvertAll(columns, column => column.Value(point)));
        return new XlsxSheet(FrontSheet, header, rows, FigureWidth) { Columns = [Count, .. columns[1..].Select(Look)] };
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
