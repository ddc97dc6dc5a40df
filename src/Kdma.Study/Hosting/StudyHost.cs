using Kdma.Files;
using Kdma.Pipeline;
using Kdma.Shared;

namespace Kdma.Study;

/// <summary>The entry point that both front ends share: signals in, exit codes out.</summary>
internal static class StudyHost
{
    private const int StackFramesShown = 3;
    private const string NothingLost = "Earlier results and finished steps are kept.";

    public static int Run(StudyOptions options, Func<Session, int> target) =>
        Guard(cancellation =>
        {
            using var session = new Session(StudyFile.Open(options.Pipeline), options, cancellation);
            return target(session);
        });

    public static int Guard(Func<CancellationToken, int> work)
    {
        var terminal = new Terminal();
        using var interruption = new Interruption();
        try
        {
            return work(interruption.Token);
        }
        catch (Exception) when (interruption.Token.IsCancellationRequested)
        {
            terminal.Error("Interrupted. Finished steps are kept, and the next call resumes from them.");
            return ExitCode.Interrupted;
        }
        catch (Exception error) when (error is BadInputException or InputException)
        {
            return terminal.Fail(ExitCode.BadInput, error.Message);
        }
        catch (PipelineException error)
        {
            return terminal.Fail(ExitCode.Failed, WithOrigin(error));
        }
        catch (FileInUseException error)
        {
            return terminal.Fail(ExitCode.Failed, $"{error.Message}\n{NothingLost}");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var advice = "Check the folder's free space and permissions.";
            return terminal.Fail(ExitCode.Failed, $"{error.Message}\n{advice} {NothingLost}");
        }
    }

    // Where a step threw is what its author needs next.
    private static string WithOrigin(PipelineException error)
    {
        var frames = error.InnerException?.GetBaseException().StackTrace?.Split('\n') ?? [];
        return string.Join('\n', frames.Take(StackFramesShown).Prepend(error.Message));
    }
}
