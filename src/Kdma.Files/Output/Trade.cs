using static System.FormattableString;

namespace Kdma.Files.Output;

/// <summary>What a point of the front costs and saves against the first: the fastest, or the most punctual.</summary>
/// <param name="ExtraTicks">How much longer it takes, or how much more tardiness it has.</param>
/// <param name="TimeShare">That, as a share of the first's.</param>
/// <param name="SavedCarbon">How much less it emits, in kg.</param>
/// <param name="CarbonShare">That, as a share of the first's total carbon.</param>
internal sealed record Trade(long ExtraTicks, double TimeShare, double SavedCarbon, double CarbonShare)
{
    public const string TimeHeading = "Time lost";
    public const string CarbonHeading = "Carbon saved";

    // Less than this would be printed as 0.00%, as if nothing were traded.
    private const double LeastShownShare = 0.000_05;

    public static Trade Of(TradeOff tradeOff, int index)
    {
        var first = tradeOff.Points[0].Score;
        var score = tradeOff.Points[index].Score;
        var extraTicks = tradeOff.TimeOf(index) - tradeOff.TimeOf(0);
        var saved = first.AvoidableCarbon - score.AvoidableCarbon;
        var total = tradeOff.Instance.TotalCarbon(first.AvoidableCarbon);
        return new Trade(extraTicks, Share(extraTicks, tradeOff.TimeOf(0)), saved, Share(saved, total));
    }

    public static string Percent(double share) =>
        share is > 0 and < LeastShownShare ? "<0.01%" : Invariant($"{share * 100:0.00}%");

    /// <summary>The trade in a sentence; empty if the front has no other point.</summary>
    public static string Sentence(TradeOff tradeOff, int index)
    {
        if (tradeOff.Points.Count == 1)
        {
            return "";
        }

        return index == 0
            ? $"It is the {tradeOff.FirstName} found. "
                + $"The greenest {Of(tradeOff, tradeOff.Points.Count - 1).Terms(tradeOff)}."
            : $"Against the {tradeOff.FirstName}, it {Of(tradeOff, index).Terms(tradeOff)}.";
    }

    private static double Share(double part, double whole) => whole > 0 ? part / whole : 0;

    private string Terms(TradeOff tradeOff)
    {
        var extra = tradeOff.Clock.Length(ExtraTicks);
        var cost = tradeOff.ByTardiness ? $"adds {extra} of tardiness" : $"takes {extra} ({Percent(TimeShare)}) longer";
        return $"{cost} and saves {PlanWording.Kilograms(SavedCarbon)} kg ({Percent(CarbonShare)}) of the carbon";
    }
}
