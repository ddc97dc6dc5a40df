namespace Kdma.Tests;

/// <summary>A scratch folder that is deleted with the test.</summary>
internal sealed class TempFolder : IDisposable
{
    // On Windows, a virus scanner or a process that has just ended may hold a file for a moment.
    private const int DeleteAttempts = 20;
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(250);

    /// <summary>The folder as a child process sees it: on macOS, /var is a link to /private/var.</summary>
    public string Path { get; } = WithoutLinks(Directory.CreateTempSubdirectory("kdma-"));

    /// <summary>A path inside the folder, with this system's separators.</summary>
    public string this[string relative] =>
        System.IO.Path.Combine(Path, relative.Replace('/', System.IO.Path.DirectorySeparatorChar));

    public string Write(string relative, string text)
    {
        Directory.CreateDirectory(System.IO.Path.GetDirectoryName(this[relative]));
        File.WriteAllText(this[relative], text);
        return this[relative];
    }

    public void Dispose()
    {
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                Delete();
                return;
            }
            catch (Exception error) when (MayBeHeld(error) && attempt < DeleteAttempts)
            {
                Thread.Sleep(Pause);
            }
        }
    }

    private static bool MayBeHeld(Exception error) => error is IOException or UnauthorizedAccessException;

    private static string WithoutLinks(DirectoryInfo folder)
    {
        if (folder.Parent is null)
        {
            return folder.FullName;
        }

        return folder.ResolveLinkTarget(returnFinalTarget: true) is { } target
            ? WithoutLinks(new DirectoryInfo(target.FullName))
            : System.IO.Path.Combine(WithoutLinks(folder.Parent), folder.Name);
    }

    private void Delete()
    {
        // Windows does not delete read-only files, such as git's objects.
        if (OperatingSystem.IsWindows())
        {
            var everything = new EnumerationOptions
            {
                RecurseSubdirectories = true,
                AttributesToSkip = FileAttributes.ReparsePoint,
            };
            foreach (var file in new DirectoryInfo(Path).EnumerateFiles("*", everything).Where(file => file.IsReadOnly))
            {
                file.IsReadOnly = false;
            }
        }

        Directory.Delete(Path, recursive: true);
    }
}
