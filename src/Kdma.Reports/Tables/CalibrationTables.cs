namespace Kdma.Reports;

/// <summary>The paper's Tables 2 and 3.</summary>
internal static class CalibrationTables
{
    public static Table Levels(IReadOnlyList<EffectRow> effects) =>
        new(
            "levels",
            "Parameter levels",
            "The values that the L16 design combines.",
            [
                Column.Text("Parameter"),
                .. effects.Select(effect => effect.Level).Distinct().Select(level => new Column($"Level {level}")),
            ],
            [
                [
                    .. effects
                        .GroupBy(effect => effect.Factor)
                        .Select(
                            TableCell[] (factor) =>
                                [factor.Key, .. factor.Select(level => new TableCell(Numbers.Plain(level.Value)))]
                        ),
                ],
            ]
        );

    public static Table Effects(IReadOnlyList<EffectRow> effects)
    {
        var factors = effects.GroupBy(effect => effect.Factor).ToArray();
        TableCell[] Summary(string title, Func<IEnumerable<EffectRow>, TableCell> cell) =>
            [title, .. factors.Select(cell)];

        var levels = effects
            .GroupBy(effect => effect.Level)
            .Select(
                TableCell[] (level) =>
                    [level.Key, .. level.Select(effect => new TableCell(Numbers.Fixed(effect.MeanIgd, 6), effect.Best))]
            );
        return new Table(
            "calibration",
            "Mean IGD at each parameter level",
            "Lower is better, and the lowest is in bold. Delta is the range over the levels; rank 1 matters most.",
            [Column.Text("Level"), .. factors.Select(factor => new Column(factor.Key))],
            [
                [.. levels],
            ]
        )
        {
            Footer =
            [
                Summary("Mean", factor => Numbers.Fixed(factor.Average(level => level.MeanIgd), 6)),
                Summary("Delta", factor => Numbers.Fixed(factor.First().Delta, 6)),
                Summary("Rank", factor => factor.First().Rank),
            ],
        };
    }
}
