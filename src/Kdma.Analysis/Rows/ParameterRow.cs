namespace Kdma.Analysis;

/// <summary>
/// One setting that a stage really ran with. Where a value came from is not stored: the same study, declared in
/// other words, gives the same bytes.
/// </summary>
/// <param name="Stage">The stage that ran.</param>
/// <param name="Experiment">Such as ablation or comparison.</param>
/// <param name="Reading">The reading of the paper that the runs follow.</param>
/// <param name="Subject">An algorithm's label or, in the instances stage, a class.</param>
/// <param name="Title">The subject's name in tables.</param>
/// <param name="Parameter">The setting's key in <c>pipeline.yaml</c>.</param>
/// <param name="Value">Its value, as it would be written there.</param>
internal sealed record ParameterRow(
    string Stage,
    string Experiment,
    string Reading,
    string Subject,
    string Title,
    string Parameter,
    string Value
)
{
    public const string Type = "type";
    public const string Evaluations = "evaluations";
    public const string TimeLimit = "time-limit";
    public const string Runs = "runs";
    public const string Seed = "seed";
    public const string PerClass = "per-class";
    public const string IdleWindow = "idle-window";
    public const string Switching = "switching";
    public const string Reference = "reference";

    // The types of the algorithms that search outside the study's process.
    public const string Command = "command";
    public const string Import = "import";

    /// <summary>The budget of imported schedules whose entry gives none.</summary>
    public const string NotStated = "not stated";

    /// <summary>Followed by a file's name. The value is the SHA-256 of what was read.</summary>
    public const string InputPrefix = "input ";

    /// <summary>How much of such a hash the reports show.</summary>
    public const int HashDigitsShown = 12;

    /// <summary>The settings that the study decides for every algorithm, as against an algorithm's own.</summary>
    public static IReadOnlyList<string> OfTheStudy { get; } =
    [Type, Evaluations, TimeLimit, Runs, Seed, PerClass, IdleWindow, Switching, Reference];

    /// <summary>Keeps an algorithm's own parameter, such as a seed, apart from the study's of the same name.</summary>
    public static string NameOfOwn(string parameter) => OfTheStudy.Contains(parameter) ? $"own {parameter}" : parameter;
}
