using Kdma.Files.Json;
using Kdma.Files.Schedules;
using Kdma.Files.Tables;
using Kdma.Scheduling;

namespace Kdma.Files;

/// <summary>Reads the points of a front.</summary>
public static class FrontReader
{
    private static readonly Quantity Makespan = new("makespan", decimal.MaxValue);
    private static readonly Quantity Carbon = new("carbon", decimal.MaxValue);

    /// <summary>
    /// Reads a table with the columns <c>makespan</c> and <c>carbon</c>, two bare columns, or a front in JSON.
    /// </summary>
    /// <param name="file">The front's file.</param>
    /// <param name="options">Their encoding and decimal mark apply.</param>
    /// <exception cref="InputException">The file is malformed, or has no points.</exception>
    public static IReadOnlyList<(double Makespan, double Carbon)> Read(InputFile file, ReadOptions? options = null)
    {
        (double, double)[] front = [.. Points(file, options ?? new ReadOptions()).Select(point => point.ToDoubles())];
        if (front.Length == 0)
        {
            throw file.Error("the front has no points");
        }

        return front;
    }

    private static IEnumerable<WrittenPoint> Points(InputFile file, ReadOptions options)
    {
        if (Workbook.LooksLikeWorkbook(file))
        {
            var sheet = PlanSheets.FrontAsCsv(file);
            return FromTable(sheet.Source, sheet.Text, PlanSheets.AsWritten);
        }

        var text = TextDecoder.Decode(file, options.Encoding).Text;
        return JsonPart.LooksLikeJson(file.Name, text)
            ? FromJson(JsonPart.Parse(file.Name, text))
            : FromTable(new Source(file.Name), text, options);
    }

    private static IEnumerable<WrittenPoint> FromJson(JsonPart root)
    {
        foreach (var point in ScheduleJson.Points(root))
        {
            var makespan = point.Required(Makespan.Name).Number(Makespan);
            var carbon = point.Required(Carbon.Name).Number(Carbon);
            yield return new WrittenPoint(makespan, carbon);
        }
    }

    private static IEnumerable<WrittenPoint> FromTable(Source source, string text, ReadOptions options)
    {
        var bare = new DelimitedText(source, text, options.DecimalMark);
        if (bare.Rows().FirstOrDefault() is [{ IsNumber: true }, { IsNumber: true }])
        {
            return FromBareColumns(source, bare, options);
        }

        string[] columns = [Makespan.Name, Carbon.Name];
        var table = new NamedColumns(source, text, options, required: columns, decimals: columns);
        var makespanAt = table.Place(Makespan.Name);
        var carbonAt = table.Place(Carbon.Name);
        return table.Rows().Select(row => Point(source, Grid.At(row, makespanAt), Grid.At(row, carbonAt), table.Mark));
    }

    private static IEnumerable<WrittenPoint> FromBareColumns(Source source, DelimitedText table, ReadOptions options)
    {
        var mark = options.DecimalMark ?? CellNumbers.MarkOf(table.Rows().SelectMany(row => row), table.UsualMark);
        foreach (var row in table.Rows().Where(row => row.Any(cell => cell.IsFilled)))
        {
            if (row.Length > 2)
            {
                throw source.Error(row[2], "this row is longer than the others");
            }

            yield return Point(source, Grid.At(row, 0), Grid.At(row, 1), mark);
        }
    }

    private static WrittenPoint Point(Source source, Cell makespan, Cell carbon, DecimalMark? mark) =>
        new(source.Number(makespan, Makespan, mark), source.Number(carbon, Carbon, mark));

    private readonly record struct WrittenPoint(decimal Makespan, decimal Carbon)
    {
        public (double, double) ToDoubles() => (Portable.ToDouble(Makespan), Portable.ToDouble(Carbon));
    }
}
