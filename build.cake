// `dotnet cake` runs a script, so this one hands over to the Frosting project in build/.
using System.Diagnostics;
using System.Runtime.InteropServices;

var project = MakeAbsolute(Directory("build")).FullPath;

// Cake does not act on flags after "--", so there --verbosity does not turn on its own log on standard output.
var forwarded = Environment.GetCommandLineArgs().Skip(1)
    .Where(argument => argument != "--" && !argument.EndsWith("build.cake"));
var child = Process.Start("dotnet", ["run", "--project", project, "-c", "Release", "--", .. forwarded]);

// Ctrl-C reaches the child from the terminal, but a signal sent to this process alone has to be passed on.
void PassOn(PosixSignalContext signal)
{
    signal.Cancel = true;
    if (!OperatingSystem.IsWindows())
    {
        Process.Start("sh", ["-c", $"kill -s TERM {child.Id} 2>/dev/null"]).WaitForExit();
    }
}

using (PosixSignalRegistration.Create(PosixSignal.SIGINT, PassOn))
using (PosixSignalRegistration.Create(PosixSignal.SIGTERM, PassOn))
{
    child.WaitForExit();
}

Environment.Exit(child.ExitCode);
