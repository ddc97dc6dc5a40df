using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using Kdma.Scheduling;
using static System.FormattableString;

namespace Kdma.Files.Output;

/// <summary>
/// One self-contained page where picking a point of the front shows its Gantt charts. They are drawn here, so that the
/// page needs no model of its own, and packed, so that a front of a hundred points stays small.
/// </summary>
internal static partial class FrontPage
{
    // A gzip header names the system that wrote it (RFC 1952). The page must be the same on all of them.
    private const int GzipSystemAt = 9;
    private const byte GzipUnix = 3;

    public static void Write(Stream stream, TradeOff tradeOff, int chosen)
    {
        var slots = Slots(tradeOff, chosen);
        using var template = new StreamReader(typeof(FrontPage).Assembly.GetManifestResourceStream("FrontPage.html")!);
        using var page = new StreamWriter(stream, leaveOpen: true);

        // The split alternates between the template's text and its slots, so a name that looks like a slot stays text.
        foreach (var (place, piece) in Slot().Split(template.ReadToEnd()).Index())
        {
            var isSlot = place % 2 == 1;
            if (!isSlot)
            {
                page.Write(piece);
            }
            else if (piece == "packed")
            {
                WritePackedDetails(page, tradeOff);
            }
            else
            {
                page.Write(slots[piece]);
            }
        }
    }

    private static Dictionary<string, string> Slots(TradeOff tradeOff, int chosen)
    {
        var instance = tradeOff.Instance;
        var jobs = Wording.Count(instance.Jobs, "job");
        var machines = Wording.Count(instance.Machines, "machine");
        var factories = Wording.Count(instance.Factories, "factory", "factories");
        return new Dictionary<string, string>
        {
            ["name"] = Svg.Escape(instance.Name),
            ["size"] = $"{jobs}, {machines}, {factories}",
            ["unavoidable"] = Kilograms(instance.UnavoidableCarbon),
            ["rules"] = Describe(tradeOff.Rules),
            ["unit"] = instance.TimeUnit.Symbol(),
            ["chart"] = FrontChart.Draw(tradeOff),
            ["rows"] = string.Concat(Enumerable.Range(0, tradeOff.Points.Count).Select(index => Row(tradeOff, index))),
            ["chosen"] = $"{chosen}",
            ["detail"] = Detail(tradeOff, chosen),
        };
    }

    private static string Describe(CarbonRules rules)
    {
        var window =
            rules.IdleWindow == IdleWindow.Factory
                ? "from time 0 until its factory finishes"
                : "from its first job to its last";
        var switching = rules.Switching ? "unless switching it off saves carbon" : "and is never switched off";
        return $"A machine is powered {window}, {switching}.";
    }

    private static string Row(TradeOff tradeOff, int index)
    {
        var point = tradeOff.Points[index];
        var makespan = Wording.Number(tradeOff.Instance.ToTime(point.Score.Makespan));
        var carbon = Kilograms(tradeOff.Instance.TotalCarbon(point.Score.AvoidableCarbon));
        var avoidable = Kilograms(point.Score.AvoidableCarbon);
        var marks = string.Join(", ", tradeOff.Marks(index));
        return $"""
            <tr data-point="{index}"><td><button type="button">{index + 1}</button></td><td>{makespan}</td>
            <td>{carbon}</td><td>{avoidable}</td>
            <td>{point.FactoriesUsed}</td><td>{marks}</td></tr>

            """;
    }

    private static string Detail(TradeOff tradeOff, int index)
    {
        var instance = tradeOff.Instance;
        var evaluation = ReferenceEvaluator.Evaluate(instance, tradeOff.Points[index].Schedule, tradeOff.Rules);
        var makespan = $"{Wording.Number(evaluation.Makespan)} {instance.TimeUnit.Symbol()}";
        var idle = Kilograms(evaluation.Idle);
        var switching = Kilograms(evaluation.Switching);
        var switches = Wording.Count(evaluation.Switches, "switch", "switches");
        var charts = string.Concat(GanttChart.Draw(instance, evaluation));
        return $"""
            <h2>Schedule {index + 1}: makespan {makespan}, carbon {Kilograms(evaluation.Carbon)} kg</h2>
            <p>Avoidable: {idle} kg from idling and {switching} kg from {switches} off and on.</p>
            <div class="charts">{charts}</div>
            """;
    }

    private static string Kilograms(double carbon) => Invariant($"{carbon:0.000}");

    private static void WritePackedDetails(StreamWriter page, TradeOff tradeOff)
    {
        for (var index = 0; index < tradeOff.Points.Count; index++)
        {
            page.Write($"\"{Pack(Detail(tradeOff, index))}\",\n");
        }
    }

    private static string Pack(string markup)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(Encoding.UTF8.GetBytes(markup));
        }

        var bytes = packed.ToArray();
        bytes[GzipSystemAt] = GzipUnix;
        return Convert.ToBase64String(bytes);
    }

    [GeneratedRegex(@"\{\{(\w+)\}\}")]
    private static partial Regex Slot();
}
