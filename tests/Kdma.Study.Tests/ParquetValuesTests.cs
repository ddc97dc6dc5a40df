using System.Text;
using Kdma.Pipeline;
using Parquet;
using Parquet.Schema;

namespace Kdma.Study.Tests;

/// <summary>Telling a table's values from its bytes, and the manifest's digests of them.</summary>
public class ParquetValuesTests
{
    private const string Name = "results/table.parquet";

    private static readonly Sample[] Rows = [new(1, 10, 0.5, true, "é", null), new(2, -20, 1e-9, false, null, 7)];

    // Worked out with Python's struct and hashlib from the layout in docs/replication.md.
    [Fact]
    public void The_digest_is_the_documented_one() =>
        Assert.Equal(
            "c7813f531184b24f998aa997f89262f7ec3f2acfe6640353ed5b5c9475045453",
            ParquetValues.Digest(Table(Rows))
        );

    [Fact]
    public async Task Compression_and_row_groups_change_no_value()
    {
        var field = new DataField<int>("number");
        var stream = new MemoryStream();
        var options = new ParquetOptions { CompressionMethod = CompressionMethod.Gzip };
        await using (var writer = await ParquetWriter.CreateAsync(new ParquetSchema(field), stream, options))
        {
            writer.CustomMetadata = new Dictionary<string, string> { ["kdma.format_version"] = "1" };
            foreach (var chunk in Enumerable.Range(0, 40_000).Chunk(7_000))
            {
                using var group = writer.CreateRowGroup();
                await group.WriteAsync(field, new ReadOnlyMemory<int>(chunk));
            }
        }

        var theirs = Blob.Of(Name, stream.ToArray());
        var ours = Table(Enumerable.Range(0, 40_000).Select(number => new Narrow(number)));
        var other = Table(Enumerable.Range(0, 40_000).Select(number => new Narrow(Math.Min(number, 39_998))));

        Assert.NotEqual(ours.Hash, theirs.Hash);
        Assert.Equal(ParquetValues.Digest(ours), ParquetValues.Digest(theirs));
        Assert.Null(ParquetValues.FirstDifference(theirs, ours));
        Assert.Equal("in row 40000, number was 39999 and is 39998", ParquetValues.FirstDifference(theirs, other));
    }

    [Fact]
    public void Every_kind_of_difference_changes_the_digest_and_is_named()
    {
        (Blob Table, string Difference)[] cases =
        [
            (Table([Rows[0], Rows[1] with { Large = 20 }]), "in row 2, large was -20 and is 20"),
            (
                Table([Rows[0] with { Real = Math.BitIncrement(0.5) }, Rows[1]]),
                "in row 1, real was 0.5 and is 0.5000000000000001"
            ),
            (Table([Rows[0], Rows[1] with { Text = "" }]), "in row 2, text was empty and is ''"),
            (
                Table([Rows[0] with { Optional = 0 }, Rows[1] with { Number = 3 }]),
                "in row 1, optional was empty and is 0"
            ),
            (Table([Rows[0] with { Flag = false }, Rows[1]]), "in row 1, flag was true and is false"),
            (Table(Rows[..1]), "it had 2 rows and has 1"),
            (Table([new Narrow(1), new Narrow(2)]), "the column large (long) is gone"),
        ];

        Assert.All(cases, each =>
        {
            Assert.StartsWith(each.Difference, ParquetValues.FirstDifference(Table(Rows), each.Table));
            Assert.NotEqual(ParquetValues.Digest(Table(Rows)), ParquetValues.Digest(each.Table));
        });
    }

    [Fact]
    public void A_long_text_is_shown_where_it_differs()
    {
        static Blob Ending(string end) => Table([Rows[0] with { Text = new string('a', 100) + end }]);
        var lead = new string('a', 20);

        Assert.Equal(
            $"in row 1, text was '…{lead}b' and is '…{lead}c'",
            ParquetValues.FirstDifference(Ending("b"), Ending("c"))
        );
    }

    [Fact]
    public void A_manifest_decodes_only_new_content_and_is_the_same_however_it_was_reached()
    {
        static Manifest Publish(Manifest manifest, Blob table) =>
            manifest.With(new Dictionary<string, IReadOnlyList<Blob>> { ["stage"] = [table] }, _ => true);
        var table = Table(Rows);
        var direct = Publish(Manifest.Empty, table);
        var old =
            $$$"""{"formatVersion": 1, "files": {"{{{Name}}}": "{{{table.Hash}}}"}, "stages": {"stage": ["{{{Name}}}"]}}""";
        Manifest[] others =
        [
            Publish(direct, table with { Open = () => throw new InvalidOperationException("it was read again") }),
            Publish(Publish(Manifest.Empty, Table(Rows[..1])), table),
            Publish(StoredJson.Parse<Manifest>(Encoding.UTF8.GetBytes(old), "old"), table),
            direct.With(new Dictionary<string, IReadOnlyList<Blob>>(), _ => true),
        ];

        Assert.Equal(ParquetValues.Digest(table), direct.Values[Name]);
        Assert.All(others, other => Assert.Equal(StoredJson.ToBytes(direct), StoredJson.ToBytes(other)));
    }

    private static Blob Table<TRow>(IEnumerable<TRow> rows)
    {
        var stream = new MemoryStream();
        ParquetTable.Write(stream, rows);
        return Blob.Of(Name, stream.ToArray());
    }

    private sealed record Sample(int Number, long Large, double Real, bool Flag, string Text, int? Optional);

    private sealed record Narrow(int Number);
}
