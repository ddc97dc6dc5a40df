using Kdma.Pipeline;

namespace Kdma.Analysis;

/// <summary>
/// Gives a verdict on each of the paper's claims, in the study and under each reading. Reads the four tables of means
/// and <see cref="ResultFiles.CalibrationEffects"/>, all optional; the sensitivity stage's experiments must be named
/// ablation and comparison. Writes <see cref="ResultFiles.Claims"/> and <see cref="ResultFiles.ClaimTests"/>.
/// </summary>
public sealed record JudgeClaims : Computation
{
    /// <inheritdoc/>
    public override void Run(StepContext context)
    {
        var results = new Summaries(context);
        Judgement[] judgements =
        [
            .. InStudy(results),
            .. results.Sensitivity.GroupBy(row => row.Reading).SelectMany(UnderReading),
        ];
        context.WriteRows(ResultFiles.Claims, judgements.Select(judgement => judgement.Claim));
        context.WriteRows(ResultFiles.ClaimTests, judgements.SelectMany(judgement => judgement.Tests));
    }

    private static IEnumerable<Judgement> InStudy(Summaries results)
    {
        Scoreboard[] experiments = [results.Comparison, results.Ablation, results.Calibration];
        var anyRow = experiments.SelectMany(board => board.Instances).FirstOrDefault();
        var reading = anyRow?.Reading ?? "default";
        Claim[] claims =
        [
            .. PaperClaims.OnCalibration(results.Calibration, results.Effects),
            .. PaperClaims.OnAblation(results.Ablation),
            .. PaperClaims.OnComparison(results.Comparison),
        ];
        return claims.Select(claim => Judgement.Of(claim, ClaimRow.Study, reading));
    }

    // A reading is judged only on the experiments that it repeats.
    private static IEnumerable<Judgement> UnderReading(IGrouping<string, MeanRow> reading)
    {
        var ablation = new Scoreboard(reading.Where(row => row.Experiment == "ablation"));
        var comparison = new Scoreboard(reading.Where(row => row.Experiment == "comparison"));
        Claim[] claims =
        [
            .. ablation.IsEmpty ? [] : PaperClaims.OnAblation(ablation),
            .. comparison.IsEmpty ? [] : PaperClaims.OnComparison(comparison),
        ];
        return claims.Select(claim => Judgement.Of(claim, ClaimRow.Sensitivity, reading.Key));
    }
}
