using Kdma.Shared;

namespace Kdma.Files;

/// <summary>A single file that the user named. A failure leaves what it held before.</summary>
internal static class OutputFile
{
    public static void Write(string path, MemoryStream content)
    {
        var named = new FileInfo(path);
        var file = named.LinkTarget is null ? named : new FileInfo(named.ResolveLinkTarget(true)!.FullName);

        // Devices and pipes, such as /dev/stdout, look empty. They must not be renamed over, and hold nothing to lose.
        var holdsContent = file is { Exists: true, Length: > 0 };
        if (!holdsContent && (named.Exists || IsWindowsDevice(named)))
        {
            PatientFile.Retry(path, () => File.WriteAllBytes(path, content.ToArray()));
            return;
        }

        if (holdsContent)
        {
            // A rename would get round the file's write protection.
            PatientFile.Open(file.FullName, FileAccess.Write).Dispose();
        }

        using var swap = new FileSwap();
        swap.Write(file.DirectoryName!, file.Name, stream =>
        {
            if (holdsContent && !OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(stream.SafeFileHandle, file.UnixFileMode);
            }

            content.WriteTo(stream);
        });
        swap.Commit();
    }

    private static bool IsWindowsDevice(FileInfo file) => file.FullName.StartsWith(@"\\.\", StringComparison.Ordinal);
}
