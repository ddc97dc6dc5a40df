using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>One profile of <c>pipeline.yaml</c>, checked from top to bottom.</summary>
/// <param name="Stages">Each comes after those it needs.</param>
internal sealed record StudyDefinition(Settings Settings, IReadOnlyList<Stage> Stages, SlurmSettings Slurm)
{
    public static IReadOnlyList<string> Keys { get; } =
    ["seed", "evaluations", "time-limit", "runs", "model", "parameters", "published", "algorithms", "stages", "slurm"];

    public IEnumerable<Stage> Reproduce => Stages.Where(stage => stage.Kind.InReproduce);

    public static StudyDefinition Read(Mapping root, string folder, OutsideAlgorithms outside)
    {
        var settings = Settings.Read(root, folder, outside);
        var stages = StagesSection.Read(root.Required("stages").AsMapping(), settings);
        var slurm = SlurmSection.Read(root.Section("slurm"));
        return new StudyDefinition(settings, stages, slurm);
    }

    public Stage? Find(string name) =>
        Stages.FirstOrDefault(stage => stage.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
