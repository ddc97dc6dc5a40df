using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>One profile of <c>pipeline.yaml</c>, checked from top to bottom.</summary>
/// <param name="Stages">Each comes after those it needs.</param>
internal sealed record StudyDefinition(Settings Settings, IReadOnlyList<Stage> Stages, SlurmSettings Slurm)
{
    public static IReadOnlyList<string> Keys { get; } =
    ["seed", "evaluations", "runs", "model", "parameters", "published", "algorithms", "stages", "slurm"];

    public IEnumerable<Stage> Reproduce => Stages.Where(stage => stage.Kind.InReproduce);

    public static StudyDefinition Read(Mapping root, string folder, OutsideAlgorithms outside)
    {
        var settings = Settings.Read(root, folder, outside);
        var declared = root.Required("stages").AsMapping();
        foreach (var (key, _) in declared.Entries)
        {
            key.AsOneOf(StageKinds.All.Select(kind => kind.Name), "stage");
        }

        List<Stage> ordered = [];
        foreach (var kind in StageKinds.All.Where(kind => declared[kind.Name] is not null))
        {
            Add(kind, []);
        }

        return ordered.Count > 0
            ? new StudyDefinition(settings, ordered, SlurmSection.Read(root.Section("slurm")))
            : throw declared.Error("'stages' is empty");

        Stage Add(StageKind kind, string[] path)
        {
            var entry = declared.Section(kind.Name).Allow(["needs", .. kind.Keys]);
            if (path.Contains(kind.Name))
            {
                throw (entry["needs"] ?? entry).Error(
                    $"the stages form a cycle: {string.Join(" needs ", path.SkipWhile(name => name != kind.Name).Append(kind.Name))}"
                );
            }

            if (ordered.Find(stage => stage.Name == kind.Name) is { } known)
            {
                return known;
            }

            var body = kind.Read(entry, settings);
            var names = entry["needs"]
                ?.AsSet(need => need.AsOneOf(declared.Entries.Select(each => each.Key.Text), "stage"), least: 0)
                ?? [];
            if (body.TakesWinners && declared[StageKinds.Calibration] is null)
            {
                throw entry.Error($"'{kind.Name}' takes the calibrated parameters, but there is no calibration stage");
            }

            var needs = StageKinds.All.Where(other =>
                names.Contains(other.Name) || (body.TakesWinners && other.Name == StageKinds.Calibration)
            );
            var stage = new Stage(kind, [.. needs.Select(need => Add(need, [.. path, kind.Name]))], body);
            if (
                kind.Requires.FirstOrDefault(required => stage.WithNeeds().All(need => need.Name != required)) is
                { } missing
            )
            {
                throw (entry["needs"] ?? entry).Error($"'{kind.Name}' must need '{missing}'");
            }

            ordered.Add(stage);
            return stage;
        }
    }

    public Stage? Find(string name) =>
        Stages.FirstOrDefault(stage => stage.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
