using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace Kdma.Pipeline;

/// <summary>The outcome of a short-lived program such as git or sbatch. No shell is involved.</summary>
internal sealed record Subprocess(int ExitCode, byte[] Output, string Error)
{
    public string Text => Encoding.UTF8.GetString(Output).Trim();

    /// <summary>Null if the program is not installed. Cancelling ends it.</summary>
    public static Subprocess? Run(string program, IEnumerable<string> arguments, string folder = "", CancellationToken cancellation = default)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true, WorkingDirectory = folder };
        try
        {
            using var process = Process.Start(start)!;
            using var ending = cancellation.Register(process.Kill);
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
