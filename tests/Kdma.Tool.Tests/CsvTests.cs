using System.Globalization;
using CsvHelper;
using Kdma.Pipeline;

namespace Kdma.Tool.Tests;

/// <summary><c>kdma csv</c>, through the command line.</summary>
public sealed class CsvTests : IDisposable
{
    private static readonly AnyRow[] OddRows =
    [
        new("plain", 1, long.MaxValue, 0.1 + 0.2, true),
        new("", null, -5, double.NaN, false),
        new(null, -1, 0, null, null),
        new("a,\"b\"\nc", 0, 0, 1e-300, true),
        new("x;y", 0, 0, double.NegativeInfinity, true),
        new(" 日本", 0, 0, 1234567.5, true),
        new("=1+1", 0, 0, 2, true),
        new("1.5", 0, 0, 2, true),
    ];

    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [Fact]
    public void Nulls_text_and_special_numbers_can_be_told_apart()
    {
        WriteTable(desk, "odd.parquet", OddRows);

        Assert.Equal(
            "text,count,seed,value,flag\n"
                + "plain,1,9223372036854775807,0.30000000000000004,true\n"
                + "\"\",,-5,NaN,false\n"
                + ",-1,0,,\n"
                + "\"a,\"\"b\"\"\nc\",0,0,1E-300,true\n"
                + "\"x;y\",0,0,-Inf,true\n"
                + "\" 日本\",0,0,1234567.5,true\n"
                + "=1+1,0,0,2,true\n"
                + "1.5,0,0,2,true\n",
            desk.Run("kdma csv odd.parquet").Output
        );
    }

    [Fact]
    public void A_spreadsheet_is_kept_from_rounding_seeds_and_from_reinterpreting_text()
    {
        WriteTable(desk, "odd.parquet", OddRows);

        desk.Run("kdma csv odd.parquet --excel --decimal comma --out odd.csv");

        var lines = desk.Read("odd.csv").Split('\n');
        Assert.Equal("plain;1;\"=\"\"9223372036854775807\"\"\";0,30000000000000004;true", lines[1]);
        Assert.Equal(["\"=\"\"=1+1\"\"\";0;0;2;true", "\"=\"\"1.5\"\"\";0;0;2;true", ""], lines[^3..]);
    }

    [Fact]
    public void Every_bit_of_a_number_survives_over_several_row_groups()
    {
        var random = new Random(1);
        AnyRow Row(int number) => new($"r{number}", number, random.NextInt64(), RandomFinite(random), number % 3 == 0);
        var rows = Enumerable.Range(0, 70_000).Select(Row).ToArray();
        WriteTable(desk, "long.parquet", rows);

        desk.Run("kdma csv long.parquet --out long.csv");

        static AnyRow Parse(string[] cells) =>
            new(
                cells[0],
                int.Parse(cells[1], CultureInfo.InvariantCulture),
                long.Parse(cells[2], CultureInfo.InvariantCulture),
                double.Parse(cells[3], CultureInfo.InvariantCulture),
                bool.Parse(cells[4])
            );
        Assert.Equal(rows, File.ReadLines(desk["long.csv"]).Skip(1).Select(line => Parse(line.Split(','))));
    }

    [Fact]
    public async Task The_first_release_s_results_are_written_whole()
    {
        Frozen.UnpackArtifacts(desk["artifacts"]);

        desk.Run("kdma csv --out csv");

        Assert.Equal(20, desk.Files("csv").Count());
        foreach (var table in Directory.GetFiles(desk["artifacts/paper/results"]))
        {
            var stored = (await Superset.ParquetRows(table)).AsArray();
            using var text = new StreamReader(desk[$"csv/{Path.GetFileNameWithoutExtension(table)}.csv"]);
            using var csv = new CsvReader(text, CultureInfo.InvariantCulture);
            var written = csv.GetRecords<object>().Cast<IDictionary<string, object>>().ToArray();
            Assert.Equal(stored.Count, written.Length);
            foreach (var (column, value) in stored[^1].AsObject())
            {
                Assert.Equal(value?.ToString() ?? "", written[^1][column]);
            }
        }
    }

    [Theory]
    [InlineData("", "name one table, or give --out a folder for all of these: means, runs")]
    [InlineData("maens", "unknown table 'maens'; did you mean 'means'?")]
    [InlineData("fronts", "Git holds no bulk results")]
    [InlineData("nowhere/means.parquet", "there is no such file")]
    [InlineData("means --profile quick", "holds no results")]
    [InlineData("means runs --out both.csv", "2 tables do not go into one file")]
    [InlineData("means notes.txt --out csv", "notes.txt cannot be read")]
    [InlineData("means --out notes.txt", "neither a folder nor a .csv file")]
    [InlineData("means old/means.parquet --out csv", "would both become")]
    [InlineData("means --exel", "Unknown option '--exel'")]
    public void A_slip_is_named_and_nothing_is_written(string arguments, string message)
    {
        WriteTable(desk, "artifacts/paper/results/means.parquet", OddRows);
        WriteTable(desk, "artifacts/paper/results/runs.parquet", OddRows);
        WriteTable(desk, "old/means.parquet", OddRows);
        desk.Write(
            "artifacts/paper/manifest.json",
            """{"formatVersion": 1, "files": {"results/fronts.parquet": ""}, "stages": {}}"""
        );
        desk.Write("notes.txt", "These are no results.");
        var before = desk.Files(".").ToArray();

        var outcome = desk.Try($"kdma csv {arguments}").Exits(2);

        Assert.Contains(message, outcome.Error);
        Assert.Equal("", outcome.Output);
        Assert.Equal(before, desk.Files("."));
    }

    internal static void WriteTable<TRow>(Desk desk, string path, IEnumerable<TRow> rows)
    {
        desk.Write(path, "");
        using var file = File.Create(desk[path]);
        ParquetTable.Write(file, rows);
    }

    private static double RandomFinite(Random random) =>
        BitConverter.Int64BitsToDouble(random.NextInt64(BitConverter.DoubleToInt64Bits(double.MaxValue)));

    private sealed record AnyRow(string Text, int? Count, long Seed, double? Value, bool? Flag);
}
