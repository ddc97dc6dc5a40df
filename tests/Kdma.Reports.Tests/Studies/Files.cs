using System.Text;
using Kdma.Pipeline;

namespace Kdma.Reports.Tests;

/// <summary>A profile's folder in memory, on which steps run without a pipeline.</summary>
internal sealed class Files : Dictionary<string, byte[]>
{
    public Summaries Summaries => new(name => ContainsKey(name) ? Input(name, this[name]) : null);

    /// <summary>The outputs of a step with these inputs.</summary>
    public static Files From(Computation step, params IEnumerable<(string Name, byte[] Content)> inputs)
    {
        Dictionary<string, MemoryStream> outputs = [];
        step.Run(
            new StepContext([.. inputs.Select(input => Input(input.Name, input.Content))], name =>
                outputs[name] = new MemoryStream()
            )
        );
        return new Files().With(outputs.Select(output => KeyValuePair.Create(output.Key, output.Value.ToArray())));
    }

    public static byte[] Table<TRow>(IEnumerable<TRow> rows)
    {
        using var stream = new MemoryStream();
        ParquetTable.Write(stream, rows);
        return stream.ToArray();
    }

    public Files With(IEnumerable<KeyValuePair<string, byte[]>> others)
    {
        var merged = new Files();
        foreach (var (name, content) in this.Concat(others))
        {
            merged[name] = content;
        }

        return merged;
    }

    /// <summary>These files and the outputs of the steps, none of which sees the bulk results.</summary>
    public Files Then(params Computation[] steps) =>
        steps.Aggregate(this, (files, step) =>
            files.With(From(step, files.Keys.Where(IsSmall).Select(name => (name, files[name]))))
        );

    public Files Judged() => Then(new ComputeStatistics(), new JudgeClaims());

    public Files Reported() => Then(new WriteClaims(), new WriteTables(), new DrawFigures(), new WriteReport());

    public string Text(string name) => Encoding.UTF8.GetString(this[name]);

    public TRow[] Rows<TRow>(string name) => [.. Input(name, this[name]).Rows<TRow>()];

    public string[] Names(string extension) =>
        [.. Keys.Where(name => name.EndsWith(extension, StringComparison.Ordinal)).Order(StringComparer.Ordinal)];

    public TempFolder Save()
    {
        var folder = new TempFolder();
        foreach (var (name, content) in this)
        {
            File.WriteAllBytes(folder.Write(name, ""), content);
        }

        return folder;
    }

    private static bool IsSmall(string name) =>
        ResultFiles.Summaries.Contains(name) || !name.StartsWith("results/", StringComparison.Ordinal);

    private static StepInput Input(string name, byte[] content) => new(name, () => new MemoryStream(content));
}
