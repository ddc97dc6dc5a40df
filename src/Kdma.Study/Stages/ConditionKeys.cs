using Kdma.Files;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>
/// The keys of a file's entry for dates, setups, a calendar and a grid. Each is the tool's flag of that name.
/// </summary>
internal sealed class ConditionKeys(Mapping settings, string folder)
{
    public static readonly string[] Names =
    [
        "start",
        "time-zone",
        "shifts",
        "holidays",
        "grid",
        "grid-area",
        "grid-column",
        "grid-unit",
        "setup-file",
        "due",
        "release",
        "family",
        "dates",
        "no-release-times",
        "no-setups",
    ];

    private readonly string[] gridPaths = [.. Each(settings["grid"]).Select(node => OneFile(node, folder))];
    private readonly string? setupPath = settings["setup-file"] is { } node ? OneFile(node, folder) : null;

    /// <summary>The files that the keys name.</summary>
    public IEnumerable<string> Paths => gridPaths.Append(setupPath).OfType<string>();

    /// <summary>The options with what the keys say, but without their files.</summary>
    public ReadOptions AddTo(ReadOptions options)
    {
        string? Joined(string key) =>
            settings[key] is { } list ? string.Join("; ", Each(list).Select(each => each.AsText())) : null;

        return options with
        {
            Start = settings["start"]?.AsText(),
            TimeZone = settings["time-zone"]?.AsText(),
            Shifts = Joined("shifts"),
            Holidays = Joined("holidays"),
            GridAreas = [.. Each(settings["grid-area"]).Select(area => area.AsText())],
            GridColumn = settings["grid-column"]?.AsText(),
            GridUnit = Choice("grid-unit", ("g", GridUnit.Grams), ("kg", GridUnit.Kilograms)),
            Due = settings["due"]?.AsText(),
            Release = settings["release"]?.AsText(),
            Family = settings["family"]?.AsText(),
            Dates = Choice("dates", ("dmy", DateOrder.DayFirst), ("mdy", DateOrder.MonthFirst)),
            NoReleaseTimes = settings["no-release-times"]?.AsBool() ?? false,
            NoSetups = settings["no-setups"]?.AsBool() ?? false,
        };
    }

    public ReadOptions WithFiles(ReadOptions options) =>
        options with
        {
            GridFiles = [.. gridPaths.Select(Load)],
            SetupFile = setupPath is null ? null : Load(setupPath),
        };

    private static InputFile Load(string path) => InputFile.Load(Session.Shown(path));

    // Factories may share a file or an area, so a list may repeat a value.
    private static IReadOnlyList<Node> Each(Node? list) => list?.AsList() ?? [];

    private static string OneFile(Node name, string folder) =>
        Glob.Matches(name, folder) is [var only] ? only : throw name.Error("this must name one file");

    private T? Choice<T>(string key, params (string Word, T Value)[] choices)
        where T : struct
    {
        var word = settings[key]?.AsOneOf([.. choices.Select(choice => choice.Word)], "value");
        return word is null ? null : choices.First(choice => choice.Word == word).Value;
    }
}
