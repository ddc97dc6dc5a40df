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
        var (instance, rules) = (tradeOff.Instance, tradeOff.Rules);
        var indices = Enumerable.Range(0, tradeOff.Points.Count);
        var parts = new Dictionary<string, string>
        {
            ["name"] = Svg.Escape(instance.Name),
            ["size"] =
                $"{Wording.Count(instance.Jobs, "job")}, {Wording.Count(instance.Machines, "machine")}, {Wording.Count(instance.Factories, "factory", "factories")}",
            ["unavoidable"] = Invariant($"{instance.UnavoidableCarbon:0.000}"),
            ["rules"] =
                (
                    rules.IdleWindow == IdleWindow.Factory
                        ? "A machine is powered from time 0 until its factory finishes"
                        : "A machine is powered from its first job to its last"
                ) + (rules.Switching ? ", unless switching it off saves carbon." : ", and is never switched off."),
            ["unit"] = instance.TimeUnit.Symbol(),
            ["chart"] = FrontChart.Draw(tradeOff),
            ["rows"] = string.Concat(indices.Select(index => Row(tradeOff, index))),
            ["chosen"] = $"{chosen}",
            ["detail"] = Detail(tradeOff, chosen),
        };

        // The split alternates between the template's text and its slots, so a name that looks like a slot stays text.
        using var template = new StreamReader(typeof(FrontPage).Assembly.GetManifestResourceStream("FrontPage.html")!);
        using var page = new StreamWriter(stream, leaveOpen: true);
        foreach (var (place, piece) in Slot().Split(template.ReadToEnd()).Index())
        {
            IEnumerable<string> texts =
                place % 2 == 0 ? [piece]
                : piece == "packed" ? indices.Select(index => $"\"{Pack(Detail(tradeOff, index))}\",\n")
                : [parts[piece]];
            foreach (var text in texts)
            {
                page.Write(text);
            }
        }
    }

    private static string Row(TradeOff tradeOff, int index)
    {
        var (instance, point) = (tradeOff.Instance, tradeOff.Points[index]);
        return Invariant(
            $"""
            <tr data-point="{index}"><td><button type="button">{index + 1}</button></td><td>{Wording.Number(
                instance.ToTime(point.Score.Makespan)
            )}</td>
            <td>{instance.TotalCarbon(
                point.Score.AvoidableCarbon
            ):0.000}</td><td>{point.Score.AvoidableCarbon:0.000}</td>
            <td>{point.FactoriesUsed}</td><td>{string.Join(", ", tradeOff.Marks(index))}</td></tr>

            """
        );
    }

    private static string Detail(TradeOff tradeOff, int index)
    {
        var instance = tradeOff.Instance;
        var evaluation = ReferenceEvaluator.Evaluate(instance, tradeOff.Points[index].Schedule, tradeOff.Rules);
        return Invariant(
            $"""
            <h2>Schedule {index + 1}: makespan {Wording.Number(
                evaluation.Makespan
            )} {instance.TimeUnit.Symbol()}, carbon {evaluation.Carbon:0.000} kg</h2>
            <p>Avoidable: {evaluation.Idle:0.000} kg from idling and {evaluation.Switching:0.000} kg from {Wording.Count(
                evaluation.Switches,
                "switch",
                "switches"
            )} off and on.</p>
            <div class="charts">{string.Concat(GanttChart.Draw(instance, evaluation))}</div>
            """
        );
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
