namespace Kdma.Shared;

/// <summary>
/// Changes several files, all or none. New content is written in full under temporary names, and the old files are
/// kept until the last new one is in place.
/// </summary>
internal sealed class FileSwap : IDisposable
{
    public const string TemporaryPrefix = ".pending-";

    private readonly List<Change> changes = [];

    /// <summary>An unused name in a folder, which is created if need be.</summary>
    public static string TemporaryPath(string folder) =>
        Path.Combine(Directory.CreateDirectory(folder).FullName, $"{TemporaryPrefix}{Guid.NewGuid():N}");

    /// <summary>Prepares new content for a file, whose name is relative to the folder.</summary>
    public void Write(string folder, string name, Action<FileStream> write)
    {
        var prepared = TemporaryPath(folder);
        changes.Add(new Change(FullPath(folder, name), prepared, TemporaryPath(folder)));
        using var stream = new FileStream(prepared, FileMode.CreateNew, FileAccess.ReadWrite);
        write(stream);
        stream.Flush(flushToDisk: true);
    }

    /// <summary>Prepares the removal of a file, whose name is relative to the folder.</summary>
    public void Remove(string folder, string name) =>
        changes.Add(new Change(FullPath(folder, name), Prepared: null, TemporaryPath(folder)));

    /// <summary>Makes the changes in the order that they were prepared.</summary>
    /// <exception cref="IOException">One could not be made. Its file is named, and the others are undone.</exception>
    public void Commit()
    {
        foreach (var change in changes)
        {
            WaitUntilFree(change);
        }

        Stack<BegunChange> begun = [];
        foreach (var change in changes)
        {
            begun.Push(new BegunChange(change, File.Exists(change.Path)));
            try
            {
                Apply(change);
            }
            catch (Exception error) when (PatientFile.IsFileError(error))
            {
                var failure =
                    error as FileInUseException
                    ?? new IOException($"{change.Path} cannot be replaced: {error.Message}", error);
                RollBack(begun, failure);
                throw failure;
            }
        }

        foreach (var change in changes)
        {
            PatientFile.TryDelete(change.Backup);
        }
    }

    public void Dispose()
    {
        foreach (var prepared in changes.Select(change => change.Prepared).OfType<string>())
        {
            PatientFile.TryDelete(prepared);
        }
    }

    private static string FullPath(string folder, string name) => Path.GetFullPath(Path.Combine(folder, name));

    // Renaming a file to its own name fails just when a real rename would. So the waiting is done before any change,
    // and a Ctrl-C during it finds the old files whole.
    private static void WaitUntilFree(Change change)
    {
        if (!OperatingSystem.IsWindows())
        {
            return;
        }

        string?[] paths = [change.Path, change.Prepared];
        foreach (var path in paths.OfType<string>().Where(File.Exists))
        {
            PatientFile.Retry(path, () => File.Move(path, path));
        }
    }

    private static void Apply(Change change)
    {
        if (File.Exists(change.Path))
        {
            if (change.Prepared is not null && !OperatingSystem.IsWindows())
            {
                // The backup is a hard link, so the name is never without a file.
                File.Replace(change.Prepared, change.Path, change.Backup);
                return;
            }

            PatientFile.Retry(change.Path, () => File.Move(change.Path, change.Backup));
        }

        if (change.Prepared is not null)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(change.Path)!);
            PatientFile.Move(change.Prepared, change.Path);
        }
    }

    private static void RollBack(Stack<BegunChange> begun, IOException failure)
    {
        List<string> stuck = [];
        foreach (var (change, existed) in begun)
        {
            try
            {
                Undo(change, existed);
            }
            catch (Exception error) when (PatientFile.IsFileError(error))
            {
                stuck.Add(existed ? $"the earlier {change.Path} is kept as {change.Backup}" : $"{change.Path} is new");
            }
        }

        if (stuck.Count > 0)
        {
            throw new IOException($"{failure.Message}\nNot all could be undone: {string.Join("; ", stuck)}", failure);
        }
    }

    private static void Undo(Change change, bool existed)
    {
        if (!existed)
        {
            PatientFile.Delete(change.Path);
        }
        else if (File.Exists(change.Backup))
        {
            PatientFile.Move(change.Backup, change.Path);

            // A rename between two links to one file leaves both.
            PatientFile.TryDelete(change.Backup);
        }
    }

    /// <param name="Path">The file to change.</param>
    /// <param name="Prepared">Where its new content waits; null if it is to be removed.</param>
    /// <param name="Backup">Where its old content is kept meanwhile.</param>
    private sealed record Change(string Path, string? Prepared, string Backup);

    /// <param name="Change">A change that may have to be undone.</param>
    /// <param name="Existed">Whether its file was there before.</param>
    private sealed record BegunChange(Change Change, bool Existed);
}
