namespace Kdma.Pipeline;

/// <summary>How much goes to standard error. These are Cake's levels, and each includes those before it.</summary>
internal enum Loudness
{
    Quiet,
    Minimal,
    Normal,
    Verbose,
    Diagnostic,
}

/// <summary>Notes and progress on standard error: one live line on a terminal, plain lines when piped.</summary>
internal sealed class Terminal(TextWriter writer, bool isLive)
{
    private readonly Lock gate = new();
    private int liveLength;

    public Terminal()
        : this(Console.Error, CanOverwriteLines()) { }

    public Loudness Loudness { get; set; } = Loudness.Normal;

    public bool IsLive => isLive && Loudness >= Loudness.Normal;

    /// <summary>Part of why the call fails. It is shown at every level.</summary>
    public void Error(string line) => Write(Loudness.Quiet, line);

    /// <summary>Says why the call fails, and returns the exit code that it is to end with.</summary>
    public int Fail(int exitCode, string message)
    {
        Error($"error: {message}");
        return exitCode;
    }

    /// <summary>Something unusual, which the user should know of.</summary>
    public void Note(string line) => Write(Loudness.Minimal, line);

    public void Progress(string line) => Write(Loudness.Normal, line);

    public void Detail(string line) => Write(Loudness.Verbose, line);

    public void Trace(string line) => Write(Loudness.Diagnostic, line);

    /// <summary>Replaces the live line.</summary>
    public void Show(string line)
    {
        lock (gate)
        {
            if (IsLive && liveLength + line.Length > 0)
            {
                var fitted = Fit(line);
                writer.Write($"\r{fitted.PadRight(liveLength)}\r");
                liveLength = fitted.Length;
            }
        }
    }

    private static bool CanOverwriteLines() =>
        !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";

    // A line that wraps could not be overwritten.
    private static string Fit(string line)
    {
        try
        {
            var room = Console.WindowWidth - 1;
            return room > 0 && line.Length > room ? line[..room] : line;
        }
        catch (IOException)
        {
            // Windows has no width to give without a console.
            return line;
        }
    }

    private void Write(Loudness least, string line)
    {
        if (Loudness < least)
        {
            return;
        }

        lock (gate)
        {
            Show("");
            writer.WriteLine(line);
        }
    }
}
