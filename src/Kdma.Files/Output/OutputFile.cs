using Kdma.Shared;

namespace Kdma.Files;

/// <summary>Files that the user named. A failure leaves what they held before.</summary>
internal static class OutputFile
{
    public static void Write(string path, MemoryStream content) => WriteAll([new(path, content.WriteTo)]);

    /// <summary>Writes each path by its function, and replaces all of them or none.</summary>
    public static void WriteAll(IEnumerable<KeyValuePair<string, Action<Stream>>> files)
    {
        using var swap = new FileSwap();
        foreach (var (path, write) in files)
        {
            Prepare(swap, path, write);
        }

        swap.Commit();
    }

    private static void Prepare(FileSwap swap, string path, Action<Stream> write)
    {
        var named = new FileInfo(path);
        var file = named.LinkTarget is null ? named : new FileInfo(named.ResolveLinkTarget(true)!.FullName);

        // Devices and pipes, such as /dev/stdout, look empty. They must not be renamed over, and hold nothing to lose.
        var holdsContent = file is { Exists: true, Length: > 0 };
        if (!holdsContent && (named.Exists || IsWindowsDevice(named)))
        {
            PatientFile.Retry(path, () =>
            {
                using var stream = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.Read);
                write(stream);
            });
            return;
        }

        if (holdsContent)
        {
            // A rename would get round the file's write protection.
            PatientFile.Open(file.FullName, FileAccess.Write).Dispose();
        }

        swap.Write(file.DirectoryName!, file.Name, stream =>
        {
            if (holdsContent && !OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(stream.SafeFileHandle, file.UnixFileMode);
            }

            write(stream);
        });
    }

    private static bool IsWindowsDevice(FileInfo file) => file.FullName.StartsWith(@"\\.\", StringComparison.Ordinal);
}
