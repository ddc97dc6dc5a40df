namespace Kdma.Pipeline;

/// <summary>Notes and progress on standard error: one live line on a terminal, plain lines when piped.</summary>
internal sealed class Terminal
{
    private readonly Lock gate = new();
    private int liveLength;

    public bool IsLive { get; } = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";

    public void Note(string line)
    {
        lock (gate)
        {
            Show("");
            Console.Error.WriteLine(line);
        }
    }

    /// <summary>Replaces the live line.</summary>
    public void Show(string line)
    {
        lock (gate)
        {
            if (IsLive && liveLength + line.Length > 0)
            {
                line = Console.WindowWidth > 1 ? line[..Math.Min(line.Length, Console.WindowWidth - 1)] : line;
                Console.Error.Write($"\r{line.PadRight(liveLength)}\r");
                liveLength = line.Length;
            }
        }
    }
}
