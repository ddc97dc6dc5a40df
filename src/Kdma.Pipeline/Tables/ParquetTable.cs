using System.Globalization;
using System.IO.Compression;
using Parquet;

namespace Kdma.Pipeline;

/// <summary>
/// Tidy tables as Parquet. A row is a positional record of int, long, double, bool and string values, nullable or not,
/// and each becomes a column named in snake case.
/// </summary>
public static class ParquetTable
{
    /// <summary>The format version that every table carries in its metadata, as <c>kdma.format_version</c>.</summary>
    public const int FormatVersion = 1;

    private const string VersionKey = "kdma.format_version";
    private const int RowGroupSize = 32_768;

    /// <summary>Writes the rows. Equal rows give equal bytes on every machine.</summary>
    public static void Write<TRow>(Stream stream, IEnumerable<TRow> rows, CancellationToken cancellation = default)
    {
        // Snappy's bytes depend on the processor, and Zstd's default level is over ten times slower.
        var options = new ParquetOptions
        {
            CompressionMethod = CompressionMethod.Zstd,
            CompressionLevel = CompressionLevel.Optimal,
        };
        var layout = RowLayout<TRow>.Instance;
        var target = new SynchronousStream(stream);
        var writer = Wait(ParquetWriter.CreateAsync(layout.Schema, target, options, cancellationToken: cancellation));
        writer.CustomMetadata = new Dictionary<string, string>
        {
            [VersionKey] = FormatVersion.ToString(CultureInfo.InvariantCulture),
        };
        foreach (var chunk in rows.Chunk(RowGroupSize))
        {
            cancellation.ThrowIfCancellationRequested();
            using var group = writer.CreateRowGroup();
            layout.Write(group, chunk);
        }

        writer.DisposeAsync().AsTask().GetAwaiter().GetResult();
    }

    /// <summary>
    /// Reads the columns that the row type names, a row group at a time. Other columns are not touched.
    /// </summary>
    /// <exception cref="BadInputException">The file is damaged, lacks a column or has a newer format.</exception>
    public static IEnumerable<TRow> Read<TRow>(Func<Stream> open, string name)
    {
        using var stream = open();
        var reader = Open(stream, name);
        for (var index = 0; index < reader.RowGroupCount; index++)
        {
            using var group = reader.OpenRowGroupReader(index);
            foreach (var row in Guarded(name, () => RowLayout<TRow>.Instance.Read(reader.Schema, group)))
            {
                yield return row;
            }
        }
    }

    /// <summary>Refuses a file that is no table of this release.</summary>
    internal static void CheckFormat(Func<Stream> open, string name)
    {
        using var stream = open();
        Open(stream, name);
    }

    internal static ParquetReader Open(Stream stream, string name)
    {
        var reader = Guarded(name, () => Wait(ParquetReader.CreateAsync(new SynchronousStream(stream))));
        var versionText = reader.CustomMetadata.GetValueOrDefault(VersionKey);
        if (!int.TryParse(versionText, CultureInfo.InvariantCulture, out var version))
        {
            throw new BadInputException($"{name} is not a Kdma table: it has no {VersionKey}");
        }

        if (version > FormatVersion)
        {
            throw BadInputException.NewerFormat(name, version, FormatVersion);
        }

        return reader;
    }

    /// <summary>Reports whatever the library throws while reading as a damaged file.</summary>
    internal static T Guarded<T>(string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw new BadInputException($"{name} cannot be read: {error.GetBaseException().Message}");
        }
    }

    private static T Wait<T>(Task<T> task) => task.GetAwaiter().GetResult();
}
