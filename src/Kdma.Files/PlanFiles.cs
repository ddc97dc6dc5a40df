using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Kdma.Files.Output;
using Kdma.Shared;

namespace Kdma.Files;

/// <summary>Writes a trade-off and its chosen schedule into a folder, as tables, charts and a page.</summary>
public static partial class PlanFiles
{
    /// <summary>The name of the page.</summary>
    public const string Page = "index.html";

    internal const string WorkbookName = "plan.xlsx";

    /// <summary>Whether <see cref="Write"/> may replace or remove a file of this name.</summary>
    public static bool Owns(string fileName) => OwnName().IsMatch(fileName);

    /// <summary>
    /// Replaces an earlier plan as a whole. A failure leaves it as it was. A plan.xlsx that was not written here, or
    /// was saved since, is kept, and the plan then has no workbook.
    /// </summary>
    /// <exception cref="ArgumentException">No schedule is chosen.</exception>
    /// <exception cref="IOException">The folder cannot be written, or a file in it cannot be replaced.</exception>
    public static void Write(TradeOff tradeOff, string folder)
    {
        var chosen = tradeOff.Chosen ?? throw new ArgumentException("no schedule meets the deadline", nameof(tradeOff));
        using var swap = new FileSwap();
        HashSet<string> written = [];
        string[] kept = HoldsForeignWorkbook(folder) ? [WorkbookName] : [];
        foreach (var (name, write) in Files(tradeOff, chosen).ExceptBy(kept, file => file.Name))
        {
            swap.Write(folder, name, write);
            written.Add(name);
        }

        // An earlier plan may have had more factories.
        var present = new DirectoryInfo(folder).GetFiles().Select(file => file.Name);
        foreach (var stale in present.Where(Owns).Except(written).Except(kept))
        {
            swap.Remove(folder, stale);
        }

        swap.Commit();
    }

    internal static bool HoldsForeignWorkbook(string folder) =>
        PlanWorkbook.IsForeign(Path.Combine(folder, WorkbookName));

    private static IEnumerable<(string Name, Action<Stream> Write)> Files(TradeOff tradeOff, int chosen)
    {
        var schedule = new ScheduleFiles(tradeOff, chosen);
        yield return ("front.csv", stream => WriteFrontCsv(stream, tradeOff));
        yield return ("front.json", stream => ResultJson.WriteFile(stream, json => WriteFront(json, tradeOff)));
        yield return ("schedule.csv", schedule.WriteOperations);
        yield return ("schedule.json", schedule.WriteJson);
        yield return ("switching.csv", schedule.WriteSwitches);
        yield return (WorkbookName, new PlanWorkbook(tradeOff, chosen, schedule.Evaluation).Write);

        string[] charts = [.. GanttChart.Draw(tradeOff.Instance, schedule.Evaluation, tradeOff.Clock)];
        yield return (Page, stream => FrontPage.Write(stream, tradeOff, chosen, schedule.Evaluation, charts));
        foreach (var (factory, chart) in charts.Index())
        {
            yield return ($"gantt-factory-{factory + 1}.svg", stream => stream.Write(Encoding.UTF8.GetBytes(chart)));
        }
    }

    private static void WriteFrontCsv(Stream stream, TradeOff tradeOff)
    {
        object[] Row(TradeOffPoint point, int index) =>
            [
                tradeOff.Instance.ToTime(point.Score.Makespan),
                tradeOff.Instance.TotalCarbon(point.Score.AvoidableCarbon),
                point.Score.AvoidableCarbon,
                point.FactoriesUsed,
                string.Join(' ', tradeOff.Marks(index)),
                point.Schedule.ToString(),
                tradeOff.Instance.ToTime(tradeOff.Tardiness[index]),
            ];

        string[] header = ["makespan", "carbon", "avoidable", "factories_used", "marks", "sequences", "tardiness"];
        var columns = tradeOff.Instance.HasDueDates ? header.Length : header.Length - 1;
        Csv.Write(stream, header[..columns], tradeOff.Points.Select(Row).Select(row => row[..columns]));
    }

    private static void WriteFront(Utf8JsonWriter json, TradeOff tradeOff)
    {
        ScheduleFiles.WriteContext(json, tradeOff);
        json.WriteStartArray("front");
        foreach (var (index, point) in tradeOff.Points.Index())
        {
            json.WriteStartObject();
            json.WriteString("marks", string.Join(' ', tradeOff.Marks(index)));
            json.WriteNumber("avoidable", point.Score.AvoidableCarbon);
            json.WritePoint(tradeOff.Instance, point);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    [GeneratedRegex(
        @"^((front|schedule)\.(csv|json)|switching\.csv|index\.html|plan\.xlsx|gantt-factory-[0-9]+\.svg)\z"
    )]
    private static partial Regex OwnName();
}
