using System.Text;

namespace Kdma.Pipeline;

/// <summary>One input of a step.</summary>
/// <param name="Name">What the step calls it.</param>
/// <param name="Open">Opens a seekable stream of its content.</param>
public sealed record StepInput(string Name, Func<Stream> Open)
{
    /// <summary>The rows of a Parquet input, read a row group at a time.</summary>
    public IEnumerable<TRow> Rows<TRow>() => ParquetTable.Read<TRow>(Open, Name);

    /// <summary>Whether a Parquet input has a column of this name.</summary>
    public bool HasColumn(string column)
    {
        using var stream = Open();
        return ParquetTable.Open(stream, Name).Schema.DataFields.Any(field => field.Name == column);
    }

    /// <summary>The whole content.</summary>
    public byte[] Bytes()
    {
        using var stream = Open();
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}

/// <summary>A running step's view of the world.</summary>
/// <param name="inputs">The inputs, in the order that the plan gave them.</param>
/// <param name="create">Opens the output of this name for writing.</param>
/// <param name="cancellation">Set when the call is interrupted.</param>
public sealed class StepContext(
    IReadOnlyList<StepInput> inputs,
    Func<string, Stream> create,
    CancellationToken cancellation = default
)
{
    private readonly ILookup<string, StepInput> byName = inputs.ToLookup(input => input.Name);

    /// <summary>The inputs, in the order that the plan gave them. Names are unique.</summary>
    public IReadOnlyList<StepInput> Inputs { get; } = inputs;

    /// <summary>Set when the call is interrupted. The outputs of an interrupted step are discarded.</summary>
    public CancellationToken Cancellation => cancellation;

    /// <summary>The input of this name.</summary>
    public StepInput Input(string name) =>
        Optional(name) ?? throw new InvalidOperationException($"the input '{name}' is missing");

    /// <summary>The input of this name, or null if the study has none.</summary>
    public StepInput? Optional(string name) => byName[name].FirstOrDefault();

    /// <summary>Writes an output.</summary>
    public void Write(string name, ReadOnlySpan<byte> content)
    {
        using var stream = create(name);
        stream.Write(content);
    }

    /// <summary>Writes an output as UTF-8.</summary>
    public void WriteText(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    /// <summary>Writes a Parquet output, holding one row group in memory at a time.</summary>
    public void WriteRows<TRow>(string name, IEnumerable<TRow> rows)
    {
        using var stream = create(name);
        ParquetTable.Write(stream, rows, cancellation);
    }
}
