using Kdma.Analysis;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>A profile as it is written, and as it was understood.</summary>
internal sealed record WrittenProfile(Mapping Root, StudyDefinition Study);

/// <summary>
/// Refuses a claim that names what none of its profiles has. What only some have is no mistake, since a profile may
/// replace the algorithms or the factors; the others report the claim as not tested.
/// </summary>
/// <param name="profiles">Those that share the claim.</param>
internal sealed class ClaimCheck(WrittenClaim written, IReadOnlyList<WrittenProfile> profiles)
{
    private DeclaredClaim Claim => written.Claim;

    private string Experiment => Claim.ShownBy.Experiment;

    private Node Subject => written.Entry[ClaimsSection.AboutKey] ?? written.Entry;

    public static void Run(IEnumerable<WrittenProfile> profiles)
    {
        var sharers =
            from profile in profiles
            from claim in profile.Study.Manuscript.Written
            group (Claim: claim, Profile: profile) by (claim.Entry.Line, claim.Entry.Column);
        foreach (var group in sharers)
        {
            // The paper's claims hold no typo, and cutting its study down has always left them untested.
            var claim = group.First().Claim;
            if (!PaperStudy.Shipped.Has(claim.Claim))
            {
                new ClaimCheck(claim, [.. group.Select(each => each.Profile)]).Check();
            }
        }
    }

    private void Check()
    {
        if (Experiment == Criterion.Calibration)
        {
            CheckStages();
            CheckFactors();
        }
        else
        {
            // A variant's name without "in: ablation" is the likelier cause of a comparison that is not there.
            CheckExperimentOfRivals();
            CheckStages();
            CheckEntrants();
        }
    }

    private void CheckStages()
    {
        if (!profiles.Any(profile => profile.Study.Find(Experiment) is not null))
        {
            throw written.ShownBy.Error($"this claim rests on the stage '{Experiment}', which is not declared");
        }

        Stage[] judges = [.. profiles.Select(profile => profile.Study.Find(StageKinds.Claims)).OfType<Stage>()];
        if (judges.Length == 0)
        {
            throw written.Entry.Error(
                $"no stage judges this claim; add 'claims: {{ needs: [{Experiment}] }}' under 'stages'"
            );
        }

        if (!judges.Any(stage => stage.AllNeeds().Any(need => need.Name == Experiment)))
        {
            throw written.ShownBy.Error($"this claim rests on '{Experiment}', so the stage 'claims' must need it");
        }
    }

    private void CheckExperimentOfRivals()
    {
        var other = Experiment == Criterion.Ablation ? Criterion.Comparison : Criterion.Ablation;
        var onlyInOther = EntrantsOf(other).Except(EntrantsOf(Experiment));
        if (Rivals().FirstOrDefault(rival => onlyInOther.Contains(rival.AsText())) is { } stray)
        {
            throw stray.Error($"'{stray.AsText()}' takes part in the {other} alone; write 'in: {other}'");
        }
    }

    private void CheckEntrants()
    {
        var entrants = EntrantsOf(Experiment);
        if (!entrants.Contains(Claim.About))
        {
            throw Subject.Error($"in the {Experiment}, {Spelling.Unknown("algorithm", Claim.About, entrants)}");
        }

        foreach (var rival in Rivals())
        {
            if (rival.AsText() == Claim.About)
            {
                throw rival.Error(
                    $"the claim is about {Claim.About}, which cannot be its own rival; 'about' names another subject"
                );
            }

            rival.AsOneOf(entrants.Except([Claim.About]), "rival");
        }
    }

    private void CheckFactors()
    {
        string[] calibrated = [.. profiles.Select(profile => profile.Study.Settings.Tested.Label).Distinct()];
        if (!calibrated.Contains(Claim.About))
        {
            throw Subject.Error($"the calibration is of {string.Join(" or ", calibrated)}, not of {Claim.About}");
        }

        var levels = LevelsByFactor();
        string[] factors = [.. levels.Select(factor => factor.Key)];
        var order = written.ShownBy[ShownBySection.FactorOrderKey]?.AsList() ?? [];
        foreach (var factor in order)
        {
            factor.AsOneOf(factors, "factor");
        }

        if (written.ShownBy[ShownBySection.MattersMostKey] is { } foremost)
        {
            foremost.AsOneOf(factors, "factor");
            if (factors.Length == 1)
            {
                throw foremost.Error($"the calibration varies {factors[0]} alone, so no factor can matter less");
            }
        }

        foreach (var (factor, level) in written.ShownBy.Section(ShownBySection.BestKey).Entries)
        {
            CheckLevel(level, factor.Text, [.. levels[factor.AsOneOf(factors, "factor")].Distinct()]);
        }
    }

    private static void CheckLevel(Node level, string factor, string[] tried)
    {
        var text = level.AsText();
        var claimed = new FactorLevel(text, IsText: false);
        if (tried.Any(each => claimed.IsSpelled(each) || new FactorLevel(each, IsText: false).IsSpelled(text)))
        {
            return;
        }

        // One number is no misspelling of another.
        throw level.Error(
            double.IsNaN(claimed.Number())
                ? Spelling.Unknown($"{factor} level", text, tried)
                : $"the calibration does not try {factor} {text}; choose from {string.Join(", ", tried)}"
        );
    }

    private IReadOnlyList<Node> Rivals() =>
        (written.ShownBy[ShownBySection.BeatsKey] ?? written.ShownBy.Required(ShownBySection.LeadGrowsKey)).AsList();

    private string[] EntrantsOf(string experiment)
    {
        IEnumerable<Contender> In(StudyDefinition study) =>
            experiment == Criterion.Comparison
                ? study.Settings.Algorithms
                : study.Find(StageKinds.Ablation)?.Body.Variants?.Invoke(study.Settings.Tested) ?? [];

        return [.. profiles.SelectMany(profile => In(profile.Study)).Select(each => each.Label).Distinct()];
    }

    private ILookup<string, string> LevelsByFactor()
    {
        var levels =
            from profile in profiles
            from entry in profile.Root.Section("stages").Section(StageKinds.Calibration)["factors"]?.AsList() ?? []
            let factor = entry.AsMapping()
            from level in factor.Required("levels").AsList()
            select new ClaimedLevel(factor.Required("parameter").AsText(), level.AsText());
        return levels.ToLookup(each => each.Factor, each => each.Level);
    }
}
