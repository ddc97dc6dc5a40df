using Kdma.Files.Calendar;
using Kdma.Files.Emissions;
using Kdma.Files.Tables;
using Kdma.Scheduling;

namespace Kdma.Files.Conditions;

/// <summary>Gathers a shop's conditions from its file, its side files and the options.</summary>
internal sealed class ConditionReader(
    Shop shop,
    TimeUnit unit,
    WorkCalendar? calendar,
    ReadOptions options,
    List<string> notes
)
{
    /// <summary>The names of the families, once they are read from a table.</summary>
    public string[]? FamilyNames { get; private set; }

    /// <summary>All but a grid from a table, whose length depends on the rest.</summary>
    public ShopConditions Read()
    {
        var dates = new JobDates(shop.Columns, unit, calendar, options, notes);
        var conditions = shop.Conditions with { DueDates = dates.DueDates() ?? shop.Conditions.DueDates };
        return WithoutReplacedGrid(WithSetups(WithReleases(conditions, dates)));
    }

    /// <summary>The series of the grid's files, or of the workbook's own sheet; empty if there are none.</summary>
    public List<EmissionSeries> ReadGrids()
    {
        if (options.GridFiles.Count > 0 && options.Energy.ElectricityEmission is not null)
        {
            throw new InputException(
                "--grid",
                0,
                0,
                "it takes the place of --electricity-emission; give one of the two"
            );
        }

        List<SeriesTable> tables = [.. options.GridFiles.Select(file => SeriesTable.Of(file, options))];
        if (tables.Count == 0 && shop.GridSheet is { } sheet && options.Energy.ElectricityEmission is null)
        {
            tables.Add(SeriesTable.Of(sheet));
        }

        return new SeriesReader(unit, calendar, options, notes).Read(tables);
    }

    private static string[] NamesOrNumbers(string[]? names, int count) =>
        names ?? [.. Enumerable.Range(1, count).Select(number => $"{number}")];

    private ShopConditions WithReleases(ShopConditions conditions, JobDates dates)
    {
        if (!options.NoReleaseTimes)
        {
            return conditions with { ReleaseTimes = dates.ReleaseTimes() ?? conditions.ReleaseTimes };
        }

        if (conditions.ReleaseTimes is not null || shop.Columns.Any(column => column.Role == PartRole.ReleaseTime))
        {
            notes.Add("Left out the release times (--no-release-times).");
        }

        return conditions with
        {
            ReleaseTimes = null,
        };
    }

    private ShopConditions WithSetups(ShopConditions conditions)
    {
        var table = options.SetupFile is { } file
            ? SideFile.Read(file, Workbook.ChangeoversSheet, options)
            : shop.ChangeoverSheet;
        if (options.NoSetups)
        {
            if (conditions.SetupTimes is not null || table is not null)
            {
                notes.Add("Left out the setups (--no-setups).");
            }

            return conditions with
            {
                SetupTimes = null,
                Families = null,
            };
        }

        if (table is null)
        {
            var families = shop.Columns.Where(column => column.Role == PartRole.Family);
            notes.AddRange(
                families.Select(column =>
                    $"Ignored {column.Name}: product families matter only with changeover times (--setup-file)."
                )
            );
            return conditions;
        }

        var (kind, names) = ("job", NamesOrNumbers(shop.JobNames, shop.Jobs));
        if (FamilyOfEachJob(conditions) is { } own)
        {
            (kind, names) = ("family", [.. own.Distinct(StringComparer.OrdinalIgnoreCase)]);
            var numbers = names
                .Index()
                .ToDictionary(name => name.Item, name => name.Index, StringComparer.OrdinalIgnoreCase);
            conditions = conditions with { Families = [.. own.Select(name => numbers[name])] };
            FamilyNames = names;
        }

        var cells = new ChangeoverCells(table.Source, kind, names, NamesOrNumbers(shop.MachineNames, shop.Machines));
        return conditions with { SetupTimes = Changeovers.Read(table, cells, unit, options.DecimalMark, notes) };
    }

    private string[]? FamilyOfEachJob(ShopConditions conditions)
    {
        if (JobColumn.Only(shop.Columns, PartRole.Family, "product families") is not { } column)
        {
            return conditions.Families?.Select(family => $"{family + 1}").ToArray();
        }

        string FamilyIn(Cell[] cells) =>
            cells
                .Where(JobColumn.HasValue)
                .DistinctBy(cell => cell.Text, StringComparer.OrdinalIgnoreCase)
                .ToArray() switch
            {
                [var only] => JobTable.Name(only.Text),
                [_, var other, ..] => throw column.Table.Source.Error(
                    other,
                    "this job has another family in an earlier row"
                ),
                _ => throw column.Table.Source.Error(
                    cells[0],
                    "this job has no family, so its changeovers are not known"
                ),
            };

        notes.Add($"Took {column.Name} for the product families.");
        return [.. column.ByJob.Select(FamilyIn)];
    }

    private ShopConditions WithoutReplacedGrid(ShopConditions conditions)
    {
        var flag = options switch
        {
            { GridFiles.Count: > 0 } => "--grid",
            { Energy.ElectricityEmission: not null } => "--electricity-emission",
            _ => null,
        };
        if (flag is null || (conditions.GridEmission is null && shop.GridSheet is null))
        {
            return conditions;
        }

        notes.Add($"Left out the file's own grid, as {flag} takes its place.");
        return conditions with { GridEmission = null, GridStep = null };
    }
}
