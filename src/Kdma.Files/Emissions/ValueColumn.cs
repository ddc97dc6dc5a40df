using Kdma.Files.Tables;

namespace Kdma.Files.Emissions;

/// <summary>
/// The column of a grid's file that holds the emissions, and the one that stands in where it is empty.
/// </summary>
internal sealed record ValueColumn(SeriesTable Table, int Index, int? Forecast = null)
{
    // No grid emits more kg per kWh than the first, and none stays below the second in grams.
    private const decimal MostKilograms = 1.6m;
    private const decimal FewestGrams = 5;
    private const decimal MostGrams = 2000;
    private const decimal GramsPerKilogram = 1000;

    private static readonly Quantity Value = new("emission", Most: 1e9m, Least: -1e9m);

    /// <summary>One column, or one for each factory if their headings say so.</summary>
    /// <param name="table">The file.</param>
    /// <param name="times">Its columns that tell the time.</param>
    /// <param name="named">The heading or the number of the column, if the user gave one.</param>
    public static ValueColumn[] Find(SeriesTable table, int[] times, string? named)
    {
        bool HoldsNumbers(int column) => table.Mostly(column, cell => cell.IsNumber || cell.Kind == CellKind.Amount);

        int[] numeric = [.. table.Columns.Except(times).Where(HoldsNumbers)];
        int[] Saying(Func<string, bool> says, int[] among) =>
            Array.FindAll(among, column => says(table.Headings[column]));

        if (named is not null)
        {
            return [new(table, Named(table, numeric, named))];
        }

        if (
            numeric.Length > 1
            && numeric.Index().All(each => EmissionWords.NamesFactory(table.Headings[each.Item], each.Index + 1))
        )
        {
            return [.. numeric.Select(column => new ValueColumn(table, column))];
        }

        var emissions = Saying(EmissionWords.SaysEmission, numeric);
        int[] direct = [.. emissions.Except(Saying(EmissionWords.SaysLifeCycle, emissions))];
        var candidates = direct.Length > 0 ? direct : emissions;
        var forecasts = Saying(EmissionWords.SaysForecast, candidates);
        return (candidates, forecasts) switch
        {
            ([var only], _) => [new(table, only)],
            ([_, _], [var forecast]) => [new(table, candidates.Single(column => column != forecast), forecast)],
            ([], _) when numeric is [var only] && EmissionWords.SaysNothing(table.Headings[only]) => [new(table, only)],
            _ => throw NoChoice(table, candidates.Length > 0 ? candidates : numeric),
        };
    }

    /// <summary>Each row's value in kg per kWh; null where it has none.</summary>
    /// <param name="givenUnit">The unit that the user gave.</param>
    /// <param name="remarks">Gains how the values were understood.</param>
    public decimal?[] Read(GridUnit? givenUnit, List<string> remarks)
    {
        static bool HasValue(Cell cell) =>
            cell.IsFilled
            && cell.Kind != CellKind.Dash
            && cell.Text.ToUpperInvariant() is not ("NULL" or "NAN" or "NA" or "N/A");

        Cell CellIn(Cell[] row) => HasValue(Grid.At(row, Index)) ? row[Index] : Grid.At(row, Forecast ?? Index);

        Cell[] cells = [.. Table.Rows.Select(CellIn)];
        if (
            EmissionWords.SaysPrice(Table.Headings[Index])
            || cells.Any(cell => cell.Kind == CellKind.Amount && !cell.Text.Contains('%'))
        )
        {
            throw Prices(Table, Index);
        }

        // Three places after a mark are decimals here, as no grid emits thousands of grams.
        DecimalMark? MarkOf(Cell cell) => cell.Text.Contains(',') ? DecimalMark.Comma : DecimalMark.Point;
        var mark = CellNumbers.MarkOf(cells, usual: null);
        decimal?[] values =
        [
            .. cells.Select(cell =>
                HasValue(cell) ? Table.Source.Number(cell, Value, mark ?? MarkOf(cell)) : (decimal?)null
            ),
        ];
        if (Array.FindIndex(values, value => value < 0) is >= 0 and var negative)
        {
            throw Table.Source.Error(
                cells[negative],
                $"{cells[negative].Text} is negative, which no emission is; are these prices?"
            );
        }

        RemarkOnChoice(cells, remarks);
        var factor = KilogramsPerUnit(values.Max() ?? 0, givenUnit, remarks);
        RefuseStrays(cells, values, factor);
        return [.. values.Select(value => value * factor)];
    }

