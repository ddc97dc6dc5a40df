namespace Kdma.Pipeline;

/// <summary>A file under a temporary name. It takes its real name whole and flushed, or not at all.</summary>
internal sealed class PendingFile : IDisposable
{
    private const string Prefix = ".pending-";

    /// <param name="folder">A folder on the same file system as the final name.</param>
    public PendingFile(string folder) =>
        Path = System.IO.Path.Combine(Directory.CreateDirectory(folder).FullName, Prefix + Guid.NewGuid().ToString("N"));

    public string Path { get; }

    /// <summary>What killed calls left behind in a folder.</summary>
    public static IEnumerable<string> Leftovers(string folder) => Directory.Exists(folder) ? Directory.GetFiles(folder, Prefix + "*") : [];

    public static void Write(string path, Action<Stream> write)
    {
        using var file = new PendingFile(System.IO.Path.GetDirectoryName(path)!);
        file.Fill(write);
        file.Commit(path);
    }

    /// <summary>Leaves a file alone that already has this content.</summary>
    public static void Write(string path, byte[] content)
    {
        if (!File.Exists(path) || !File.ReadAllBytes(path).AsSpan().SequenceEqual(content))
        {
            Write(path, stream => stream.Write(content));
        }
    }

    public Stream Create() => new FileStream(Path, FileMode.CreateNew, FileAccess.ReadWrite);

    public void Fill(Action<Stream> write)
    {
        using var stream = Create();
        write(stream);
    }

    public void Commit(string path)
    {
        using (var stream = new FileStream(Path, FileMode.Open, FileAccess.Write))
        {
            stream.Flush(flushToDisk: true);
        }

        Directory.CreateDirectory(System.IO.Path.GetDirectoryName(path)!);
        File.Move(Path, path, overwrite: true);
    }

    public void Dispose()
    {
        if (File.Exists(Path))
        {
            File.Delete(Path);
        }
    }
}
