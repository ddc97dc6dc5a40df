using System.Text.Json.Serialization;
using Kdma.Pipeline;

namespace Kdma.Analysis;

/// <summary>
/// Gives a verdict on each claim, in the study and under each reading. Unless a study declares its own, the claims are
/// the KDMA paper's. Reads the four tables of means and <see cref="ResultFiles.CalibrationEffects"/>, all optional; the
/// sensitivity stage's experiments must be named ablation and comparison. Writes <see cref="ResultFiles.Claims"/> and
/// <see cref="ResultFiles.ClaimTests"/>.
/// </summary>
public sealed record JudgeClaims : Computation
{
    [JsonInclude]
    internal IReadOnlyList<DeclaredClaim> Claims { get; init; } = PaperStudy.Shipped.Claims;

    /// <summary>The label of the algorithm that the calibration varies, which its results do not name.</summary>
    [JsonInclude]
    internal string Calibrated { get; init; } = PaperStudy.Subject;

    /// <inheritdoc/>
    public override void Run(StepContext context)
    {
        var results = new Summaries(context);
        var readings = results.Sensitivity.GroupBy(row => row.Reading);
        Judgement[] judgements =
        [
            .. InStudy(results),
            .. readings.SelectMany(reading => UnderReading(reading, results)),
        ];
        context.WriteRows(ResultFiles.Claims, judgements.Select(judgement => judgement.Claim));
        context.WriteRows(ResultFiles.ClaimTests, judgements.SelectMany(judgement => judgement.Tests));
    }

    private IEnumerable<Judgement> InStudy(Summaries results)
    {
        Scoreboard[] experiments = [results.Comparison, results.Ablation, results.Calibration];
        var anyRow = experiments.SelectMany(board => board.Instances).FirstOrDefault();
        var reading = anyRow?.Reading ?? "default";
        Scoreboard BoardOf(Criterion criterion) =>
            criterion.Experiment switch
            {
                Criterion.Calibration => results.Calibration,
                Criterion.Ablation => results.Ablation,
                _ => results.Comparison,
            };

        return from declared in Claims.Index()
            from claim in Variants(declared.Index + 1, declared.Item, BoardOf(declared.Item.ShownBy), results)
            select Judgement.Of(claim, ClaimRow.Study, reading);
    }

    // A reading is judged only on the experiments that it repeats.
    private IEnumerable<Judgement> UnderReading(IGrouping<string, MeanRow> reading, Summaries results) =>
        from declared in Claims.Index()
        let board = new Scoreboard(reading.Where(row => row.Experiment == declared.Item.ShownBy.Experiment))
        where !board.IsEmpty
        from claim in Variants(declared.Index + 1, declared.Item, board, results)
        select Judgement.Of(claim, ClaimRow.Sensitivity, reading.Key);

    private IEnumerable<Claim> Variants(int number, DeclaredClaim declared, Scoreboard board, Summaries results) =>
        from variant in declared.ShownBy.Also.Prepend(ClaimRow.Standard)
        select new Claim(number, declared, variant, Find(declared, variant, board, results));

    private Finding Find(DeclaredClaim claim, string variant, Scoreboard board, Summaries results) =>
        claim.ShownBy switch
        {
            Beats beats => new ContestFindings(board, claim.About).Of(beats, variant),
            LeadGrows grows => new ContestFindings(board, claim.About).Of(grows, variant),
            _ when claim.About != Calibrated => Finding.Untestable(
                $"the calibration is of {Calibrated}, not of {claim.About}"
            ),
            _ => new CalibrationFindings(results.MainEffects).Of(claim.ShownBy),
        };
}
