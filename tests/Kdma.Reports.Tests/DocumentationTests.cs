using System.Text.RegularExpressions;
using DuckDB.NET.Data;
using Kdma.Experiments;
using Kdma.Pipeline;

namespace Kdma.Reports.Tests;

/// <summary>Holds docs/results.md against what DuckDB, an independent reader, finds in the files.</summary>
public sealed class DocumentationTests : IDisposable
{
    private static readonly string Page = File.ReadAllText(Path.Combine(Repository.Root, "docs", "results.md"));
    private readonly DuckDBConnection database = new("Data Source=:memory:");
    private readonly Files study = SmallStudy.Reports.With(
        new Files
        {
            ["results/instances.parquet"] = Files.From(new GenerateInstances(2, 3, 2, 1, 1, new()))["instances"],
        }
    );
    private readonly TempFolder folder;

    public DocumentationTests()
    {
        folder = study.Save();
        database.Open();
        Query($"SET file_search_path = '{folder.Path}'");
    }

    [Fact]
    public void The_documented_query_gives_the_mean_IGD_by_jobs()
    {
        var expected = study
            .Rows<MeasuredRun>("results/comparison-runs.parquet")
            .GroupBy(run => (run.Jobs, run.Algorithm))
            .Select(runs => (runs.Key.Jobs, runs.Key.Algorithm, Math.Round(runs.Average(run => run.Igd), 4)));

        var rows = Query(Regex.Match(Page, "```sql(.*?)```", RegexOptions.Singleline).Groups[1].Value);

        Assert.Equal(expected.Order(), rows.Select(row => ((int)row[0], (string)row[1], (double)row[2])).Order());
    }

    [Fact]
    public void DuckDB_reads_every_table_and_every_column_is_documented() => Assert.All(study.Names(".parquet"), name =>
        {
            Assert.NotEmpty(Query($"FROM '{name}'"));
            Assert.All(Query($"DESCRIBE FROM '{name}'"), column => Assert.Contains($"`{column[0]}`", Page));
            var version = Query(
                    $"SELECT decode(value) FROM parquet_kv_metadata('{name}') WHERE decode(key) = 'kdma.format_version'"
                )
                .Single()[0];
            Assert.Equal($"{ParquetTable.FormatVersion}", version);
            Assert.Contains($"The current version is **{version}**", Page);
        });

    [Fact]
    public void Every_table_and_figure_is_documented()
    {
        static string AsDocumented(string path) =>
            Regex.Replace(Path.GetFileNameWithoutExtension(path), "^(ablation|comparison)-", "<experiment>-");

        var paths = study.Keys.Where(name => name.Split('/') is ["tables" or "figures", _]);

        Assert.All(paths, path => Assert.Contains($"`{AsDocumented(path)}`", Page));
    }

    public void Dispose()
    {
        database.Dispose();
        folder.Dispose();
    }

    private List<object[]> Query(string sql)
    {
        using var command = database.CreateCommand();
        command.CommandText = sql;
        using var reader = command.ExecuteReader();
        List<object[]> rows = [];
        while (reader.Read())
        {
            rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue)]);
        }

        return rows;
    }
}
