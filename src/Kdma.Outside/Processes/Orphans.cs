using System.Diagnostics;
using System.Globalization;

namespace Kdma.Outside;

/// <summary>
/// What one program leaves behind outside its process group, such as a daemon. Linux hands such processes to this one
/// when their parents end. On other systems this class does nothing.
/// </summary>
internal sealed class Orphans
{
    private const string MarkVariable = "KDMA_RUN";

    // In /proc/ID/stat, counted from the field after the name.
    private const int ParentField = 1;
    private const int SessionField = 3;

    // Adoption holds for the whole process, so the runs share these.
    private static readonly Lock Gate = new();
    private static HashSet<int> earlierChildren = [];
    private static int programsRunning;

    private readonly string mark = Guid.NewGuid().ToString("N");

    /// <summary>Make it before the program starts, and call <see cref="End"/> once in any case.</summary>
    public Orphans()
    {
        if (!OperatingSystem.IsLinux())
        {
            return;
        }

        lock (Gate)
        {
            if (programsRunning++ == 0)
            {
                Posix.AdoptOrphans();
                earlierChildren = [.. Children().Select(child => child.Id)];
            }
        }
    }

    /// <summary>Descendants inherit the environment, which so tells whose they are.</summary>
    public void Mark(ProcessStartInfo start) => start.Environment[MarkVariable] = mark;

    /// <param name="session">That of the program, which has exited; null if it never started.</param>
    public void End(int? session)
    {
        if (!OperatingSystem.IsLinux())
        {
            return;
        }

        lock (Gate)
        {
            // One that dropped the mark may serve another program, until the last has ended.
            var isLast = --programsRunning == 0;
            var ownSession = Posix.OwnSession();
            bool IsLeftBehind(ChildEntry child) =>
                child.Session != ownSession
                && !earlierChildren.Contains(child.Id)
                && (isLast || child.Session == session || IsMarked(child.Id));

            // Each one that dies hands its own children over.
            int killed;
            do
            {
                killed = Children().Where(IsLeftBehind).Count(child => Posix.KillAndReap(child.Id));
            } while (killed > 0);
        }
    }

    private static List<ChildEntry> Children()
    {
        static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);

        List<ChildEntry> children = [];
        var ids = Directory.EnumerateDirectories("/proc").Select(folder => Path.GetFileName(folder));
        foreach (var id in ids.Where(name => name.All(char.IsAsciiDigit)))
        {
            // The name comes in brackets, and may hold spaces and brackets itself.
            var status = Read($"/proc/{id}/stat");
            var fields = status[(status.LastIndexOf(')') + 1)..].Split(' ', StringSplitOptions.RemoveEmptyEntries);
            if (fields.Length > SessionField && Number(fields[ParentField]) == Environment.ProcessId)
            {
                children.Add(new ChildEntry(Number(id), Number(fields[SessionField])));
            }
        }

        return children;
    }

    /// <summary>Empty if the process is gone, or is another user's.</summary>
    private static string Read(string path)
    {
        try
        {
            return File.ReadAllText(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }

    private bool IsMarked(int child) => Read($"/proc/{child}/environ").Contains(mark, StringComparison.Ordinal);

    private sealed record ChildEntry(int Id, int Session);
}
