using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Kdma.Cli;

/// <summary>Turns Ctrl-C, or a request to terminate, into a cancellation. A later one ends the process.</summary>
internal sealed class Interruption : IDisposable
{
    // A wrapper such as 'timeout' or 'dotnet run' may deliver one key press twice.
    private static readonly TimeSpan Echo = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource source = new();
    private readonly Stopwatch sinceFirst = new();
    private readonly PosixSignalRegistration[] registrations;

    public Interruption() =>
        registrations = [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle),
        ];

    public CancellationToken Token => source.Token;

    // The source is left alone: a signal may be on its way to it.
    public void Dispose() => Array.ForEach(registrations, registration => registration.Dispose());

    private void Handle(PosixSignalContext context)
    {
        context.Cancel = sinceFirst.Elapsed < Echo;
        sinceFirst.Start();
        source.Cancel();
    }
}
