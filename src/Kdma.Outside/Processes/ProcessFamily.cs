using System.Diagnostics;
using System.Text;

namespace Kdma.Outside;

/// <summary>A started program with all that it starts in turn. Disposing it ends them.</summary>
internal abstract class ProcessFamily : IDisposable
{
    private readonly Lock ending = new();
    private bool hasEnded;

    /// <summary>The program itself, with its three streams redirected.</summary>
    public abstract Process Program { get; }

    /// <param name="words">The program's full path, and its arguments.</param>
    /// <exception cref="System.ComponentModel.Win32Exception">The system refuses to start it.</exception>
    public static ProcessFamily Start(IReadOnlyList<string> words, string folder) =>
        OperatingSystem.IsWindows() ? new WindowsJob(words, folder) : new UnixSession(words, folder);

    /// <summary>Kills whatever of the family still runs. Any thread may call it, and more than once.</summary>
    public void End()
    {
        lock (ending)
        {
            if (!hasEnded)
            {
                hasEnded = true;
                KillAll();
            }
        }
    }

    public void Dispose()
    {
        End();
        Program.Dispose();
    }

    protected static ProcessStartInfo Piped(IReadOnlyList<string> words, string folder) =>
        new(words[0], words.Skip(1))
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,

            // The console's encoding could put a byte order mark first.
            StandardInputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
        };

    /// <summary>Called once. It returns when the program has exited.</summary>
    protected abstract void KillAll();
}
