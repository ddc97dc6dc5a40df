namespace Kdma.Tool.Tests.Dressing;

/// <summary>Dressed sheets as a real spreadsheet program calculates and saves them.</summary>
public sealed class LibreOfficeSheetTests
{
    private const string Program = "soffice";
    private const int Sheets = 40;

    [LibreOfficeTheory]
    [InlineData("xlsx")]
    [InlineData("xls")]
    public void A_saved_workbook_is_read_like_its_original(string format)
    {
        using var folder = new TempFolder();
        var sheets = Enumerable
            .Range(1, Sheets)
            .Select(seed => DressedSheet.Draw(seed, TraitChoice.DressedWorkbook))
            .ToArray();

        var saved = CalculateAndSave(sheets, format, folder);

        SheetTrial[] trials = [.. sheets.Zip(saved, (sheet, file) => new SheetTrial(sheet, file, folder))];
        TrialReport.Save($"libreoffice-{format}", trials);
        TrialReport.AssertNone(trials, trial => trial.Verdict == TrialVerdict.Misread);
        TrialReport.AssertNone(trials, trial => trial.Verdict != TrialVerdict.Right && IsReadRight(trial.Sheet));
        Assert.Contains(trials, trial =>
            trial.Verdict == TrialVerdict.Right && trial.Sheet.Shop.Has(SheetTrait.ClockTimes)
        );
    }

    private static bool IsReadRight(DressedSheet sheet) =>
        ReadAttempt.WithoutFlags(sheet.ToFile()).Instance is { } instance && sheet.IsReadRight(instance);

    private static InputFile[] CalculateAndSave(DressedSheet[] sheets, string format, TempFolder folder)
    {
        List<string> drafts = [];
        foreach (var sheet in sheets)
        {
            var draft = folder[$"{sheet.Seed}.xlsx"];
            File.WriteAllBytes(draft, PagesAsXlsx.Write(sheet.Pages, leavesCalculation: true));
            drafts.Add(draft);
        }

        // With a profile of its own, it does not hand the work to a LibreOffice that is open.
        var profile = $"-env:UserInstallation={new Uri(folder["profile"]).AbsoluteUri}";
        Command
            .Run(Program, [profile, "--headless", "--convert-to", format, "--outdir", folder["saved"], .. drafts])
            .Exits(0);
        var names = sheets.Select(sheet => $"{sheet.Seed}.{format}");
        return [.. names.Select(name => new InputFile(name, File.ReadAllBytes(folder[$"saved/{name}"])))];
    }

    private sealed class LibreOfficeTheoryAttribute : TheoryAttribute
    {
        public LibreOfficeTheoryAttribute() => Skip = Command.Exists(Program) ? null : "LibreOffice is not installed";
    }
}
