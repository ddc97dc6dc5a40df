using System.IO.Compression;
using System.Text;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>A BagIt 1.0 bag (RFC 8493) in a zip.</summary>
internal static class Bag
{
    private static readonly DateTimeOffset EarliestZipTime = new(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static void Write(Stream target, IReadOnlyList<Blob> files, Source source, CancellationToken cancellation)
    {
        Blob[] payload = [.. files.Select(blob => new Blob("data/" + blob.Name, blob))];
        Blob[] tags =
        [
            Lines("bagit.txt", ["BagIt-Version: 1.0", "Tag-File-Character-Encoding: UTF-8"]),
            Lines("bag-info.txt",
            [
                $"Bag-Software-Agent: Kdma {Release.Version}",
                $"External-Description: Replication package; start with data/{ReviewerGuide.FileName}",
                $"Source: {source.Provenance}",
                $"Dotnet-SDK: {source.Sdk}",
                $"Payload-Oxum: {payload.Sum(Size)}.{payload.Length}",
            ]),
            Lines("manifest-sha256.txt", payload.Select(Checksum)),
        ];

        using var zip = new ZipArchive(target, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var blob in tags.Append(Lines("tagmanifest-sha256.txt", tags.Select(Checksum))).Concat(payload))
        {
            cancellation.ThrowIfCancellationRequested();

            // Deflate's bytes depend on the zlib build, and the bulk is compressed already.
            var entry = zip.CreateEntry(blob.Name, CompressionLevel.NoCompression);
            entry.LastWriteTime = EarliestZipTime;
            using var content = entry.Open();
            blob.CopyTo(content);
        }
    }

    public static long Size(Blob blob)
    {
        using var stream = blob.Open();
        return stream.Length;
    }

    private static string Checksum(Blob blob) => $"{blob.Hash}  {new StringBuilder(blob.Name).Replace("%", "%25").Replace("\n", "%0A").Replace("\r", "%0D")}";

    private static Blob Lines(string name, IEnumerable<string> lines) => Blob.Of(name, Encoding.UTF8.GetBytes(string.Concat(lines.Select(line => line + "\n"))));
}
