namespace Kdma.Files.Output;

/// <summary>The page's tables that are the same whichever point is picked, as HTML.</summary>
internal static class PageTables
{
    public static string Front(TradeOff tradeOff)
    {
        string[] header =
        [
            "No.",
            new PlanClock(tradeOff.Instance).Heading("Makespan"),
            Trade.TimeHeading,
            "Carbon (kg)",
            Trade.CarbonHeading,
            "Avoidable (kg)",
            "Factories used",
            "",
        ];
        return Table("points", header, tradeOff.Points.Select((_, index) => FrontRow(tradeOff, index)));
    }

    public static string Energy(EnergyInUse[] values)
    {
        static string Row(EnergyInUse value) =>
            $"<tr>{Cells("td", [value.Name, $"{value.Overall}", value.Unit, value.Origin])}</tr>\n";

        return Table("values", ["Value", "In use", "Unit", "Origin"], values.Select(Row));
    }

    /// <summary>The values that differ between machines; empty if none does.</summary>
    public static string EnergyByMachine(EnergyInUse[] values, Names names)
    {
        EnergyInUse[] differing = [.. values.Where(value => value.DiffersByMachine)];
        string Row(string name, int machine) =>
            $"<tr>{Cells("td", [name, .. differing.Select(value => $"{value.PerMachine[machine]}")])}</tr>\n";

        string[] header = ["Machine", .. differing.Select(value => $"{value.Name} ({value.Unit})")];
        return differing.Length == 0 ? "" : Table("by-machine", header, names.Machines.Select(Row));
    }

    private static string FrontRow(TradeOff tradeOff, int index)
    {
        var point = tradeOff.Points[index];
        var trade = Trade.Of(tradeOff, index);
        string[] cells =
        [
            new PlanClock(tradeOff.Instance).Moment(point.Score.Makespan),
            Trade.Percent(trade.TimeShare),
            PlanWording.Kilograms(tradeOff.Instance.TotalCarbon(point.Score.AvoidableCarbon)),
            Trade.Percent(trade.CarbonShare),
            PlanWording.Kilograms(point.Score.AvoidableCarbon),
            $"{point.FactoriesUsed}",
            string.Join(", ", tradeOff.Marks(index)),
        ];
        var button = $"<td><button type=\"button\">{index + 1}</button></td>";
        return $"<tr data-point=\"{index}\">{button}{Cells("td", cells)}</tr>\n";
    }

    private static string Table(string kind, string[] header, IEnumerable<string> rows) =>
        $"<table class=\"{kind}\">\n<thead><tr>{Cells("th", header)}</tr></thead>\n"
        + $"<tbody>\n{string.Concat(rows)}</tbody>\n</table>\n";

    private static string Cells(string tag, string[] texts) =>
        string.Concat(texts.Select(text => $"<{tag}>{Svg.Escape(text)}</{tag}>"));
}
