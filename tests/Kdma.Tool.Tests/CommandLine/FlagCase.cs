namespace Kdma.Tool.Tests;

/// <summary>Some flags of a command, as they are typed, and the proof of what they do.</summary>
internal sealed record FlagCase(string Command, string Flags, Action<Trial> Check)
{
    public string Name => $"{HelpPage.Start(Command)} {Flags}";

    /// <summary>Whether the check needs a Unix shell.</summary>
    public bool NeedsUnix { get; init; }

    /// <summary>Each flag alone, and with the word after it, as <see cref="HelpPage"/> lists them.</summary>
    public IEnumerable<string> Covers()
    {
        var words = Desk.Words(Flags.Replace('=', ' '));
        return [.. words, .. words.Zip(words.Skip(1), (flag, value) => $"{flag} {value}")];
    }
}

/// <summary>Runs a case's command with its flags, so that no check can forget them.</summary>
internal sealed class Trial(FlagCase tried, Desk desk)
{
    public Desk Desk => desk;

    public string Command => tried.Command;

    public bool HasRun { get; private set; }

    public Outcome Run(string rest = "") => Try(rest).Exits(0);

    public Outcome RunWithInput(string file, string rest)
    {
        HasRun = true;
        return desk.RunWithInput(file, $"{tried.Name} {rest}");
    }

    // The flags come first, where one that swallows a word too many or too few shows.
    public Outcome Try(string rest = "")
    {
        HasRun = true;
        return desk.Try($"{tried.Name} {rest}");
    }
}