    private static int Named(SeriesTable table, int[] numeric, string name)
    {
        var found = Array.FindAll(numeric, column =>
            table.Headings[column].Equals(name, StringComparison.OrdinalIgnoreCase) || name == $"{column + 1}"
        );
        return found is [var first, ..]
            ? first
            : throw table.Source.Error(
                $"--grid-column names {Wording.Quote(name)}, "
                    + $"but the numbers are in {Wording.List(numeric.Select(table.Describe))}"
            );
    }

    private static InputException Prices(SeriesTable table, int column) =>
        table.Source.Error(
            $"{table.Describe(column)} holds prices, not emissions; "
                + "the grid needs the carbon intensity, in g or kg of CO2 per kWh"
        );

    private static Exception NoChoice(SeriesTable table, int[] columns)
    {
        var prices = Array.FindAll(columns, column => EmissionWords.SaysPrice(table.Headings[column]));
        if (prices is [var price, ..])
        {
            return Prices(table, price);
        }

        var cause = columns is []
            ? "no column holds numbers"
            : "the headings do not show which column holds the carbon per kWh";
        return new DoubtException(
            table.Source.Error(cause),
            columns.Select(column => new Reading("--grid-column", $"{column + 1}", $"it is {table.Describe(column)}"))
        );
    }

    private void RemarkOnChoice(Cell[] cells, List<string> remarks)
    {
        if (Table.Headings[Index] != "")
        {
            remarks.Add($"from {Table.Describe(Index)}");
        }

        if (!EmissionWords.SaysLifeCycle(Table.Headings[Index]) && Table.Headings.Any(EmissionWords.SaysLifeCycle))
        {
            remarks.Add("the direct emissions and not those of the life cycle");
        }

        var forecasts = Table.Column(Index).Zip(cells).Count(pair => pair.First != pair.Second && pair.Second.IsFilled);
        if (forecasts > 0)
        {
            remarks.Add($"with the forecast where there is no actual value ({Wording.Count(forecasts, "row")})");
        }
    }

    private decimal KilogramsPerUnit(decimal largest, GridUnit? given, List<string> remarks)
    {
        if (given is not null)
        {
            return given == GridUnit.Grams ? 1 / GramsPerKilogram : 1;
        }

        var stated = EmissionWords.KilogramsPerKilowattHour(Table.Headings[Index]);
        var isAsStated = largest == 0 || (largest * stated * GramsPerKilogram is >= MostKilograms);
        if (stated is not null && isAsStated)
        {
            return stated.Value;
        }

        if (stated is null && largest is <= MostKilograms or >= FewestGrams)
        {
            remarks.Add($"taken for {(largest <= MostKilograms ? "kg" : "g")}/kWh by their size (--grid-unit)");
            return largest <= MostKilograms ? 1 : 1 / GramsPerKilogram;
        }

        throw new DoubtException(
            Table.Source.Error($"values of up to {Wording.Number(largest)} may be grams or kilograms per kWh"),
            [new("--grid-unit", "g", "they are g/kWh"), new("--grid-unit", "kg", "they are kg/kWh")]
        );
    }

    // Such as 9999 for a missing value, or grams under a heading in kilograms.
    private void RefuseStrays(Cell[] cells, decimal?[] values, decimal factor)
    {
        var stray = Array.FindIndex(values, value => value * factor * GramsPerKilogram > MostGrams);
        if (stray >= 0)
        {
            var kilograms = Wording.Number(values[stray]!.Value * factor);
            throw new DoubtException(
                Table.Source.Error(
                    cells[stray],
                    $"{cells[stray].Text} would be {kilograms} kg/kWh, which is more than any grid emits"
                ),
                [new("--grid-unit", "g", "the values are g/kWh")]
            );
        }
    }
}
