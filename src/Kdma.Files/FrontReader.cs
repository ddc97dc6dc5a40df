using Kdma.Files.Json;
using Kdma.Files.Schedules;
using Kdma.Files.Tables;
using Kdma.Scheduling;

namespace Kdma.Files;

/// <summary>Reads the points of a front.</summary>
public static class FrontReader
{
    private static readonly Quantity Makespan = new("makespan", decimal.MaxValue),
        Carbon = new("carbon", decimal.MaxValue);

    /// <summary>Reads a table with the columns <c>makespan</c> and <c>carbon</c>, two bare columns, or a front in JSON.</summary>
    /// <param name="file">The front's file.</param>
    /// <param name="options">Their encoding and decimal mark apply.</param>
    /// <exception cref="InputException">The file is malformed, or has no points.</exception>
    public static IReadOnlyList<(double Makespan, double Carbon)> Read(InputFile file, ReadOptions? options = null)
    {
        options ??= new ReadOptions();
        var text = TextDecoder.Decode(file, options.Encoding).Text;
        (double, double)[] points =
        [
            .. (
                JsonPart.LooksLikeJson(file.Name, text)
                    ? FromJson(JsonPart.Parse(file.Name, text))
                    : FromTable(new Source(file.Name), text, options)
            ).Select(point => (Portable.ToDouble(point.Makespan), Portable.ToDouble(point.Carbon))),
        ];
        return points.Length > 0 ? points : throw file.Error("the front has no points");
    }

    private static IEnumerable<(decimal Makespan, decimal Carbon)> FromJson(JsonPart root)
    {
        static decimal Value(JsonPart point, Quantity quantity) =>
            (point.Member(quantity.Name) ?? throw point.Error($"the key '{quantity.Name}' is missing")).Number(
                quantity
            );
        return ScheduleJson.Points(root).Select(point => (Value(point, Makespan), Value(point, Carbon)));
    }

    private static IEnumerable<(decimal Makespan, decimal Carbon)> FromTable(
        Source source,
        string text,
        ReadOptions options
    )
    {
        var bare = new DelimitedText(source, text, options.DecimalMark);
        if (bare.Rows().FirstOrDefault() is [{ IsNumber: true }, { IsNumber: true }])
        {
            var mark = options.DecimalMark ?? CellNumbers.MarkOf(bare.Rows().SelectMany(row => row), bare.UsualMark);
            return bare.Rows()
                .Where(row => row.Any(cell => cell.IsFilled))
                .Select(row =>
                    row.Length > 2
                        ? throw source.Error(row[2], "this row is longer than the others")
                        : Point(source, row, 0, 1, mark)
                );
        }

        var table = new NamedColumns(source, text, options, Makespan.Name, Carbon.Name);
        var (makespan, carbon) = (table.Place(Makespan.Name), table.Place(Carbon.Name));
        return table.Rows().Select(row => Point(source, row, makespan, carbon, table.Mark));
    }

    private static (decimal, decimal) Point(Source source, Cell[] row, int makespan, int carbon, DecimalMark? mark) =>
        (source.Number(Grid.At(row, makespan), Makespan, mark), source.Number(Grid.At(row, carbon), Carbon, mark));
}
