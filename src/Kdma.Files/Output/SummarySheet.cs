using Kdma.Scheduling;

namespace Kdma.Files.Output;

/// <summary>
/// The first sheet of the plan's workbook: the chosen schedule's figures, and what they rest on. No figure stands in a
/// sentence, where a German reader would take 5.000 kg for five thousand.
/// </summary>
internal static class SummarySheet
{
    private static readonly XlsxColumn Label = new(XlsxLook.Text, Width: 24);
    private static readonly XlsxColumn Value = new(XlsxLook.Number, Width: 22);
    private static readonly XlsxColumn Unit = new(XlsxLook.Text, Width: 10);
    private static readonly XlsxColumn Remark = new(XlsxLook.Text, Width: 52);

    public static XlsxSheet Of(TradeOff tradeOff, int chosen, Evaluation evaluation, EnergyInUse[] energy)
    {
        var instance = tradeOff.Instance;
        object[][] rows =
        [
            [new XlsxStyled(Names.Clean(instance.Name), XlsxLook.Title)],
            [],
            Heading("Schedule"),
            .. Figures(tradeOff, chosen, evaluation),
            .. AgainstFirst(tradeOff, chosen, evaluation),
            [],
            Heading("Shop"),
            ["Jobs", instance.Jobs, "", new Names(instance).RowsNote() ?? ""],
            ["Machines", instance.Machines, "", PlanWording.Rules(tradeOff.Rules)],
            ["Factories", instance.Factories],
            .. tradeOff.Calendar is { } calendar
                ?
                [
                    ["Calendar", "", "", calendar.Description],
                ]
                : Array.Empty<object[]>(),
            [],
            Heading("Energy values"),
            .. energy.Select(value => new[] { value.Name, CellOf(value.Overall), value.Unit, value.Origin }),
        ];
        return new XlsxSheet("Summary", Header: null, rows, Value.Width) { Columns = [Label, Value, Unit, Remark] };
    }

    public static object CellOf(ValueRange range) => range.IsSingle ? range.Least : range.ToString();

    private static object[] Heading(string text) =>
        [.. new[] { text, "", "", "" }.Select(cell => new XlsxStyled(cell, XlsxLook.TextHeading))];

    private static XlsxStyled Kilograms(double carbon) => new(carbon, XlsxLook.Kilograms);

    private static object[][] Figures(TradeOff tradeOff, int chosen, Evaluation evaluation)
    {
        var (instance, clock) = (tradeOff.Instance, tradeOff.Clock);
        var makespan = evaluation.Score.Makespan;
        List<object[]> rows =
        [
            ["No.", chosen + 1, $"of {tradeOff.Points.Count}", string.Join(", ", tradeOff.Marks(chosen))],
            ["Makespan", evaluation.Makespan, clock.Unit],
        ];
        if (clock.HasDates)
        {
            rows.Add(["Done by", clock.EndCell(makespan), "", clock.Zone]);
        }

        if (instance.HasDueDates)
        {
            rows.Add(["Late jobs", evaluation.LateJobs.Count, "", "The sheet Sequence says which, and by how much."]);
            rows.Add(["Tardiness", evaluation.Tardiness, clock.Unit]);
        }

        rows.Add(["Carbon", Kilograms(evaluation.Carbon), "kg"]);
        rows.Add([
            "Avoidable carbon",
            Kilograms(evaluation.Score.AvoidableCarbon),
            "kg",
            "No schedule changes the rest.",
        ]);
        if (instance.Grid is not null)
        {
            rows.Add([
                "  from working",
                Kilograms(evaluation.Processing - instance.ProcessingCarbon),
                "kg",
                "When the grid is not at its cleanest.",
            ]);
        }

        return
        [
            .. rows,
            [$"  from {PlanWording.Idling(instance)}", Kilograms(evaluation.Idle), "kg"],
            ["  from switching", Kilograms(evaluation.Switching), "kg"],
            ["Switches off and on", evaluation.Switches],
            ["Factories used", tradeOff.Points[chosen].FactoriesUsed],
        ];
    }

    private static object[][] AgainstFirst(TradeOff tradeOff, int chosen, Evaluation evaluation)
    {
        if (chosen == 0)
        {
            return [];
        }

        var trade = Trade.Of(tradeOff, chosen);
        var advice = $"Against the {tradeOff.FirstName}. For that one, {PlanWording.FilesOf(0)}.";
        var savings = Saving.Of(tradeOff.Instance, tradeOff.Evaluate(0), evaluation);
        return
        [
            tradeOff.ByTardiness
                ? ["Tardiness added", tradeOff.Instance.ToTime(trade.ExtraTicks), tradeOff.Clock.Unit, advice]
                : [Trade.TimeHeading, new XlsxStyled(trade.TimeShare, XlsxLook.Percent), "", advice],
            [
                Trade.CarbonHeading,
                new XlsxStyled(trade.CarbonShare, XlsxLook.Percent),
                "",
                $"Of the {tradeOff.FirstName}'s total.",
            ],
            .. savings.Select(part => new object[] { $"  by {part.Source}", Kilograms(part.Kilograms), "kg" }),
        ];
    }
}
