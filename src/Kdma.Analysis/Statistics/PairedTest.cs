namespace Kdma.Analysis;

/// <summary>A Wilcoxon test of one side's leads, as a member of a family that Holm's correction covers.</summary>
internal sealed record PairedTest(int Wins, int Ties, int Losses, double Effect, double P, double AdjustedP)
{
    public const double Significance = 0.05;
    public const string Win = "win",
        Tie = "tie",
        Loss = "loss";

    public string Outcome =>
        AdjustedP >= Significance ? Tie
        : Effect > 0 ? Win
        : Loss;

    /// <summary>Tests each sample, a lead per instance.</summary>
    public static PairedTest[] Family(IEnumerable<IEnumerable<double>> samples)
    {
        var leads = samples.Select(sample => sample.Select(Rounding.Value).ToArray()).ToArray();
        var tests = leads.Select(Wilcoxon.Test).ToArray();
        var adjusted = Holm.Adjust([.. tests.Select(test => test.P)]);
        return
        [
            .. leads.Select(
                (sample, index) =>
                    new PairedTest(
                        sample.Count(lead => lead > 0),
                        sample.Count(lead => lead == 0),
                        sample.Count(lead => lead < 0),
                        Rounding.Value(tests[index].Effect),
                        tests[index].P,
                        adjusted[index]
                    )
            ),
        ];
    }
}
