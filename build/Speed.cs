using System.Diagnostics;

namespace Kdma.Build;

/// <summary>
/// Starts the benchmarks. They are a project of their own, so that the study does not wait for them to build.
/// </summary>
internal static class Speed
{
    public static int Run(string? sections, CancellationToken cancellation)
    {
        // This program runs from build/bin/CONFIGURATION/FRAMEWORK.
        var root = Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "..", "..", "..", ".."));
        var project = Path.Combine("tests", "Kdma.Speed");
        var sectionNames = sections?.Split(',') ?? [];
        string[] arguments = ["run", "--project", project, "-c", "Release", "--", .. sectionNames];
        using var process = Process.Start(new ProcessStartInfo("dotnet", arguments) { WorkingDirectory = root })!;
        using var ending = cancellation.Register(() => process.Kill(entireProcessTree: true));
        process.WaitForExit();
        cancellation.ThrowIfCancellationRequested();
        return process.ExitCode;
    }
}
