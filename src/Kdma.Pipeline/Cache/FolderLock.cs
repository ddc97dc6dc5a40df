using System.Text;
using Kdma.Shared;

namespace Kdma.Pipeline;

/// <summary>
/// One writing call per artifacts folder. The operating system holds the lock, so it ends with its holder.
/// </summary>
internal static class FolderLock
{
    private static readonly TimeSpan BetweenAttempts = TimeSpan.FromMilliseconds(100);

    public static IDisposable Take(Store store, Action<string> note, CancellationToken cancellation)
    {
        var path = Path.Combine(Directory.CreateDirectory(store.Root).FullName, "lock");
        var holderPath = path + "-holder";
        for (var attempt = 0; ; attempt++)
        {
            if (TryOpen(path) is { } held)
            {
                WriteHolder(holderPath);
                return held;
            }

            // By the second attempt the holder has had time to say who it is.
            if (attempt == 1)
            {
                note($"Waiting for {ReadHolder(holderPath) ?? "another call"}, which is using {store.Root}");
            }

            Backoff.Sleep(BetweenAttempts, cancellation);
        }
    }

    private static FileStream? TryOpen(string path)
    {
        try
        {
            // Windows needs no right to write for a lock, so a cache whose files were made read-only still works.
            var access = OperatingSystem.IsWindows() ? FileAccess.Read : FileAccess.ReadWrite;
            return new FileStream(path, FileMode.OpenOrCreate, access, FileShare.None);
        }
        catch (IOException error) when (PatientFile.IsLocked(error))
        {
            return null;
        }
    }

    private static void WriteHolder(string path)
    {
        try
        {
            var holder = $"process {Environment.ProcessId} on {Environment.MachineName}";
            PendingFile.Write(path, Encoding.UTF8.GetBytes(holder));
        }
        catch (Exception error) when (PatientFile.IsFileError(error))
        {
            // The name is a courtesy to a call that waits. Prune, for one, must work on a full disk.
            PatientFile.TryDelete(path);
        }
    }

    private static string? ReadHolder(string path)
    {
        try
        {
            return PatientFile.ReadIfPresent(path) is { } content ? Encoding.UTF8.GetString(content) : null;
        }
        catch (Exception error) when (PatientFile.IsFileError(error))
        {
            return null;
        }
    }
}
