namespace Kdma.Files.Output;

/// <summary>The page's tables that are the same whichever point is picked, as HTML.</summary>
internal static class PageTables
{
    public static string Front(TradeOff tradeOff)
    {
        var columns = new FrontColumns(tradeOff).ForPlan;
        string Row(int point)
        {
            var button = $"<td><button type=\"button\">{columns[0].Text(point)}</button></td>";
            var cells = Cells("td", [.. columns[1..].Select(column => column.Text(point))]);
            return $"<tr data-point=\"{point}\">{button}{cells}</tr>\n";
        }

        return Table(
            "points",
            [.. columns.Select(column => column.Heading)],
            Enumerable.Range(0, tradeOff.Points.Count).Select(Row)
        );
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

    private static string Table(string kind, string[] header, IEnumerable<string> rows) =>
        $"<table class=\"{kind}\">\n<thead><tr>{Cells("th", header)}</tr></thead>\n"
        + $"<tbody>\n{string.Concat(rows)}</tbody>\n</table>\n";

    private static string Cells(string tag, string[] texts) =>
        string.Concat(texts.Select(text => $"<{tag}>{Svg.Escape(text)}</{tag}>"));
}
