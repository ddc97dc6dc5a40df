using System.Globalization;

namespace Kdma.Tool.Tests.Dressing;

/// <summary>
/// Random shops in random layouts, under headings that no list knows. KDMA_DRESSING_ROUNDS asks for more sheets, and
/// KDMA_DRESSING_REPORT names a folder for the verdicts by trait.
/// </summary>
public sealed class DressedSheetTests
{
    private static readonly int Rounds = int.Parse(
        Environment.GetEnvironmentVariable("KDMA_DRESSING_ROUNDS") ?? "600",
        CultureInfo.InvariantCulture
    );

    private static readonly Lazy<SheetTrial[]> Dressed = new(() => Try("dressed", Rounds, TraitChoice.Dressed));

    [Fact]
    public void A_plain_table_is_read_without_a_flag() =>
        TrialReport.AssertNone(Try("plain", Rounds / 3, TraitChoice.Plain), trial =>
            trial.Verdict != TrialVerdict.Right
        );

    [Fact]
    public void A_dressed_sheet_gives_its_times_or_is_refused() =>
        TrialReport.AssertNone(Dressed.Value, trial => trial.Verdict == TrialVerdict.Misread);

    [Fact]
    public void Every_offered_reading_works_when_pasted() =>
        TrialReport.AssertNone(Dressed.Value, trial => trial.BrokenOffers.Count > 0);

    [Fact]
    public void One_offered_reading_leads_to_the_true_times() =>
        TrialReport.AssertNone(Dressed.Value, trial => trial.Verdict == TrialVerdict.NoWayOut);

    [Fact]
    public void Refusals_are_a_minority()
    {
        var sound = Dressed.Value.Where(trial => !trial.Sheet.MustBeRefused).ToArray();
        var refused = sound.Count(trial => trial.Verdict is TrialVerdict.RightWithOffer or TrialVerdict.NoWayOut);

        Assert.True(refused < sound.Length / 2, $"{refused} of {sound.Length} sound sheets are refused.");
    }

    [Fact]
    public void Every_trait_is_drawn() =>
        Assert.Empty(Enum.GetValues<SheetTrait>().Except(Dressed.Value.SelectMany(trial => trial.Sheet.Shop.Traits)));

    [Fact]
    public void An_offer_is_pasted_through_the_flags_of_the_tool()
    {
        using var folder = new TempFolder();
        var path = folder.Write("jobs.csv", "Job,Band saw,Drill,Mill\nGear,10,20,12\nShaft,24,11,30\n");
        var refusal = new ReadAttempt(null, "in doubt\n  --machines 'Mill,Band saw' --time-unit min    # two machines");

        var instance = ReadAttempt.WithFlags(path, Assert.Single(refusal.Offers)).Instance;

        Assert.Equal(["Mill", "Band saw"], instance.MachineNames);
        Assert.Equal(TimeUnit.Minutes, instance.TimeUnit);
    }

    private static SheetTrial[] Try(string name, int count, Func<Random, SortedSet<SheetTrait>> chooseTraits)
    {
        using var folder = new TempFolder();
        var sheets = Enumerable.Range(1, count).Select(seed => DressedSheet.Draw(seed, chooseTraits));
        SheetTrial[] trials = [.. sheets.Select(sheet => new SheetTrial(sheet, sheet.ToFile(), folder))];
        TrialReport.Save(name, trials);
        return trials;
    }
}
