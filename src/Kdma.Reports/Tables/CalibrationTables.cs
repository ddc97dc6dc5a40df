namespace Kdma.Reports;

/// <summary>
/// The paper's Tables 2 and 3, and the configurations behind them. The paper's layout has a cell for each factor at
/// each level, which suits numbers. Text, or factors with unequal numbers of levels, get a row per level.
/// </summary>
internal static class CalibrationTables
{
    private const string EffectsNote =
        "Lower is better, and the lowest is in bold. Delta is the range over the levels; rank 1 matters most.";

    // Every array is listed whole, and of a larger factorial only the best.
    private const int MostConfigurations = 50;

    // A row of levels with more characters would have to shrink until it is hard to read.
    private const int LongestRow = 80;

    public static IReadOnlyList<Table> All(MainEffects effects) =>
        effects.Calibration.IsEmpty
            ? [Levels(effects), Effects(effects)]
            : [Levels(effects), Effects(effects), Configurations(effects)];

    public static Table Levels(MainEffects effects)
    {
        TableCell[] GridRow(IGrouping<string, EffectRow> factor) =>
            [factor.Key, .. factor.Select(level => new TableCell(effects.Text(level)))];
        TableCell[] ListRow(IGrouping<string, EffectRow> factor) =>
            [factor.Key, string.Join(", ", factor.Select(effects.Text))];

        var note = $"The values that the {effects.DesignTitle} combines.";
        if (!FillsGrid(effects))
        {
            var wraps = effects.Factors.Any(factor => ListRow(factor).Sum(cell => cell.Text.Length) > LongestRow);
            Column[] headings = [Column.Text("Parameter"), Column.Text("Levels", width: wraps ? 0.65 : 0)];
            return new Table(
                "levels",
                "Parameter levels",
                note,
                headings,
                [
                    [.. effects.Factors.Select(ListRow)],
                ]
            );
        }

        var levels = effects.Rows.Select(effect => effect.Level).Distinct();
        Column[] columns = [Column.Text("Parameter"), .. levels.Select(level => new Column($"Level {level}"))];
        return new Table(
            "levels",
            "Parameter levels",
            note,
            columns,
            [
                [.. effects.Factors.Select(GridRow)],
            ]
        );
    }

    public static Table Effects(MainEffects effects) =>
        FillsGrid(effects) ? EffectsInGrid(effects) : EffectsInList(effects);

    /// <summary>What ran, with each configuration's own result, in which an interaction of two factors shows.</summary>
    public static Table Configurations(MainEffects effects)
    {
        var board = effects.Calibration;
        var means = board.Entrants.ToDictionary(entrant => entrant.Label, entrant => board.Mean(Metric.Igd, entrant));
        var lowest = Numbers.Indicator(means.Values.Min());
        var best = means.Keys.OrderBy(label => means[label]).Take(MostConfigurations).ToHashSet();
        var spellsOut = effects.Factors.Sum(factor => factor.Max(level => effects.Text(level).Length)) <= LongestRow;

        TableCell Level(DesignRow use) => spellsOut ? new FactorLevel(use.Value, use.IsText).Shown() : $"{use.Level}";
        TableCell[] Row(IGrouping<string, DesignRow> configuration)
        {
            var mean = Numbers.Indicator(means[configuration.Key]);
            return [configuration.Key, .. configuration.Select(Level), new TableCell(mean, Bold: mean == lowest)];
        }

        var rows = effects.Design.GroupBy(use => use.Algorithm).Where(each => best.Contains(each.Key)).Select(Row);
        var shown = means.Count > best.Count ? $"The best {best.Count} of the {means.Count}" : $"The {means.Count}";
        var note =
            $"{shown} rows of the {effects.DesignTitle}; the lowest mean IGD is in bold."
            + (spellsOut ? "" : " Levels are given by their number.");
        var factors = effects.Factors.Select(factor => new Column(factor.Key, IsText: !factor.All(IsNumber)));
        Column[] columns = [Column.Text("Configuration"), .. factors, "Mean IGD"];
        return new Table(
            "configurations",
            "Configurations of the calibration",
            note,
            columns,
            [
                [.. rows],
            ]
        );
    }

    private static bool IsNumber(EffectRow level) => !double.IsNaN(level.Value);

    private static bool FillsGrid(MainEffects effects) =>
        effects.Rows.All(IsNumber) && effects.Factors.DistinctBy(factor => factor.Count()).Count() == 1;

    private static TableCell MeanOf(EffectRow level) => new(Numbers.Indicator(level.MeanIgd), Bold: level.Best);

    private static Table EffectsTable(Column[] columns, IReadOnlyList<IReadOnlyList<TableCell[]>> groups) =>
        new("calibration", "Mean IGD at each parameter level", EffectsNote, columns, groups);

    private static Table EffectsInGrid(MainEffects effects)
    {
        static TableCell[] Row(IGrouping<int, EffectRow> level) => [level.Key, .. level.Select(MeanOf)];

        TableCell[] Summary(string title, Func<IEnumerable<EffectRow>, TableCell> cell) =>
            [title, .. effects.Factors.Select(cell)];

        Column[] columns = [Column.Text("Level"), .. effects.Factors.Select(factor => new Column(factor.Key))];
        var rows = effects.Rows.GroupBy(effect => effect.Level).Select(Row).ToArray();
        return EffectsTable(columns, [rows]) with
        {
            Footer =
            [
                Summary("Mean", factor => Numbers.Indicator(factor.Average(level => level.MeanIgd))),
                Summary("Delta", factor => Numbers.Indicator(factor.First().Delta)),
                Summary("Rank", factor => factor.First().Rank),
            ],
        };
    }

    private static Table EffectsInList(MainEffects effects)
    {
        TableCell[] Row(EffectRow level)
        {
            TableCell[] own = [new(effects.Text(level), Bold: level.Best), effects.Uses(level), MeanOf(level)];
            return level.Level == 1
                ? [level.Factor, .. own, Numbers.Indicator(level.Delta), level.Rank]
                : ["", .. own, "", ""];
        }

        Column[] columns =
        [
            Column.Text("Parameter"),
            Column.Text("Level"),
            "Configurations",
            "Mean IGD",
            "Delta",
            "Rank",
        ];
        return EffectsTable(columns, [.. effects.Factors.Select(factor => factor.Select(Row).ToArray())]);
    }
}
