namespace Kdma.Tool.Tests;

/// <summary>Every flag that users are told of has a case that shows its effect through the real command line.</summary>
public class FlagTests
{
    // All commands share one help flag, and HelpPage asks each of them.
    private static readonly string[] HelpFlags = ["--help", "-h", "-?"];

    // CakeFlagTests, among the study's tests, shows what these do.
    private static readonly string[] TriedWithTheStudy =
    [
        "--exclusive",
        "-e",
        "--verbosity",
        "-v",
        "--verbosity quiet",
        "--verbosity minimal",
        "--verbosity normal",
        "--verbosity verbose",
        "--verbosity diagnostic",
    ];

    // Flags of dotnet that the docs name apart from their command.
    private static readonly string[] ForeignFlags = ["--global", "--tool-path", "--logger", "--log"];

    private static readonly FlagCase[] Cases =
    [
        .. ShopCases.All,
        .. TableCases.All,
        .. ConditionCases.All,
        .. SolveCases.All,
        .. FileCases.All,
        .. StudyCases.All,
        .. CsvCases.All,
        .. CakeCases.All,
    ];

    public static TheoryData<string> Names =>
        [.. Cases.Where(each => !each.NeedsUnix || !OperatingSystem.IsWindows()).Select(each => each.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_flags_have_their_effect(string call)
    {
        var tried = Cases.Single(each => each.Name == call);
        using var desk = new Desk();
        var trial = new Trial(tried, desk);
        tried.Check(trial);
        Assert.True(trial.HasRun);
    }

    [Theory]
    [InlineData("kdma solve jobs.csv --header true", "--header must be one of yes, no, not 'true'")]
    [InlineData("kdma solve jobs.csv --algorithm best", "--algorithm must be one of kdma, nsga2")]
    [InlineData("kdma solve jobs.csv --out --json", "--out needs a value")]
    [InlineData("kdma solve jobs.csv --out -h", "--out needs a value")]
    [InlineData("kdma reproduce --forse", "Unknown option '--forse'")]
    public void A_slip_is_named_and_nothing_is_written(string call, string message)
    {
        using var desk = new Desk();
        desk.Write("jobs.csv", ShopCases.Table);
        Assert.Contains(message, desk.Try(call).Exits(2).Error);
        Assert.Equal(["jobs.csv"], desk.Files("."));
    }

    [Fact]
    public void Every_flag_and_choice_in_any_help_has_a_case()
    {
        var untried =
            from command in HelpPage.AllCommands
            let page = HelpPage.Of(command)
            let covered = Cases.Where(each => each.Command == command).SelectMany(each => each.Covers())
            from offer in page.Flags.Concat(page.Choices).Except(covered).Except(HelpFlags)
            where command != "cake" || !TriedWithTheStudy.Contains(offer)
            select $"{HelpPage.Start(command)} {offer}";
        Assert.Contains("--header yes", HelpPage.Of("solve").Choices);
        Expect.None(untried, "Add a case for each of these");
    }

    [Fact]
    public void Every_flag_in_the_docs_has_a_case() => AssertTried(Manual.Pages, Manual.FlagsInPage);

    [Fact]
    public void Every_flag_that_a_message_suggests_has_a_case() => AssertTried(Manual.Sources, Manual.FlagsInMessages);

    private static void AssertTried(IEnumerable<string> paths, Func<string, IEnumerable<string>> flagsIn)
    {
        var mentions = paths
            .SelectMany(path => flagsIn(File.ReadAllText(path)).Select(flag => (Path: path, Flag: flag)))
            .ToList();
        Assert.Contains(mentions, mention => mention.Flag == "--header");

        HashSet<string> known = [.. Cases.SelectMany(each => each.Covers()), .. TriedWithTheStudy, .. ForeignFlags];
        var untried = mentions.Where(mention => !known.Contains(mention.Flag));
        Expect.None(
            untried.Select(mention => $"{mention.Flag} in {Path.GetFileName(mention.Path)}"),
            $"These have no case. If one is another program's, add it to {nameof(ForeignFlags)}"
        );
    }
}
