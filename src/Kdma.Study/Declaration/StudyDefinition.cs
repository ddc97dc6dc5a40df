using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>One profile of <c>pipeline.yaml</c>, checked from top to bottom.</summary>
/// <param name="Stages">Each comes after those it needs.</param>
internal sealed record StudyDefinition(
    Settings Settings,
    IReadOnlyList<Stage> Stages,
    SlurmSettings Slurm,
    Manuscript Manuscript
)
{
    public static IReadOnlyList<string> Keys { get; } =
    [
        "seed",
        "evaluations",
        "time-limit",
        "runs",
        "model",
        "parameters",
        "published",
        "algorithms",
        "stages",
        "slurm",
        .. Manuscript.Keys,
    ];

    public IEnumerable<Stage> Reproduce => Stages.Where(stage => stage.Kind.InReproduce);

    /// <param name="subject">Whom the claims are about, if they were written for another list of algorithms.</param>
    public static StudyDefinition Read(Mapping root, string folder, OutsideAlgorithms outside, string? subject = null)
    {
        var settings = Settings.Read(root, folder, outside);
        var stages = StagesSection.Read(root.Required("stages").AsMapping(), settings);
        var slurm = SlurmSection.Read(root.Section("slurm"));
        var manuscript = Manuscript.Read(root, settings.Tested, subject ?? settings.Tested.Label);
        return new StudyDefinition(settings, stages, slurm, manuscript);
    }

    public Stage? Find(string name) =>
        Stages.FirstOrDefault(stage => stage.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
