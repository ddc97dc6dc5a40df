namespace Kdma.Outside;

internal enum ProgramEnding
{
    Exited,
    TimedOut,
    TooMuchOutput,
}

/// <summary>One start of a program, after it and all that it started have ended.</summary>
/// <param name="Error">The end of its standard error.</param>
internal sealed record ProgramCall(ProgramEnding Ending, int ExitCode, byte[] Output, byte[] Error)
{
    /// <summary>Thirty schedules of the largest instance fit, with their start times.</summary>
    public const int MostOutputMegabytes = 256;

    private const int MostOutputBytes = MostOutputMegabytes << 20;
    private const int ErrorBytesKept = 1 << 14;
    private const int ReadSize = 1 << 16;

    // The pipes close with the family. This bounds the wait if a process that escaped still holds one.
    private static readonly TimeSpan PipePatience = TimeSpan.FromSeconds(5);

    /// <param name="words">The program's full path, and its arguments.</param>
    /// <exception cref="System.ComponentModel.Win32Exception">The system refuses to start it.</exception>
    public static ProgramCall Run(
        IReadOnlyList<string> words,
        string folder,
        byte[] input,
        TimeSpan timeout,
        CancellationToken cancellation
    )
    {
        cancellation.ThrowIfCancellationRequested();
        using var family = ProcessFamily.Start(words, folder);
        using var interruption = cancellation.Register(family.End);
        var program = family.Program;
        var output = new MemoryStream();
        var error = new MemoryStream();

        // Each stream has a thread, as the program may use them in any order, or not at all.
        OnOwnThread(() => Feed(program.StandardInput.BaseStream, input));
        Task[] readers =
        [
            OnOwnThread(() => KeepAll(program.StandardOutput.BaseStream, output, whenFull: family.End)),
            OnOwnThread(() => KeepEnd(program.StandardError.BaseStream, error)),
        ];

        var hasExited = program.WaitForExit(timeout);
        family.End();
        cancellation.ThrowIfCancellationRequested();
        Task.WaitAll(readers, (int)PipePatience.TotalMilliseconds, cancellation);

        var written = Content(output);
        var ending = hasExited ? ProgramEnding.Exited : ProgramEnding.TimedOut;
        if (written.Length > MostOutputBytes)
        {
            ending = ProgramEnding.TooMuchOutput;
        }

        return new ProgramCall(ending, program.ExitCode, written, Content(error));
    }

    private static Task OnOwnThread(Action work) => Task.Factory.StartNew(work, TaskCreationOptions.LongRunning);

    private static void Feed(Stream pipe, byte[] input)
    {
        try
        {
            using (pipe)
            {
                pipe.Write(input);
            }
        }
        catch (IOException)
        {
            // The program has ended without reading it all, which is its own affair.
        }
    }

    private static void KeepAll(Stream pipe, MemoryStream kept, Action whenFull)
    {
        foreach (var chunk in Chunks(pipe))
        {
            lock (kept)
            {
                kept.Write(chunk);
            }

            if (kept.Length > MostOutputBytes)
            {
                whenFull();
                return;
            }
        }
    }

    private static void KeepEnd(Stream pipe, MemoryStream kept)
    {
        foreach (var chunk in Chunks(pipe))
        {
            lock (kept)
            {
                kept.Write(chunk);
                if (kept.Length > 2 * ErrorBytesKept)
                {
                    var end = kept.ToArray()[^ErrorBytesKept..];
                    kept.SetLength(0);
                    kept.Write(end);
                }
            }
        }
    }

    private static IEnumerable<ArraySegment<byte>> Chunks(Stream pipe)
    {
        using (pipe)
        {
            var buffer = new byte[ReadSize];
            for (var count = pipe.Read(buffer); count > 0; count = pipe.Read(buffer))
            {
                yield return new ArraySegment<byte>(buffer, 0, count);
            }
        }
    }

    private static byte[] Content(MemoryStream kept)
    {
        lock (kept)
        {
            return kept.ToArray();
        }
    }
}
