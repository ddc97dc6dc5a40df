using System.Globalization;
using System.Text.Json;
using Kdma.Analysis;
using Kdma.Experiments;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>A contender as one experiment runs it, with every value settled.</summary>
/// <param name="Runs">Without their budget, which <see cref="RunsOn"/> adds.</param>
/// <param name="Inputs">What its runs depend on besides the instances.</param>
/// <param name="Awaited">The calibration, while its winners are still to come and the values are placeholders.</param>
internal sealed record Configuration(
    Experiment Experiment,
    Contender Contender,
    RunAlgorithm Runs,
    IReadOnlyList<Link> Inputs,
    Link? Awaited
)
{
    // Classes with the same budget share one computation, and so the work on its key.
    private readonly Dictionary<(long Evaluations, double? Seconds), RunAlgorithm> byBudget = [];

    private Budget Budget => Contender.OwnBudget ?? Experiment.Settings.Budget;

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
        var runs = Budget.ApplyTo(Runs, size, Experiment.BudgetShare);
        var budget = (runs.Evaluations, runs.TimeLimit);
        byBudget.TryAdd(budget, runs);
        return byBudget[budget];
    }

    /// <summary>Its rows in the table of the parameters that ran.</summary>
    public IEnumerable<ParameterRow> Rows(string stage, AlgorithmInputs inputs)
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

        var outsideType = Contender.Outside is null ? null : Runs.Type;
        ParameterRow[] sampleSize = Runs.FirstInstances is { } perClass ? [Row(ParameterRow.PerClass, perClass)] : [];
        ParameterRow[] timeLimit = Budget.Time is { } time ? [Row(ParameterRow.TimeLimit, time.Text)] : [];
        return
        [
            Row(ParameterRow.Type, outsideType ?? AlgorithmCatalog.NameOf(Contender.Type)),
            Row(ParameterRow.Evaluations, Budget.Evaluations?.Text ?? Budget.None),
            .. timeLimit,
            Row(ParameterRow.Runs, Runs.Runs),
            Row(ParameterRow.Seed, Runs.Seed),
            .. sampleSize,
            Row(ParameterRow.IdleWindow, Runs.Rules.IdleWindow),
            Row(ParameterRow.Switching, Runs.Rules.Switching),
            Row(ParameterRow.Reference, Contender.Entrant.InReference),
            .. Runs.ParameterValues.Select(parameter => Row(ParameterRow.NameOfOwn(parameter.Key), parameter.Value)),
            .. inputs.DataFiles(Contender).Select(file => Row(ParameterRow.InputPrefix + file.Name, file.Hash)),
        ];
    }

    private static Configuration Of(
        Experiment experiment,
        Contender contender,
        CalibrationWinners allWinners,
        Planning planning
    )
    {
        var settings = experiment.Settings;
        var winners = contender.ShareOf(allWinners.Values, settings.Tested);
        var shared = settings.Published.With(winners);
        var rules = settings.Rules with { Switching = contender.Switching ?? settings.Rules.Switching };
        var runs = new RunAlgorithm(contender.Build(shared), rules, RunAlgorithm.NoLimit, settings.Runs, settings.Seed)
        {
            KeepSchedules = experiment.KeepSchedules,
            FirstInstances = experiment.FirstInstances,
            WarmUp = contender.WarmUp,

            // The built-in algorithms are immutable, but an outside one may keep state in its fields.
            Create = contender.Outside is null ? null : () => contender.Build(shared),
        };

        string[] warnings =
        [
            .. OverriddenWinners(contender, winners),
            .. (contender.OwnBudget ?? settings.Budget).Warnings,
            .. contender.Outside?.Warnings ?? [],
            .. contender.Outside is null ? [] : planning.Inputs.Undeclared(contender, runs),
        ];
        foreach (var warning in warnings)
        {
            planning.NoteOnce(warning);
        }

        planning.Use(contender);
        Link[] inputs = [.. planning.Inputs.Links(contender)];
        return new Configuration(experiment, contender, runs, inputs, allWinners.Awaited);
    }

    private static IEnumerable<string> OverriddenWinners(Contender contender, Mapping winners)
    {
        // Levels are numbers, and 1.0 is no other value than 1.
        static double? Number(string text) =>
            double.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : null;

        foreach (var (parameter, winner) in winners.Entries)
        {
            if (contender.Own[parameter.Text] is Scalar own && Number(own.Text) != Number(winner.AsText()))
            {
                yield return $"{own.File}:{own.Line}: {contender.Label} runs with {parameter.Text}: {own.Text}, "
                    + $"which overrides the calibration's winner, {winner.AsText()}.";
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
            IFormattable number => NumberText(number),
            _ => value.ToString()!,
        };

    private static string NumberText(IFormattable number)
    {
        var text = number.ToString(null, CultureInfo.InvariantCulture);
        return text.Replace("Infinity", ".inf", StringComparison.Ordinal);
    }
}
