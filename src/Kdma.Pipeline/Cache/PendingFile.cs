using Kdma.Shared;

namespace Kdma.Pipeline;

/// <summary>A file under a temporary name. It takes its real name whole and flushed, or not at all.</summary>
internal sealed class PendingFile : IDisposable
{
    /// <param name="folder">A folder on the same file system as the final name.</param>
    public PendingFile(string folder) => Path = FileSwap.TemporaryPath(folder);

    public string Path { get; }

    /// <summary>What killed calls left behind in a folder.</summary>
    public static IEnumerable<string> Leftovers(string folder) =>
        Directory.Exists(folder) ? Directory.GetFiles(folder, FileSwap.TemporaryPrefix + "*") : [];

    public static void Write(string path, Action<Stream> write)
    {
        using var file = new PendingFile(System.IO.Path.GetDirectoryName(path)!);
        file.Fill(write);
        file.Commit(path);
    }

    /// <summary>Leaves a file alone that already has this content.</summary>
    public static void Write(string path, byte[] content)
    {
        if (Blob.HashOfFile(path) != Blob.HashOf(content))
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
        PrepareFor(path);
        PatientFile.Move(Path, path);
    }

    /// <summary>
    /// Commits unless the file already has this content. Steps with equal outputs share one file, and a third may be
    /// reading it: Windows would refuse the rename, and a network file system would break the read.
    /// </summary>
    public void CommitUnlessPresent(string path, string hash)
    {
        PrepareFor(path);
        PatientFile.Retry(path, () =>
        {
            if (Blob.HashOfFile(path) != hash)
            {
                PatientFile.MoveNow(Path, path);
            }
        });
    }

    public void Dispose() => PatientFile.TryDelete(Path);

    private void PrepareFor(string path)
    {
        PatientFile.Flush(Path);
        Directory.CreateDirectory(System.IO.Path.GetDirectoryName(path)!);
    }
}
