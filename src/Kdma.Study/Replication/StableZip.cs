using System.IO.Compression;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>A zip whose bytes depend on no clock and no compressor.</summary>
internal static class StableZip
{
    private const UnixFileMode AnyExecute =
        UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;

    // The mode is the upper half of an entry's attributes.
    private const int UnixModeShift = 16;

    private static readonly DateTimeOffset EarliestZipTime = new(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static void Write(
        Stream target,
        IEnumerable<Blob> entries,
        HashSet<string> executables,
        CancellationToken cancellation
    )
    {
        using var zip = new ZipArchive(target, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var blob in entries)
        {
            cancellation.ThrowIfCancellationRequested();

            // Deflate's bytes depend on the zlib build, and the bulk of a study is compressed already.
            var entry = zip.CreateEntry(blob.Name, CompressionLevel.NoCompression);
            entry.LastWriteTime = EarliestZipTime;
            if (executables.Contains(blob.Name))
            {
                entry.ExternalAttributes |= (int)AnyExecute << UnixModeShift;
            }

            using var content = entry.Open();
            blob.CopyTo(content);
        }
    }
}
