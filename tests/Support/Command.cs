using System.Diagnostics;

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
    private readonly Task<string> output, error;

    public Command(string program, IEnumerable<string> arguments, string folder = null, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true, WorkingDirectory = folder ?? "" };
        foreach (var (name, value) in environment)
        {
            start.Environment[name] = value;
        }

        process = Process.Start(start);
        (output, error) = (Read(process.StandardOutput), Read(process.StandardError));
    }

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    public static Outcome Run(string program, IEnumerable<string> arguments, string folder = null, params (string Name, string Value)[] environment)
    {
        using var command = new Command(program, arguments, folder, environment);
        return command.Wait();
    }

    /// <summary>Starts a program that hears Ctrl-C even if the tests run as a background job, which ignores it.</summary>
    public static Command InForeground(string program, IEnumerable<string> arguments, string folder = null, params (string Name, string Value)[] environment) =>
        OperatingSystem.IsLinux() ? new("env", ["--default-signal=INT", program, .. arguments], folder, environment) : new(program, arguments, folder, environment);

    /// <summary>Whether a program of this name is on the PATH.</summary>
    public static bool Exists(string program) =>
        Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator).Any(folder => File.Exists(Path.Combine(folder, program)));

    public void Signal(string name) => Run("sh", ["-c", $"kill -s {name} {Id}"]);

    public Outcome Wait()
    {
        Assert.True(process.WaitForExit(TimeSpan.FromMinutes(10)), "The process hangs.");
        return new Outcome(process.ExitCode, output.Result, error.Result);
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
    }

    // On a thread of its own: tests that wait for processes would starve the thread pool.
    private static Task<string> Read(StreamReader stream) => Task.Factory.StartNew(stream.ReadToEnd, TaskCreationOptions.LongRunning);
}
