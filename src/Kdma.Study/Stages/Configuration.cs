using System.Globalization;
using System.Text.Json;
using Kdma.Analysis;
using Kdma.Experiments;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>A contender as one experiment runs it, with every value settled.</summary>
/// <param name="Awaited">The calibration, while its winners are still to come and the values are placeholders.</param>
internal sealed record Configuration(
    Experiment Experiment,
    Contender Contender,
    PreparedAlgorithm Algorithm,
    Link? Awaited
)
{
    // Classes with the same budget share one computation, and so the work on its key.
    private readonly Dictionary<(long Evaluations, double? Seconds, int? Sample), RunAlgorithm> byExtent = [];

    private RunAlgorithm Runs => Algorithm.Runs;

    /// <summary>Null for imported schedules whose entry does not say what they had.</summary>
    private Budget? Budget => Contender.OwnBudget ?? (Contender.IsImported ? null : Experiment.Settings.Budget);

    public static IReadOnlyList<Configuration> AllOf(Experiment experiment, Planning planning)
    {
        var settings = experiment.Settings;
        var winners = settings.Calibrated ? planning.Winners() : CalibrationWinners.None(settings);
        return [.. experiment.Contenders.Select(contender => Of(experiment, contender, winners, planning))];
    }

    /// <summary>Its runs on one class, with the budget for that size.</summary>
    public RunAlgorithm RunsOn(InstanceClass instances)
    {
        var size = new InstanceSize(instances.Factories, instances.Jobs, instances.Machines);
        var runs = Budget?.ApplyTo(Runs, size, Experiment.BudgetShare) ?? Runs;
        if (Contender.IsImported)
        {
            // Their time was spent elsewhere, and reading them does not depend on the clock.
            runs = runs with { TimeLimit = null };
        }

        if (runs.FirstInstances >= instances.Count)
        {
            // A sample that is the whole class shares its runs with the stages that take all.
            runs = runs with { FirstInstances = null };
        }

        var extent = (runs.Evaluations, runs.TimeLimit, runs.FirstInstances);
        byExtent.TryAdd(extent, runs);
        return byExtent[extent];
    }

    /// <summary>Its rows in the table of the parameters that ran.</summary>
    public IEnumerable<ParameterRow> Rows(string stage)
    {
        ParameterRow Row(string parameter, object? value) =>
            new(
                stage,
                Experiment.Name,
                Experiment.Reading,
                Contender.Label,
                Contender.Entrant.Title,
                parameter,
                Text(value)
            );

        var evaluations = Budget is null ? ParameterRow.NotStated : Budget.Evaluations?.Text ?? Budget.None;
        ParameterRow[] sampleSize = Runs.FirstInstances is { } perClass ? [Row(ParameterRow.PerClass, perClass)] : [];
        ParameterRow[] timeLimit = Budget?.Time is { } time ? [Row(ParameterRow.TimeLimit, time.Text)] : [];
        return
        [
            Row(ParameterRow.Type, Contender.Source.Name),
            Row(ParameterRow.Evaluations, evaluations),
            .. timeLimit,
            Row(ParameterRow.Runs, Runs.Runs),
            Row(ParameterRow.Seed, Runs.Seed),
            .. sampleSize,
            Row(ParameterRow.IdleWindow, Runs.Rules.IdleWindow),
            Row(ParameterRow.Switching, Runs.Rules.Switching),
            Row(ParameterRow.Reference, Contender.Entrant.InReference),
            .. Algorithm.Settings.Select(setting => Row(setting.Key, setting.Value)),
        ];
    }

    private static Configuration Of(
        Experiment experiment,
        Contender contender,
        CalibrationWinners allWinners,
        Planning planning
    )
    {
        var winners = contender.ShareOf(allWinners.Values, experiment.Settings.Tested);
        var algorithm = contender.Source.Prepare(contender, experiment, winners, planning);
        var configuration = new Configuration(experiment, contender, algorithm, allWinners.Awaited);
        planning.NoteOnce(OverriddenWinners(contender, winners));
        planning.NoteOnce(configuration.Budget?.Warnings ?? []);
        planning.Use(configuration);
        return configuration;
    }

    private static IEnumerable<string> OverriddenWinners(Contender contender, Mapping winners)
    {
        foreach (var (parameter, node) in winners.Entries)
        {
            if (contender.Own[parameter.Text] is not { } setting)
            {
                continue;
            }

            var winner = LevelSpelling.Of(node, type: null);
            var own = LevelSpelling.Of(setting, type: null).Value;
            if (!winner.IsSpelled(own))
            {
                yield return $"{setting.File}:{setting.Line}: {contender.Label} runs with {parameter.Text}: {own}, "
                    + $"which overrides the calibration's winner, {winner.Value}.";
            }
        }
    }

    /// <summary>A value as <c>pipeline.yaml</c> would spell it.</summary>
    private static string Text(object? value) =>
        value switch
        {
            null => "null",
            bool flag => flag ? "true" : "false",
            Enum choice => JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString()),
            JsonElement json => json.GetRawText(),
            IFormattable number => NumberText(number),
            _ => value.ToString()!,
        };

    private static string NumberText(IFormattable number)
    {
        var text = number.ToString(null, CultureInfo.InvariantCulture);
        return text.Replace("Infinity", ".inf", StringComparison.Ordinal);
    }
}
