using Kdma.Files.Conditions;
using Kdma.Files.Output;

namespace Kdma.Files.Tables;

/// <summary>Finds the times and the energy values among the sheets of a workbook.</summary>
internal sealed class WorkbookShop(InputFile file)
{
    private readonly IReadOnlyList<Sheet> sheets = new Workbook(file).Sheets;

    /// <summary>The times, with the sheets that go with them where they exist.</summary>
    public Shop ReadShop(ReadOptions options, Account account, List<string> notes)
    {
        if (options.Sheet is null && PlanWorkbook.IsPlan(file))
        {
            throw file.Error("this is not a shop's times but a plan, which 'kdma evaluate' takes with --schedule");
        }

        var times = options.Sheet is null ? FindTimes() : Read(NameOf(options.Sheet));
        List<string> unread = [.. sheets.Select(sheet => sheet.Name).Where(name => name != times.Source.Sheet)];
        var settings = TakeSheet(unread, Workbook.SettingsSheet);
        var reason = options.Sheet is null ? "its name, or the only sheet with a table" : "named by --sheet";
        account.Add("sheet", Wording.Quote(times.Source.Sheet!), new(PartRole.Times, reason), []);

        // The unit among the settings does what the flag does.
        var unit = options.TimeUnit;
        if (settings is not null)
        {
            unit ??= new Shop([], "").WithSettings(settings, options, []).TimeUnit;
        }

        var shop = TableReader.ReadTimes(times, options with { TimeUnit = unit }, account, notes);
        if (TakeSheet(unread, Workbook.MachinesSheet) is { } machines)
        {
            shop = shop.WithMachineValues(machines, options, notes);
        }

        if (TakeSheet(unread, Workbook.PowerSheet) is { } power)
        {
            shop = shop.WithPower(power, options, notes);
        }

        if (settings is not null)
        {
            shop = shop.WithSettings(settings, options, notes);
        }

        // The template has both sheets, with nothing in them but headings and zeros.
        var changeovers = TakeSheet(unread, Workbook.ChangeoversSheet, Changeovers.HasShape);
        var grid = TakeSheet(unread, Workbook.GridSheet);
        shop = shop with
        {
            ChangeoverSheet = changeovers is null || Changeovers.IsBlank(changeovers) ? null : changeovers,
            GridSheet = grid is not null && HasNumber(grid) ? grid : null,
        };

        foreach (var name in sheets.Select(sheet => sheet.Name).Where(name => name != times.Source.Sheet))
        {
            RoleFinding finding = Role(name) switch
            {
                _ when unread.Contains(name) => new(PartRole.Unused, "not the sheet of times"),
                Workbook.ChangeoversSheet when shop.ChangeoverSheet is not null => new(
                    PartRole.Changeovers,
                    "its name"
                ),
                Workbook.GridSheet when shop.GridSheet is not null => new(PartRole.Grid, "its name"),
                Workbook.ChangeoversSheet or Workbook.GridSheet => new(PartRole.Unused, "not filled in"),
                _ => new(PartRole.Energy, "its name"),
            };
            account.Add("sheet", Wording.Quote(name), finding, []);
        }

        if (unread.Count > 0)
        {
            var names = Wording.List(unread.Select(Wording.Quote));
            notes.Add($"Ignored sheet {names}. Choose the sheet of times with --sheet.");
        }

        return shop;
    }

    /// <summary>The sheet that plays this role, else the first.</summary>
    public Grid ReadRole(string role)
    {
        var sheet = sheets.FirstOrDefault(each => Role(each.Name) == role) ?? sheets[0];
        return Read(sheet.Name);
    }

    private static string? Role(string sheet) =>
        Vocabulary.HeadingKey(sheet) switch
        {
            "times" or "processingtimes" or "processingtime" => Workbook.TimesSheet,
            "power" or "processingpower" => Workbook.PowerSheet,
            "machines" => Workbook.MachinesSheet,
            "settings" => Workbook.SettingsSheet,
            "grid" => Workbook.GridSheet,
            var key when ChangeoverWords.Sheets.Contains(key) => Workbook.ChangeoversSheet,
            _ => null,
        };

    /// <summary>Reads the sheet that plays this role, and strikes it off; null if it is missing or empty.</summary>
    private Grid? TakeSheet(List<string> unread, string role, Func<Grid, bool>? fits = null)
    {
        var name = unread.Find(each => Role(each) == role && fits?.Invoke(Read(each)) != false);
        if (name is null)
        {
            return null;
        }

        unread.Remove(name);
        var grid = Read(name);
        return grid.Rows.Count > 0 ? grid : null;
    }

    /// <summary>The sheet that the user gave by its name, else by its number from 1.</summary>
    private string NameOf(string wanted)
    {
        var named = sheets.FirstOrDefault(sheet => sheet.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase));
        if (named is not null)
        {
            return named.Name;
        }

        if (int.TryParse(wanted, out var number) && number >= 1 && number <= sheets.Count)
        {
            return sheets[number - 1].Name;
        }

        var names = Wording.List(sheets.Select(sheet => Wording.Quote(sheet.Name)));
        throw file.Error($"there is no sheet {Wording.Quote(wanted)}, only {names}");
    }

    private Grid FindTimes()
    {
        var likeliestFirst = sheets
            .OrderByDescending(sheet => Role(sheet.Name) == Workbook.TimesSheet)
            .ThenByDescending(sheet => !sheet.IsHidden)
            .ThenByDescending(sheet => Role(sheet.Name) is null)
            .Select(sheet => sheet.Name)
            .ToList();
        var candidates = likeliestFirst.Where(name => Role(name) is null or Workbook.TimesSheet).Select(Read);
        if (Role(likeliestFirst[0]) != Workbook.TimesSheet && ChooseAmongTables() is { } chosen)
        {
            return chosen;
        }

        return candidates.FirstOrDefault(grid =>
            Role(grid.Source.Sheet!) == Workbook.TimesSheet || HasRowsOfNumbers(grid)
        )
            ?? candidates.FirstOrDefault(HasNumber)
            ?? Read(likeliestFirst[0]);
    }

    // Null if no visible sheet holds a table.
    private Grid? ChooseAmongTables()
    {
        var tables = sheets
            .Where(sheet => !sheet.IsHidden && Role(sheet.Name) is null && HasRowsOfNumbers(sheet.Grid))
            .ToList();
        var named = tables.FindAll(sheet => Vocabulary.HeadsTimes(sheet.Name));
        if (named.Count == 1 || tables.Count <= 1)
        {
            return named.Concat(tables).FirstOrDefault()?.Grid;
        }

        // A number would be taken for the sheet that is named so.
        Reading AsTimes(Sheet sheet)
        {
            var number = sheets.ToList().IndexOf(sheet) + 1;
            return new(
                "--sheet",
                Reading.IsSafe(sheet.Name) ? sheet.Name : $"0{number}",
                $"the times are on {Wording.Quote(sheet.Name)}"
            );
        }

        var names = Wording.List(tables.Select(sheet => Wording.Quote(sheet.Name)));
        throw new DoubtException(file.Error($"the sheets {names} each hold a table"), tables.Select(AsTimes));
    }

    // A cover sheet may hold a number or two, but no rows of them. A row per operation has one number and two names.
    private static bool HasRowsOfNumbers(Grid grid) =>
        grid.Rows.Count(row => row.ValueCount() > 0 && !StackedBlocks.IsDetails([row])) > 1;

    private static bool HasNumber(Grid grid) => grid.Rows.Exists(row => row.ValueCount() > 0);

    private Grid Read(string name) => sheets.First(sheet => sheet.Name == name).Grid;
}
