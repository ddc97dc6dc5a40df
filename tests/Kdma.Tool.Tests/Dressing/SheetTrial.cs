namespace Kdma.Tool.Tests.Dressing;

internal enum TrialVerdict
{
    Right,
    Misread,
    RightlyRefused,

    /// <summary>Refused, and one of the offered readings leads to the true times.</summary>
    RightWithOffer,

    /// <summary>Refused, and none of them does.</summary>
    NoWayOut,
}

/// <summary>One sheet read as a planner would: without flags, and then with each reading that is offered.</summary>
internal sealed class SheetTrial
{
    // A planner gives up on a tool that has more doubts than these, one after another.
    private const int MostDoubts = 5;

    private readonly string path;
    private readonly ReadAttempt first;
    private readonly HashSet<string> tried = [];
    private bool offerIsRight;

    public SheetTrial(DressedSheet sheet, InputFile file, TempFolder folder)
    {
        Sheet = sheet;
        path = folder[file.Name];
        first = ReadAttempt.WithoutFlags(file);
        if (first.Offers.Length > 0)
        {
            File.WriteAllBytes(path, file.Bytes);
            Follow(first, [], MostDoubts);
        }
    }

    public DressedSheet Sheet { get; }

    /// <summary>Offered flags that end in a refusal with nothing more to try, and that refusal.</summary>
    public List<string> BrokenOffers { get; } = [];

    public TrialVerdict Verdict =>
        first.Instance switch
        {
            { } instance => Sheet.IsReadRight(instance) ? TrialVerdict.Right : TrialVerdict.Misread,
            null when Sheet.MustBeRefused => TrialVerdict.RightlyRefused,
            null => offerIsRight ? TrialVerdict.RightWithOffer : TrialVerdict.NoWayOut,
        };

    public override string ToString() => $"{Verdict}, {Sheet}{first.Message}\n{string.Join('\n', BrokenOffers)}";

    // A flag that is offered again replaces its earlier value.
    private static string[] Paste(string[] given, string[] offer)
    {
        List<string> kept = [];
        var isReplaced = false;
        foreach (var word in given)
        {
            if (word.StartsWith("--", StringComparison.Ordinal))
            {
                isReplaced = offer.Contains(word);
            }

            if (!isReplaced)
            {
                kept.Add(word);
            }
        }

        return [.. kept, .. offer];
    }

    private void Follow(ReadAttempt refusal, string[] given, int doubtsLeft)
    {
        foreach (var flags in refusal.Offers.Select(offer => Paste(given, offer)))
        {
            var line = string.Join(' ', flags);
            if (!tried.Add(line))
            {
                continue;
            }

            var attempt = ReadAttempt.WithFlags(path, flags);
            var changesNothing = attempt.Offers.Any(offer => Paste(flags, offer).SequenceEqual(flags));
            if (attempt.Instance is { } instance)
            {
                offerIsRight |= Sheet.IsReadRight(instance);
            }
            else if (attempt.Offers.Length > 0 && doubtsLeft > 1 && !changesNothing)
            {
                Follow(attempt, flags, doubtsLeft - 1);
            }
            else if (!Sheet.MustBeRefused)
            {
                // On a faulty sheet, settling a doubt rightly ends at the fault.
                BrokenOffers.Add($"{line} => {attempt.Message}");
            }
        }
    }
}
