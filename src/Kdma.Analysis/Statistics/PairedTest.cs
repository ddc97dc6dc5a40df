namespace Kdma.Analysis;

/// <summary>A Wilcoxon test of one side's leads, as a member of a family that Holm's correction covers.</summary>
internal sealed record PairedTest(int Wins, int Ties, int Losses, double Effect, double P, double AdjustedP)
{
    public const double Significance = 0.05;

    public const string Win = "win";
    public const string Tie = "tie";
    public const string Loss = "loss";

    /// <summary><see cref="Significance"/> as the reports state it.</summary>
    public static string SignificanceLevel => $"{Numbers.Plain(100 * Significance)}% level";

    public string Outcome => OutcomeOf(Effect, AdjustedP);

    public static string OutcomeOf(double effect, double adjustedP)
    {
        if (adjustedP >= Significance)
        {
            return Tie;
        }

        return effect > 0 ? Win : Loss;
    }

    /// <summary>Tests each sample, a lead per instance.</summary>
    public static PairedTest[] Family(IEnumerable<IEnumerable<double>> samples)
    {
        var leads = samples.Select(sample => sample.Select(Rounding.Value).ToArray()).ToArray();
        var tests = leads.Select(Wilcoxon.Test).ToArray();
        var adjusted = Holm.Adjust([.. tests.Select(test => test.P)]);
        return [.. tests.Select((test, index) => Of(leads[index], test, adjusted[index]))];
    }

    private static PairedTest Of(double[] leads, Wilcoxon test, double adjustedP) =>
        new(
            Wins: leads.Count(lead => lead > 0),
            Ties: leads.Count(lead => lead == 0),
            Losses: leads.Count(lead => lead < 0),
            Rounding.Value(test.Effect),
            test.P,
            adjustedP
        );
}
