using System.Diagnostics;
using System.Text;

namespace Kdma.Tests;

internal sealed record Outcome(int ExitCode, string Output, string Error)
{
    public string All => Output + Error;

    public Outcome Exits(int expected)
    {
        Assert.True(ExitCode == expected, $"Expected exit code {expected}, got {ExitCode}:\n{All}");
        return this;
    }
}

/// <summary>A real child process. Disposing it ends it.</summary>
internal sealed class Command : IDisposable
{
    private readonly Process process;
    private readonly Task<string> output,
        error;

    public Command(
        string program,
        IEnumerable<string> arguments,
        string folder = null,
        params (string Name, string Value)[] environment
    )
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder ?? "",
            RedirectStandardOutput = true,
            RedirectStandardError = true,

            // Windows would assume the console's code page.
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        foreach (var (name, value) in environment)
        {
            start.Environment[name] = value;
        }

        process = Process.Start(start);
        (output, error) = (Read(process.StandardOutput), Read(process.StandardError));
    }

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    public static Outcome Run(
        string program,
        IEnumerable<string> arguments,
        string folder = null,
        params (string Name, string Value)[] environment
    )
    {
        using var command = new Command(program, arguments, folder, environment);
        return command.Wait();
    }

    /// <summary>Starts a program that hears Ctrl-C even if the tests run as a background job, which ignores it.</summary>
    public static Command InForeground(
        string program,
        IEnumerable<string> arguments,
        string folder = null,
        params (string Name, string Value)[] environment
    )
    {
        if (OperatingSystem.IsWindows())
        {
            return new(program, arguments, folder, environment);
        }

        // The env of macOS cannot reset a signal.
        const string ResetAndStart = "$SIG{INT} = 'DEFAULT'; exec { $ARGV[0] } @ARGV";
        return OperatingSystem.IsLinux()
            ? new("env", ["--default-signal=INT", program, .. arguments], folder, environment)
            : new("perl", ["-e", ResetAndStart, program, .. arguments], folder, environment);
    }

    /// <summary>Whether a program of this name is on the PATH.</summary>
    public static bool Exists(string program)
    {
        var file = OperatingSystem.IsWindows() ? $"{program}.exe" : program;
        var folders = Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator);
        return folders.Any(folder => File.Exists(Path.Combine(folder, file)));
    }

    /// <summary>Windows has no signals, so a test that sends one must skip it.</summary>
    public void Signal(string name) => Run("sh", ["-c", $"kill -s {name} {Id}"]);

    public Outcome Wait()
    {
        Assert.True(process.WaitForExit(TimeSpan.FromMinutes(10)), "The process hangs.");
        return new Outcome(process.ExitCode, WithUnixLineEnds(output.Result), WithUnixLineEnds(error.Result));
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
    }

    // Only the system's own line end is translated, so that a stray "\r" still shows on Unix.
    private static string WithUnixLineEnds(string text) =>
        text.Replace(Environment.NewLine, "\n", StringComparison.Ordinal);

    // On a thread of its own: tests that wait for processes would starve the thread pool.
    private static Task<string> Read(StreamReader stream) =>
        Task.Factory.StartNew(stream.ReadToEnd, TaskCreationOptions.LongRunning);
}
