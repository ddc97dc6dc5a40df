using System.Diagnostics;

namespace Kdma.Build;

/// <summary>Starts the benchmarks. They are a project of their own, so that the study does not wait for them to build.</summary>
internal static class Speed
{
    public static int Run(string? sections, CancellationToken cancellation)
    {
        var root = Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "..", "..", "..", ".."));
        string[] arguments =
        [
            "run",
            "--project",
            Path.Combine("tests", "Kdma.Speed"),
            "-c",
            "Release",
            "--",
            .. sections?.Split(',') ?? [],
        ];
        using var process = Process.Start(new ProcessStartInfo("dotnet", arguments) { WorkingDirectory = root })!;
        using var ending = cancellation.Register(() => process.Kill(entireProcessTree: true));
        process.WaitForExit();
        cancellation.ThrowIfCancellationRequested();
        return process.ExitCode;
    }
}
