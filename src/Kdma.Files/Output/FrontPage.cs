using System.Text.RegularExpressions;
using Kdma.Scheduling;

namespace Kdma.Files.Output;

/// <summary>
/// One self-contained page where picking a point of the front shows its charts, sequences and work lists. Its markup,
/// styles and script are the files in the folder Page.
/// </summary>
internal static partial class FrontPage
{
    // Up to here, the chosen schedule is also written out in full: as charts for readers without scripts, and unpacked,
    // so that the page is complete as soon as it has loaded. Beyond, that would take megabytes.
    private const int MostOperationsInFull = 5000;

    // They share one scope, and each uses only those before it.
    private static readonly string[] Scripts =
    [
        "elements.js",
        "shop.js",
        "time.js",
        "timetable.js",
        "drawing.js",
        "grid.js",
        "view.js",
        "gantt.js",
        "lists.js",
        "search.js",
        "print.js",
        "main.js",
    ];

    public static void Write(Stream stream, TradeOff tradeOff, int chosen, Evaluation evaluation, string[] charts)
    {
        var slots = Slots(tradeOff, chosen, evaluation, charts);
        using var page = new StreamWriter(stream, leaveOpen: true);

        // The split alternates between the template's text and its slots, so a name that looks like a slot stays text.
        foreach (var (place, piece) in Slot().Split(Resource("page.html")).Index())
        {
            var isSlot = place % 2 == 1;
            if (!isSlot)
            {
                page.Write(piece);
            }
            else if (piece == "packed")
            {
                WritePackedPoints(page, tradeOff);
            }
            else
            {
                page.Write(slots[piece]);
            }
        }
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(FrontPage).Assembly.GetManifestResourceStream($"Page/{name}")!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    private static Dictionary<string, string> Slots(
        TradeOff tradeOff,
        int chosen,
        Evaluation evaluation,
        string[] charts
    )
    {
        var instance = tradeOff.Instance;
        var names = new Names(instance);
        var energy = EnergyInUse.Of(tradeOff);
        var isSmall = evaluation.Operations.Count <= MostOperationsInFull;
        var plainCharts = isSmall ? string.Concat(charts) : "<p>The charts are the SVG files of this plan.</p>";
        string Stored(string json) => isSmall ? json : PageData.Pack(json);

        return new Dictionary<string, string>
        {
            ["styles"] = Resource("page.css") + Resource("print.css"),
            ["script"] = string.Join('\n', Scripts.Select(Resource)),
            ["name"] = Svg.Escape(Names.Clean(instance.Name)),
            ["size"] = PlanWording.Size(instance),
            ["unavoidable"] = PlanWording.Unavoidable(instance),
            ["calendar"] = tradeOff.Calendar is { } calendar
                ? Svg.Escape($"Calendar: {calendar.Description}. Lengths of time count working hours only.")
                : "",
            ["first"] = tradeOff.FirstName,
            ["shares"] = tradeOff.ByTardiness
                ? "Carbon saved is against the most punctual, as a share of its total."
                : "Time lost and carbon saved are against the fastest, as shares of its makespan and its total carbon.",
            ["lateness"] = PlanWording.Lateness(instance, evaluation, tradeOff.Clock),
            ["rules"] = PlanWording.Rules(tradeOff.Rules),
            ["assumed"] = EnergyInUse.Warning(energy),
            ["energy"] = PageTables.Energy(energy) + PageTables.EnergyByMachine(energy, names),
            ["points"] = $"{tradeOff.Points.Count}",
            ["chart"] = FrontChart.Draw(tradeOff),
            ["front"] = PageTables.Front(tradeOff),
            ["headline"] = PageData.Headline(tradeOff, chosen, evaluation),
            ["trade"] = Svg.Escape(Trade.Sentence(tradeOff, chosen)),
            ["rowsNote"] = Svg.Escape(names.RowsNote() ?? ""),
            ["plain"] = PlainSequences(tradeOff.Points[chosen].Schedule, names) + plainCharts,
            ["shop"] = Stored(PageData.Shop(tradeOff, names)),
            ["chosen"] = Stored(
                PageData.Point(tradeOff, chosen, evaluation, chosen == 0 ? evaluation : tradeOff.Evaluate(0))
            ),
        };
    }

    private static string PlainSequences(Schedule schedule, Names names)
    {
        string Paragraph(IReadOnlyList<int> jobs, int factory) =>
            $"<p>Factory {factory + 1}: {Svg.Escape(names.Sequence(jobs))}</p>\n";

        return string.Concat(schedule.Factories.Select(Paragraph));
    }

    private static void WritePackedPoints(StreamWriter page, TradeOff tradeOff)
    {
        var first = tradeOff.Evaluate(0);
        for (var index = 0; index < tradeOff.Points.Count; index++)
        {
            page.Write(
                PageData.Pack(PageData.Point(tradeOff, index, index == 0 ? first : tradeOff.Evaluate(index), first))
            );
            page.Write('\n');
        }
    }

    [GeneratedRegex(@"\{\{(\w+)\}\}")]
    private static partial Regex Slot();
}
