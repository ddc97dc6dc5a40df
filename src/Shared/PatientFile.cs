namespace Kdma.Shared;

/// <summary>A file stayed in use for longer than a passing reader would keep it.</summary>
internal sealed class FileInUseException(string path, Exception cause)
    : IOException($"{path} is open in another program, or protected. Close it there and try again.", cause);

/// <summary>
/// File operations that outlast a brief lock. On Windows, a virus scanner or an indexer opens each new file for a
/// moment, and an open file can be neither replaced nor deleted.
/// </summary>
internal static class PatientFile
{
    private const int SharingViolation = unchecked((int)0x80070020);
    private const int LockViolation = unchecked((int)0x80070021);
    private const int MappedIntoMemory = unchecked((int)0x800704C8);
    private const int LockedOnLinux = 11;
    private const int LockedOnMacOS = 35;

    // A reader of ours must never be the reason why somebody else cannot go on.
    private const FileShare WithEveryone = FileShare.ReadWrite | FileShare.Delete;

    // Two seconds in all: long for a scanner, and short for somebody who has left a viewer open.
    private static ReadOnlySpan<int> PausesInMilliseconds => [5, 15, 30, 50, 100, 200, 400, 600, 600];

    public static FileStream Open(string path, FileAccess access = FileAccess.Read) =>
        Retry(path, () => new FileStream(path, FileMode.Open, access, WithEveryone));

    /// <summary>The file opened for reading, or null if there is none.</summary>
    public static FileStream? OpenIfPresent(string path)
    {
        try
        {
            return File.Exists(path) ? Open(path) : null;
        }
        catch (FileNotFoundException)
        {
            return null;
        }
    }

    /// <summary>The file's content, or null if there is none.</summary>
    public static byte[]? ReadIfPresent(string path)
    {
        using var stream = OpenIfPresent(path);
        if (stream is null)
        {
            return null;
        }

        using var content = new MemoryStream();
        stream.CopyTo(content);
        return content.ToArray();
    }

    /// <summary>Makes sure that the content would survive a power cut.</summary>
    public static void Flush(string path)
    {
        using var stream = Open(path, FileAccess.Write);
        stream.Flush(flushToDisk: true);
    }

    /// <summary>Renames a file, over any that has the new name.</summary>
    public static void Move(string from, string to) => Retry(to, () => MoveNow(from, to));

    /// <summary>One attempt at <see cref="Move"/>.</summary>
    public static void MoveNow(string from, string to)
    {
        ClearReadOnly(to);
        File.Move(from, to, overwrite: true);
    }

    public static void Delete(string path) => Retry(path, () => DeleteNow(path));

    /// <summary>Deletes a file if it can, for clearing up that must not hide the outcome of the real work.</summary>
    public static bool TryDelete(string path)
    {
        try
        {
            Delete(path);
            return true;
        }
        catch (Exception error) when (IsFileError(error))
        {
            return false;
        }
    }

    /// <param name="path">The file to name if the operation never gets through.</param>
    /// <param name="operation">Must change nothing when it fails.</param>
    public static void Retry(string path, Action operation)
    {
        Retry(path, () =>
        {
            operation();
            return true;
        });
    }

    public static bool IsFileError(Exception error) => error is IOException or UnauthorizedAccessException;

    public static bool IsLocked(Exception error)
    {
        var lockedOnUnix = OperatingSystem.IsLinux() ? LockedOnLinux : LockedOnMacOS;
        var isLockedOnWindows = error.HResult is SharingViolation or LockViolation or MappedIntoMemory;
        return error is IOException && (isLockedOnWindows || error.HResult == lockedOnUnix);
    }

    private static void DeleteNow(string path)
    {
        if (File.Exists(path))
        {
            ClearReadOnly(path);
            File.Delete(path);
        }
    }

    private static T Retry<T>(string path, Func<T> operation)
    {
        for (var attempt = 0; ; attempt++)
        {
            try
            {
                return operation();
            }
            catch (Exception error) when (MayPass(error))
            {
                if (attempt == PausesInMilliseconds.Length)
                {
                    throw new FileInUseException(path, error);
                }

                Thread.Sleep(PausesInMilliseconds[attempt]);
            }
        }
    }

    // Windows says "access denied" of a rename over an open file, and of a file whose deletion is pending.
    private static bool MayPass(Exception error) =>
        IsLocked(error) || (OperatingSystem.IsWindows() && error is UnauthorizedAccessException);

    // Elsewhere the folder's permissions alone decide whether a file may be replaced or deleted.
    private static void ClearReadOnly(string path)
    {
        if (OperatingSystem.IsWindows() && new FileInfo(path) is { Exists: true, IsReadOnly: true } file)
        {
            file.IsReadOnly = false;
        }
    }
}
