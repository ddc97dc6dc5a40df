using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using Kdma.Files;
using Kdma.Pipeline;
using Kdma.Shared;

namespace Kdma.Study;

/// <summary>The entry point that both front ends share: signals in, exit codes out.</summary>
internal static class StudyHost
{
    public const int Done = 0,
        Failed = 1,
        BadInput = 2,
        Interrupted = 130;

    // One Ctrl-C may arrive several times, passed on by launchers. A signal after this long is a second one.
    private static readonly TimeSpan TimeToWindDown = TimeSpan.FromSeconds(3);

    public static int Run(StudyOptions options, Func<Session, int> target) =>
        Guard(cancellation =>
        {
            using var session = new Session(StudyFile.Open(options.Pipeline), options, cancellation);
            return target(session);
        });

    public static int Guard(Func<CancellationToken, int> work)
    {
        CultureInfo.CurrentCulture = CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        using var interruption = new CancellationTokenSource();
        var sinceInterruption = new Stopwatch();
        void Interrupt(PosixSignalContext signal)
        {
            // A second one ends the process, wherever it is stuck.
            signal.Cancel = sinceInterruption.Elapsed < TimeToWindDown;
            sinceInterruption.Start();
            interruption.Cancel();
        }

        // A hang-up is left to end the process, so that a lost terminal leaves Slurm jobs running.
        using var ctrlC = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
        try
        {
            return work(interruption.Token);
        }
        catch (Exception) when (interruption.IsCancellationRequested)
        {
            return Fail(Interrupted, "Interrupted. Finished steps are kept, and the next call resumes from them.");
        }
        catch (Exception error) when (error is BadInputException or InputException)
        {
            return Fail(BadInput, $"error: {error.Message}");
        }
        catch (PipelineException error)
        {
            // Where a step threw is what its author needs next.
            var thrownAt = error.InnerException?.GetBaseException().StackTrace?.Split('\n').Take(3) ?? [];
            return Fail(Failed, string.Join('\n', thrownAt.Prepend($"error: {error.Message}")));
        }
        catch (FileInUseException error)
        {
            return Fail(Failed, $"error: {error.Message}\nEarlier results and finished steps are kept.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return Fail(
                Failed,
                $"error: {error.Message}\nCheck the folder's free space and permissions. Earlier results and finished steps are kept."
            );
        }
    }

    private static int Fail(int code, string message)
    {
        Console.Error.WriteLine(message);
        return code;
    }
}
