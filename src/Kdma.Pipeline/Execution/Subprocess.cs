using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace Kdma.Pipeline;

/// <summary>The outcome of a short-lived program such as git or sbatch. No shell is involved.</summary>
internal sealed record Subprocess(int ExitCode, byte[] Output, string Error)
{
    public string Text => Encoding.UTF8.GetString(Output).Trim();

    /// <summary>Null if the program is not installed. Cancelling ends it.</summary>
    public static Subprocess? Run(
        string program,
        IEnumerable<string> arguments,
        string folder = "",
        CancellationToken cancellation = default
    ) => Run(new ProcessStartInfo(program, arguments) { WorkingDirectory = folder }, cancellation);

    /// <summary>The same, in an environment that is first adjusted.</summary>
    public static Subprocess? RunWith(
        Action<IDictionary<string, string?>> adjust,
        string program,
        IEnumerable<string> arguments,
        CancellationToken cancellation
    )
    {
        var start = new ProcessStartInfo(program, arguments);
        adjust(start.Environment);
        return Run(start, cancellation);
    }

    private static Subprocess? Run(ProcessStartInfo start, CancellationToken cancellation)
    {
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        try
        {
            using var process = Process.Start(start)!;
            using var ending = cancellation.Register(() => process.Kill(entireProcessTree: true));
            var error = process.StandardError.ReadToEndAsync(CancellationToken.None);
            var output = new MemoryStream();
            process.StandardOutput.BaseStream.CopyTo(output);
            process.WaitForExit();
            cancellation.ThrowIfCancellationRequested();
            return new Subprocess(process.ExitCode, output.ToArray(), error.Result.Trim());
        }
        catch (Win32Exception)
        {
            return null;
        }
    }
}
