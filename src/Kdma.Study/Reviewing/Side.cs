using Kdma.Analysis;
using Kdma.Pipeline;
using Kdma.Shared;

namespace Kdma.Study;

/// <summary>One side of a review: a profile's published files, in a folder or in a commit.</summary>
internal sealed class Side
{
    private readonly Func<string, byte[]?> read;
    private readonly Dictionary<string, byte[]> files = [];

    private Side(string name, Manifest manifest, Func<string, byte[]?> read)
    {
        Name = name;
        Manifest = manifest;
        this.read = read;
    }

    /// <summary>The folder or ref, for messages.</summary>
    public string Name { get; }

    public Manifest Manifest { get; }

    /// <summary>The manifest, and those of the summaries and tables that are there.</summary>
    public IReadOnlyDictionary<string, byte[]> Files => files;

    /// <summary>Whether a review reads the file. The bulk results are too large, and git does not hold them.</summary>
    public static bool IsSmall(string file) =>
        ResultFiles.Summaries.Contains(file) || file.StartsWith("tables/", StringComparison.Ordinal);

    /// <summary>Null if the folder has no manifest.</summary>
    public static Side? InFolder(string folder, string name) =>
        Open(name, file => PatientFile.ReadIfPresent(Path.Combine(folder, file)));

    /// <summary>Null if the commit has no manifest in that folder.</summary>
    public static Side? InCommit(string commit, string folder, string name) =>
        Open(name, file => Git.Show(commit, Path.Combine(folder, file)));

    /// <summary>A summary or table as it is, whatever the manifest says of it.</summary>
    public Blob? Small(string file) => files.TryGetValue(file, out var content) ? Blob.Of(file, content) : null;

    /// <summary>A listed file. A bulk result is read only if the manifest has no digest of it.</summary>
    public FileVersion VersionOf(string file)
    {
        if (Small(file) is { } small)
        {
            return new FileVersion(small, Manifest.ValuesOf(file, small.Hash));
        }

        var content = Manifest.Values.ContainsKey(file) ? null : read(file);
        return FileVersion.Listed(Manifest, file, [content is null ? null : Blob.Of(file, content)]);
    }

    private static Side? Open(string name, Func<string, byte[]?> read)
    {
        if (read(Manifest.FileName) is not { } content)
        {
            return null;
        }

        var shown = $"{Manifest.FileName} in {name}";
        var manifest = StoredJson.Parse<Manifest>(content, shown) ?? throw new BadInputException($"{shown} is damaged");
        var side = new Side(name, manifest, read);
        side.files[Manifest.FileName] = content;
        foreach (var file in manifest.Files.Keys.Where(IsSmall))
        {
            if (read(file) is { } small)
            {
                side.files[file] = small;
            }
        }

        return side;
    }
}
