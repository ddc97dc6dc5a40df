namespace Kdma.Analysis;

// The rows of the published tables. Their parameters are the columns, which docs/results.md describes.

/// <summary>One run with its indicators.</summary>
internal sealed record MeasuredRun(
    string Experiment,
    string Reading,
    string Class,
    string Instance,
    int Factories,
    int Jobs,
    int Machines,
    string Algorithm,
    string Title,
    bool InReference,
    int Run,
    long Seed,
    long Evaluations,
    long CompleteScored,
    long PartialScored,
    int FrontSize,
    int ReferenceSize,
    double Spread,
    double Gd,
    double MeanGd,
    double Igd,
    double IgdPlus,
    double Hypervolume,
    double LeastMakespan,
    double Carbon,
    double AvoidableCarbon
);

/// <summary>The means over the runs of one algorithm on one instance.</summary>
internal sealed record MeanRow(
    string Experiment,
    string Reading,
    string Class,
    string Instance,
    int Factories,
    int Jobs,
    int Machines,
    string Algorithm,
    string Title,
    bool InReference,
    int Runs,
    double FrontSize,
    double Spread,
    double Gd,
    double MeanGd,
    double Igd,
    double IgdPlus,
    double Hypervolume,
    double LeastMakespan,
    double Carbon,
    double AvoidableCarbon
);

/// <summary>The sample standard deviations over the runs of one algorithm on one instance, if it has several.</summary>
internal sealed record DeviationRow(
    string Experiment,
    string Class,
    string Instance,
    string Algorithm,
    int Runs,
    double Spread,
    double Gd,
    double MeanGd,
    double Igd,
    double IgdPlus,
    double Hypervolume
)
{
    public Quality Quality => new(Gd, MeanGd, Igd, IgdPlus, Spread, Hypervolume);
}

/// <summary>The indicators of one run. They are kept for the classes of one instance.</summary>
internal sealed record SampleRow(
    string Experiment,
    string Class,
    string Instance,
    string Algorithm,
    int Run,
    double Spread,
    double Gd,
    double MeanGd,
    double Igd,
    double IgdPlus,
    double Hypervolume
)
{
    public Quality Quality => new(Gd, MeanGd, Igd, IgdPlus, Spread, Hypervolume);
}

/// <summary>C(algorithm, rival) and C(rival, algorithm) on one instance, as means over all pairs of runs.</summary>
internal sealed record CoverageRow(
    string Experiment,
    string Class,
    string Instance,
    string Algorithm,
    string Rival,
    double Covers,
    double Covered
);

/// <summary>The means over the runs of one algorithm on one instance, with a share of the budget.</summary>
internal sealed record ConvergenceRow(
    string Class,
    string Instance,
    string Algorithm,
    string Title,
    double Share,
    int Runs,
    double Igd,
    double IgdPlus,
    double Hypervolume
);

/// <summary>One corner of an attainment surface.</summary>
internal sealed record AttainmentPoint(
    string Instance,
    string Algorithm,
    string Title,
    int Runs,
    string Surface,
    double Makespan,
    double AvoidableCarbon
)
{
    public const string Best = "best";
    public const string Median = "median";
    public const string Worst = "worst";
}

/// <summary>One point of one run's front.</summary>
internal sealed record LabelledPoint(
    string Experiment,
    string Reading,
    string Class,
    string Instance,
    string Algorithm,
    int Run,
    double Makespan,
    double Carbon,
    double AvoidableCarbon,
    int FactoriesUsed,
    string? Schedule,
    string? Starts
);

/// <summary>One point of an example front.</summary>
internal sealed record ExamplePoint(
    string Instance,
    string Algorithm,
    string Title,
    int Run,
    double Makespan,
    double Carbon,
    double AvoidableCarbon,
    int FactoriesUsed
);

/// <summary>One stretch of a machine's time in the example schedule.</summary>
internal sealed record TimetableBar(
    string Instance,
    string Title,
    string TimeUnit,
    bool Complete,
    int Factory,
    int Machine,
    string State,
    int? Job,
    double Start,
    double End
)
{
    public const string Working = "working";
    public const string Idle = "idle";
    public const string Off = "off";
}

/// <summary>An algorithm's mean rank, and the Friedman test of its experiment and indicator.</summary>
internal sealed record RankRow(
    string Experiment,
    string Indicator,
    string Algorithm,
    string Title,
    int Instances,
    double MeanRank,
    double ChiSquared,
    double P
);

/// <summary>An experiment's first algorithm against a rival, on one class or, without one, on all instances.</summary>
internal sealed record TestRow(
    string Experiment,
    string Indicator,
    string? Class,
    string Algorithm,
    string Rival,
    int Wins,
    int Ties,
    int Losses,
    double Effect,
    double P,
    double AdjustedP,
    string Outcome
);

/// <summary>A <see cref="TestRow"/> of one instance that was tested over its runs.</summary>
internal sealed record RunTestRow(
    string Experiment,
    string Indicator,
    string? Class,
    string Algorithm,
    string Rival,
    int Runs,
    int RivalRuns,
    double U,
    double Effect,
    double P,
    double AdjustedP,
    string Outcome
);

/// <summary>Nemenyi's test of two algorithms' mean ranks. A positive lead favours the first.</summary>
internal sealed record CriticalDifferenceRow(
    string Experiment,
    string Indicator,
    string Algorithm,
    string Rival,
    double RankLead,
    double CriticalValue,
    double CriticalDifference,
    string Outcome
);

/// <summary>The verdict on a claim, in the study itself or under one reading of the sensitivity stage.</summary>
internal sealed record ClaimRow(
    string Scope,
    string Reading,
    int Claim,
    string Variant,
    string Statement,
    string Paper,
    string Ours,
    string Evidence,
    string? DecidingTest,
    string Verdict
)
{
    // Scopes.
    public const string Study = "study";
    public const string Sensitivity = "sensitivity";

    // Variants.
    public const string Standard = "standard";
    public const string MeanGd = "mean-gd";
    public const string HigherSpread = "higher-spread";
    public const string AbsoluteLead = "absolute-lead";

    // Verdicts.
    public const string Holds = "holds";
    public const string DoesNotHold = "does not hold";
    public const string Unclear = "unclear";
}

/// <summary>One of the tests behind a verdict.</summary>
internal sealed record ClaimTestRow(
    string Scope,
    string Reading,
    int Claim,
    string Variant,
    string Hypothesis,
    int Wins,
    int Ties,
    int Losses,
    double Effect,
    double P,
    double AdjustedP,
    string Outcome
);
