using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>The entries under <c>stages:</c>, checked and put in an order in which they can run.</summary>
internal sealed class StagesSection
{
    private const string NeedsKey = "needs";

    private readonly Mapping declared;
    private readonly Settings settings;
    private readonly List<Stage> ordered = [];

    private StagesSection(Mapping declared, Settings settings)
    {
        this.declared = declared;
        this.settings = settings;
    }

    /// <summary>The declared stages, each after those that it needs.</summary>
    public static IReadOnlyList<Stage> Read(Mapping declared, Settings settings)
    {
        foreach (var (key, _) in declared.Entries)
        {
            key.AsOneOf(StageKinds.All.Select(kind => kind.Name), "stage");
        }

        if (declared.Entries.Count == 0)
        {
            throw declared.Error("'stages' is empty");
        }

        var section = new StagesSection(declared, settings);
        foreach (var kind in StageKinds.All.Where(kind => declared[kind.Name] is not null))
        {
            section.Add(kind, neededBy: []);
        }

        return section.ordered;
    }

    private static void CheckNoCycle(StageKind kind, Mapping entry, string[] neededBy)
    {
        if (neededBy.Contains(kind.Name))
        {
            var cycle = neededBy.SkipWhile(name => name != kind.Name).Append(kind.Name);
            throw NeedsError(entry, $"the stages form a cycle: {string.Join(" needs ", cycle)}");
        }
    }

    private static void CheckRequirements(Stage stage, Mapping entry)
    {
        foreach (var required in stage.Kind.Requires)
        {
            if (!stage.WithNeeds().Any(need => need.Name == required))
            {
                throw NeedsError(entry, $"'{stage.Name}' must need '{required}'");
            }
        }
    }

    private static BadInputException NeedsError(Mapping entry, string cause) => (entry[NeedsKey] ?? entry).Error(cause);

    /// <summary>Adds a stage after those that it needs, unless it has been added already.</summary>
    /// <param name="neededBy">The chain of stages that led to it, each needing the next.</param>
    private Stage Add(StageKind kind, string[] neededBy)
    {
        var entry = declared.Section(kind.Name).Allow([NeedsKey, .. kind.Keys]);
        CheckNoCycle(kind, entry, neededBy);
        if (ordered.Find(stage => stage.Name == kind.Name) is { } known)
        {
            return known;
        }

        var body = kind.Read(entry, settings);
        List<Stage> needs = [];
        foreach (var need in NeedsOf(kind, entry, body))
        {
            needs.Add(Add(need, [.. neededBy, kind.Name]));
        }

        var stage = new Stage(kind, needs, body);
        CheckRequirements(stage, entry);
        ordered.Add(stage);
        return stage;
    }

    /// <summary>The stages that the entry lists, and the calibration if the stage takes its winners.</summary>
    private IEnumerable<StageKind> NeedsOf(StageKind kind, Mapping entry, StageBody body)
    {
        var declaredNames = declared.Entries.Select(each => each.Key.Text);
        var listed = entry[NeedsKey]?.AsSet(need => need.AsOneOf(declaredNames, "stage"), least: 0) ?? [];
        HashSet<string> names = [.. listed];
        if (body.TakesWinners)
        {
            if (declared[StageKinds.Calibration] is null)
            {
                throw entry.Error($"'{kind.Name}' takes the calibrated parameters, but there is no calibration stage");
            }

            names.Add(StageKinds.Calibration);
        }

        return StageKinds.All.Where(other => names.Contains(other.Name));
    }
}
