using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>A BagIt 1.0 bag (RFC 8493) in a zip.</summary>
internal static class Bag
{
    private const string PayloadFolder = "data/";

    public static void Write(
        Stream target,
        IReadOnlyList<Blob> files,
        StudySource source,
        IEnumerable<string> programs,
        CancellationToken cancellation
    )
    {
        Blob[] payload = [.. files.Select(blob => new Blob(PayloadFolder + blob.Name, blob))];
        Blob[] tags =
        [
            Lines("bagit.txt", ["BagIt-Version: 1.0", "Tag-File-Character-Encoding: UTF-8"]),
            Lines("bag-info.txt", Information(source, payload)),
            Lines("manifest-sha256.txt", payload.Select(Checksum)),
        ];

        var tagManifest = Lines("tagmanifest-sha256.txt", tags.Select(Checksum));
        var executables = programs.Select(name => PayloadFolder + name).ToHashSet();
        StableZip.Write(target, [.. tags, tagManifest, .. payload], executables, cancellation);
    }

    public static long Size(Blob blob)
    {
        using var stream = blob.Open();
        return stream.Length;
    }

    private static string[] Information(StudySource source, Blob[] payload) =>
        [
            $"Bag-Software-Agent: Kdma {Release.Version}",
            $"External-Description: Replication package; start with data/{ReviewerGuide.FileName}",
            $"Source: {source.Provenance}",
            .. source.Repositories.Select(inner => $"Inner-Repository: {inner.Name}, {inner.State}"),
            $"Dotnet-SDK: {source.Sdk}",
            $"Payload-Oxum: {payload.Sum(Size)}.{payload.Length}",
        ];

    private static string Checksum(Blob blob)
    {
        var escapedName = blob.Name.Replace("%", "%25").Replace("\n", "%0A").Replace("\r", "%0D");
        return $"{blob.Hash}  {escapedName}";
    }

    private static Blob Lines(string name, IEnumerable<string> lines) =>
        Archive.Text(name, string.Concat(lines.Select(line => line + "\n")));
}
