using System.Diagnostics;

namespace Kdma.Outside;

/// <summary>
/// A program in a session and process group of its own, so that one signal reaches all that it starts. A watchdog
/// sends that signal if this process dies first.
/// </summary>
internal sealed class UnixSession : ProcessFamily
{
    // It reads the program's id, and then waits for its input to close, which even kill -9 brings about.
    private const string WatchdogScript = """
        exec > /dev/null 2>&1
        end() { kill -s STOP "$1"; for child in $(pgrep -P "$1"); do end "$child"; done; kill -s KILL -- "-$1" "$1"; }
        read -r program && { read -r _; end "$program"; }
        """;

    // For systems without the setsid program, such as macOS.
    private const string SetsidInPerl = "use POSIX; setsid; exec { $ARGV[0] } @ARGV or die \"$ARGV[0]: $!\\n\"";

    private readonly Orphans orphans = new();
    private readonly Process watchdog;

    public UnixSession(IReadOnlyList<string> words, string folder)
    {
        var launcher = Launcher();
        var start = Piped([.. launcher, .. words], folder);
        start.Environment["PWD"] = folder;
        orphans.Mark(start);

        string[] watching = [.. launcher, "/bin/sh", "-c", WatchdogScript];
        try
        {
            watchdog = Process.Start(
                new ProcessStartInfo(watching[0], watching[1..]) { RedirectStandardInput = true }
            )!;
            Program = Process.Start(start)!;
        }
        catch
        {
            watchdog?.StandardInput.Close();
            orphans.End(session: null);
            throw;
        }

        watchdog.StandardInput.WriteLine(Program.Id);
    }

    public override Process Program { get; }

    protected override void KillAll()
    {
        // Elsewhere, what has left the group can be found only while its parent lives.
        Program.Kill(entireProcessTree: !OperatingSystem.IsLinux());
        Posix.KillGroup(Program.Id);
        Program.WaitForExit();

        watchdog.Kill();
        watchdog.WaitForExit();
        watchdog.StandardInput.Close();
        watchdog.Dispose();
        orphans.End(Program.Id);
    }

    /// <summary>What starts a new session and then becomes the program, which .NET cannot do itself.</summary>
    private static string[] Launcher()
    {
        static string? Tool(string name) =>
            ProgramPath.Find($"/usr/bin/{name}", "/")
            ?? ProgramPath.Find($"/bin/{name}", "/")
            ?? ProgramPath.Find(name, "/");

        if (Tool("setsid") is { } setsid)
        {
            return [setsid];
        }

        return Tool("perl") is { } perl ? [perl, "-e", SetsidInPerl] : [];
    }
}
