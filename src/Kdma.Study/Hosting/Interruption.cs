using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Kdma.Study;

/// <summary>Turns Ctrl-C, or a request to terminate, into a cancellation. A later one ends the process.</summary>
internal sealed class Interruption : IDisposable
{
    // Launchers such as 'timeout' or 'dotnet run' pass a signal on, so one key press may arrive several times. This is
    // also longer than the two seconds in which a study winds down.
    private static readonly TimeSpan EchoInterval = TimeSpan.FromSeconds(3);

    private readonly CancellationTokenSource source = new();
    private readonly Stopwatch sinceFirst = new();
    private readonly PosixSignalRegistration ctrlC;
    private readonly PosixSignalRegistration terminate;

    // A hang-up is left to end the process, so that a lost terminal leaves Slurm jobs running.
    public Interruption()
    {
        ctrlC = PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle);
        terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle);
    }

    public CancellationToken Token => source.Token;

    // The source is left alone: a signal may be on its way to it.
    public void Dispose()
    {
        ctrlC.Dispose();
        terminate.Dispose();
    }

    private void Handle(PosixSignalContext signal)
    {
        // A signal that is not cancelled ends the process, wherever it is stuck.
        var isFirstOrEcho = sinceFirst.Elapsed < EchoInterval;
        signal.Cancel = isFirstOrEcho;
        sinceFirst.Start();
        source.Cancel();
    }
}
