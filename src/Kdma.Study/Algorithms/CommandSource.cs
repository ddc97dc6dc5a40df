using System.Text.Json;
using Kdma.Analysis;
using Kdma.Outside;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>An algorithm that is another program.</summary>
/// <param name="Command">The program and its arguments.</param>
internal sealed record CommandSource(Node Command) : AlgorithmSource
{
    public const string CommandKey = "command";

    private const string TimeoutKey = "timeout";
    private const double LeastTimeout = 0.001;

    public override string Name => ParameterRow.Command;

    public override IReadOnlyList<string> Keys => [CommandKey, TimeoutKey];

    public override IReadOnlyList<string>? ParameterNames => null;

    /// <summary>In seconds; null for the default.</summary>
    private double? Timeout { get; init; }

    private string[] Words { get; init; } = [];

    public override AlgorithmSource With(Mapping entry)
    {
        var command = entry[CommandKey] ?? Command;
        string[] words = [.. command.AsList().Select(word => word.AsText())];
        if (words is [] or ["", ..])
        {
            throw command.Error($"'{CommandKey}' needs a program, as in [python3, mine.py]");
        }

        var timeout = entry[TimeoutKey]?.AsDouble(LeastTimeout, CommandAlgorithm.LongestTimeout) ?? Timeout;
        return new CommandSource(command) { Words = words, Timeout = timeout };
    }

    public override void Check(Mapping parameters)
    {
        if (parameters.Only(ChoosingKeys).Entries is [var stray, ..])
        {
            throw stray.Key.Error($"'{stray.Key.Text}' does not go with a '{CommandKey}'");
        }

        JsonValues.Of(parameters);
    }

    public override PreparedAlgorithm Prepare(
        Contender contender,
        Experiment experiment,
        Mapping winners,
        Planning planning
    )
    {
        // An entry's own value replaces a winner whole, even if both are mappings.
        var overridden = contender.Own.Entries.Select(entry => entry.Key.Text);
        var parameters = JsonValues.Of(winners.Without(overridden).With(contender.Own));
        var folder = experiment.Settings.Folder;
        var program = new CommandAlgorithm(Words, parameters, folder, Timeout);

        var inputs = planning.Inputs;
        string[] dataPaths = [.. inputs.Matches(contender.Inputs).Union(program.NamedFiles())];
        planning.NoteOnce(LikelyMisspellings(contender));
        planning.NoteOnce(inputs.Undeclared(contender.Label, parameters.Select(AsText), dataPaths));

        var dataFiles = inputs.DataFiles(dataPaths);
        var own = parameters.Select(each => new ShownSetting(ParameterRow.NameOfOwn(each.Key), each.Value));
        return new PreparedAlgorithm(
            experiment.RunsOf(contender, program),
            [new ShownSetting(CommandKey, program.Line), .. own, .. Shown(dataFiles)],
            [.. AlgorithmInputs.Links(dataFiles)],
            dataPaths
        );
    }

    private static KeyValuePair<string, object?> AsText(KeyValuePair<string, JsonElement> parameter) =>
        new(parameter.Key, parameter.Value.ValueKind == JsonValueKind.String ? parameter.Value.GetString() : null);

    // Any key is a parameter, so a misspelt one of the study's own cannot be refused. Too many words
    // are close to the two shortest keys.
    private static IEnumerable<string> LikelyMisspellings(Contender contender) =>
        from entry in contender.Own.Entries
        let meant = Spelling.Nearest(entry.Key.Text, contender.EntryKeys.Except(["name", "title"]))
        where meant is not null
        select $"{entry.Key.File}:{entry.Key.Line}: '{entry.Key.Text}' goes to the program as a parameter. "
            + $"Did you mean '{meant}'?";
}
