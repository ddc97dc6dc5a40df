using System.Text.Json.Nodes;

namespace Kdma.Tool.Tests;

/// <summary>The sheets in tests/Data/sheets, each with the outcome that cases.json gives it.</summary>
public class PlannerSheetTests
{
    private static readonly string Folder = Path.Combine(Path.GetDirectoryName(Samples.Example), "..", "sheets");

    public static TheoryData<string> Files => [.. Cases().Select(each => (string)each["file"])];

    public static InputFile Sheet(string name) => new(name, File.ReadAllBytes(Path.Combine(Folder, name)));

    [Theory]
    [MemberData(nameof(Files))]
    public void A_sheet_gives_its_times_or_a_way_to_them(string name)
    {
        var expected = Cases().Single(each => (string)each["file"] == name);
        var flags = string.Join(' ', expected["flags"].AsArray().Select(word => (string)word));
        var outcome = (string)expected["outcome"];
        var error = Record.Exception(() => Pasted.Read(Sheet(name), flags));
        if (outcome == "refuse")
        {
            AssertOffersWork(name, flags, Assert.IsType<InputException>(error));
            return;
        }

        var rows = expected["times"]
            .AsArray()
            .Select(row => string.Join(' ', row.AsArray().Select(time => $"{(double)time}")));
        var times = string.Join('|', rows);
        if (outcome == "read" || error is null)
        {
            Assert.Equal(times, Samples.TimesOf(Pasted.Read(Sheet(name), flags)));
        }
        else if (Pasted.Offered(Assert.IsType<InputException>(error).Message).Count > 0)
        {
            Assert.Contains(times, Pasted.Outcomes(Sheet(name), flags));
        }
    }

    [Theory]
    [InlineData("filtered-rows.xlsx", "", "--hidden skip")]
    [InlineData("dash-for-no-work.csv", "", "keeps its place")]
    [InlineData("two-header-rows-quantity.xlsx", "", "'Qty' was not applied")]
    [InlineData("hours-and-minutes.csv", "--time-unit min", "--clock m:ss")]
    public void A_note_says_what_might_surprise(string name, string flags, string note) =>
        Assert.Contains(note, string.Join('\n', Pasted.Read(Sheet(name), flags).Notes));

    [Theory]
    [InlineData(
        "row-per-operation-crossed-routes.csv",
        "job shop, not a flow shop: 'Bracket' visits 'Saw' before 'Lathe', and 'Flange'"
    )]
    [InlineData("error-cell.xlsx", "#N/A")]
    [InlineData("row-of-errors.xlsx", "#REF!")]
    [InlineData("formula-without-value.xlsx", "without a saved value")]
    public void A_refusal_names_its_cause(string name, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Pasted.Read(Sheet(name), "")).Message);

    [Theory]
    [InlineData("time-and-power-groups.xlsx", 7, 5, 7)]
    [InlineData("time-and-power-pairs.xlsx", 7, 5, 7)]
    [InlineData("power-row.csv", 5, 11, 3)]
    public void Power_comes_as_a_group_as_pairs_or_as_a_row(string name, int saw, int lathe, int paint)
    {
        var instance = Pasted.Read(Sheet(name), "").Instance;
        Assert.Equal(["Saw", "Lathe", "Paint"], instance.MachineNames);
        Assert.Equal([saw, lathe, paint], instance.Energy.ProcessingPower[0]);
    }

    private static void AssertOffersWork(string name, string flags, InputException refusal) =>
        Assert.All(Pasted.Offered(refusal.Message), offered =>
            Assert.NotEmpty(Pasted.Outcomes(Sheet(name), $"{flags} {offered}"))
        );

    private static JsonArray Cases() => JsonNode.Parse(File.ReadAllText(Path.Combine(Folder, "cases.json"))).AsArray();
}
