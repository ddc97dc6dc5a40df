// `dotnet cake` runs a script, so this one hands over to the Frosting project in build/.
#load "build/BuildStamp.cake"

using System.Diagnostics;
using System.Runtime.InteropServices;

var root = MakeAbsolute(Directory(".")).FullPath;
var stamp = new BuildStamp(root);
var state = stamp.Check();
if (state != BuildState.Current)
{
    var build = new ProcessStartInfo("dotnet", ["build", stamp.Project, "-c", "Release", "-v", "quiet", "--nologo"])
    {
        RedirectStandardOutput = true,
    };
    if (state == BuildState.HiddenFromMsBuild)
    {
        build.ArgumentList.Add("--no-incremental");
    }

    if (RunToEnd(build) != 0)
    {
        Environment.Exit(1);
    }

    stamp.Write();
}

// Cake does not act on flags after "--", so there --verbosity does not turn on its own log on standard output.
var forwarded = Environment.GetCommandLineArgs().Skip(1)
    .Where(argument => argument != "--" && !argument.EndsWith("build.cake"));
Environment.Exit(RunToEnd(new ProcessStartInfo("dotnet", [stamp.Program, .. forwarded])));

// What a child writes to a redirected output is shown only if it fails.
int RunToEnd(ProcessStartInfo start)
{
    const int Interrupted = 130;
    var child = Process.Start(start);
    var isSignalled = false;

    // Ctrl-C reaches the child from the terminal, but a signal sent to this process alone has to be passed on.
    void PassOn(PosixSignalContext signal)
    {
        signal.Cancel = true;
        isSignalled = true;
        if (!OperatingSystem.IsWindows())
        {
            Process.Start("sh", ["-c", $"kill -s TERM {child.Id} 2>/dev/null"]).WaitForExit();
        }
    }

    using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, PassOn);
    using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, PassOn);
    var output = start.RedirectStandardOutput ? child.StandardOutput.ReadToEnd() : null;
    child.WaitForExit();
    if (output is not null && isSignalled)
    {
        Environment.Exit(Interrupted);
    }

    Console.Error.Write(child.ExitCode == 0 ? "" : output);
    return child.ExitCode;
}
