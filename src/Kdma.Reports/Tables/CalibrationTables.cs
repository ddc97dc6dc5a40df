namespace Kdma.Reports;

/// <summary>The paper's Tables 2 and 3.</summary>
internal static class CalibrationTables
{
    public static Table Levels(IReadOnlyList<EffectRow> effects)
    {
        static TableCell[] Row(IGrouping<string, EffectRow> factor) =>
            [factor.Key, .. factor.Select(level => new TableCell(Numbers.Plain(level.Value)))];

        var levels = effects.Select(effect => effect.Level).Distinct();
        Column[] columns = [Column.Text("Parameter"), .. levels.Select(level => new Column($"Level {level}"))];
        var rows = effects.GroupBy(effect => effect.Factor).Select(Row).ToArray();
        return new Table("levels", "Parameter levels", "The values that the L16 design combines.", columns, [rows]);
    }

    public static Table Effects(IReadOnlyList<EffectRow> effects)
    {
        const string Note =
            "Lower is better, and the lowest is in bold. Delta is the range over the levels; rank 1 matters most.";
        var factors = effects.GroupBy(effect => effect.Factor).ToArray();

        static TableCell[] Row(IGrouping<int, EffectRow> level) =>
            [level.Key, .. level.Select(effect => new TableCell(Numbers.Indicator(effect.MeanIgd), Bold: effect.Best))];

        TableCell[] Summary(string title, Func<IEnumerable<EffectRow>, TableCell> cell) =>
            [title, .. factors.Select(cell)];

        Column[] columns = [Column.Text("Level"), .. factors.Select(factor => new Column(factor.Key))];
        var rows = effects.GroupBy(effect => effect.Level).Select(Row).ToArray();
        return new Table("calibration", "Mean IGD at each parameter level", Note, columns, [rows])
        {
            Footer =
            [
                Summary("Mean", factor => Numbers.Indicator(factor.Average(level => level.MeanIgd))),
                Summary("Delta", factor => Numbers.Indicator(factor.First().Delta)),
                Summary("Rank", factor => factor.First().Rank),
            ],
        };
    }
}
