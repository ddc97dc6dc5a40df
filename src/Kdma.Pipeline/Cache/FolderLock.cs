namespace Kdma.Pipeline;

/// <summary>One writing call per artifacts folder. The operating system holds the lock, so it ends with its holder.</summary>
internal static class FolderLock
{
    public static IDisposable Take(Store store, Action<string> note, CancellationToken cancellation)
    {
        var path = Path.Combine(Directory.CreateDirectory(store.Root).FullName, "lock");
        var holderPath = path + "-holder";
        for (var attempt = 0; ; attempt++)
        {
            if (TryOpen(path) is { } held)
            {
                File.WriteAllText(holderPath, $"process {Environment.ProcessId} on {Environment.MachineName}");
                return held;
            }

            // By the second attempt the holder has had time to say who it is.
            if (attempt == 1)
            {
                note($"Waiting for {(File.Exists(holderPath) ? File.ReadAllText(holderPath) : "another call")}, which is using {store.Root}");
            }

            cancellation.WaitHandle.WaitOne(100);
            cancellation.ThrowIfCancellationRequested();
        }
    }

    private static FileStream? TryOpen(string path)
    {
        const int BusyOnLinux = 11, BusyOnMacOS = 35, BusyOnWindows = unchecked((int)0x80070020);
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException error) when (error.HResult is BusyOnLinux or BusyOnMacOS or BusyOnWindows)
        {
            return null;
        }
    }
}
