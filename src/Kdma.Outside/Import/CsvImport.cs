using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Kdma.Pipeline;
using Kdma.Scheduling;

namespace Kdma.Outside;

/// <summary>Reads a table with a row per schedule.</summary>
internal sealed class CsvImport
{
    private static readonly string[] RequiredColumns = ["instance", "schedule"];
    private static readonly string[] KnownColumns =
    [
        .. RequiredColumns,
        "run",
        "starts",
        "makespan",
        "carbon",
        "seed",
        "evaluations",
    ];

    // Rows that differ in one of these belong to different contenders, whose fronts must not merge.
    private static readonly string[] PartingColumns = ["algorithm", "experiment", "reading"];

    private readonly string[] header;
    private readonly string[] cells;

    private CsvImport(string[] header, string[] cells, string place)
    {
        this.header = header;
        this.cells = cells;
        Place = place;
    }

    private string Place { get; }

    /// <exception cref="BadInputException">The file is malformed.</exception>
    public static List<ImportedRun> Read(string file, string text, Action<string> note)
    {
        var rows = Rows(file, text, note);
        foreach (var column in PartingColumns)
        {
            RequireOneValue(rows, row => row.Text(column), $"'{column}' changes here; keep one {column} in a file");
        }

        var runs = rows.GroupBy(row => (Instance: row.Required("instance"), Run: row.RunNumber()));
        return [.. runs.Select(run => RunOf([.. run], run.Key.Instance, run.Key.Run))];
    }

    private static List<CsvImport> Rows(string file, string text, Action<string> note)
    {
        // The bar is no candidate, as it parts the factories.
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = $"{text.TakeWhile(letter => letter != '\n').FirstOrDefault(",;\t".Contains, ',')}",
            TrimOptions = TrimOptions.Trim,
            BadDataFound = bad =>
                throw new BadInputException($"{file}:{bad.Context.Parser!.RawRow}: a quote is out of place"),
        };
        using var parser = new CsvParser(new StringReader(text), configuration);
        string[] header = parser.Read() ? [.. parser.Record!.Select(name => name.ToLowerInvariant())] : [];
        CheckHeader(file, header, note);

        List<CsvImport> rows = [];
        while (parser.Read())
        {
            var row = new CsvImport(header, parser.Record!, $"{file}:{parser.RawRow}");
            if (row.cells.All(cell => cell == ""))
            {
                continue;
            }

            if (row.cells.Length != header.Length)
            {
                throw row.Error($"the row has {row.cells.Length} cells, but the header has {header.Length}");
            }

            rows.Add(row);
        }

        return rows;
    }

    private static void CheckHeader(string file, string[] header, Action<string> note)
    {
        if (RequiredColumns.Except(header).FirstOrDefault() is { } missing)
        {
            throw new BadInputException(
                $"{file}:1: there is no column '{missing}'; the header must be like instance,run,schedule"
            );
        }

        if (Array.Find(KnownColumns, column => header.Count(column.Equals) > 1) is { } repeated)
        {
            throw new BadInputException($"{file}:1: there are two columns '{repeated}'");
        }

        // Without it, a column such as 'trial' could be the run, and the runs would merge into one good front.
        string[] unread = [.. header.Except([.. KnownColumns, .. PartingColumns, ""])];
        if (unread.Length > 0 && !header.Contains("run"))
        {
            throw new BadInputException($"{file}:1: there is no column 'run'; add it, or remove '{unread[0]}'");
        }

        if (unread.Length > 0)
        {
            note($"{file}: these columns are not read: {string.Join(", ", unread)}.");
        }
    }

    private static ImportedRun RunOf(List<CsvImport> rows, string instance, int run)
    {
        RequireOneValue(rows, row => row.Whole("seed"), $"'seed' changes within run {run} of {instance}");
        var evaluations = rows.Max(row => row.Whole("evaluations"));
        ImportedPoint[] points = [.. rows.Select(row => row.Point())];
        return new ImportedRun(rows[0].Place, instance, run, rows[0].Whole("seed"), evaluations, points);
    }

    private static void RequireOneValue<T>(List<CsvImport> rows, Func<CsvImport, T> value, string cause)
    {
        if (rows.DistinctBy(value).ElementAtOrDefault(1) is { } other)
        {
            throw other.Error(cause);
        }
    }

    private ImportedPoint Point()
    {
        decimal[] StartsOfJob(string job) =>
            [.. job.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(start => Parsed(start, "starts"))];

        var starts = Text("starts")?.Split('|').Select(StartsOfJob).ToArray();
        return new ImportedPoint(Place, new StatedSchedule(Sequences(), starts), Number("makespan"), Number("carbon"));
    }

    private int[][] Sequences()
    {
        try
        {
            var factories = Schedule.Parse(Required("schedule")).Factories;
            return [.. factories.Select(jobs => jobs.Select(job => job + 1).ToArray())];
        }
        catch (FormatException error)
        {
            throw Error($"{error.Message}; a schedule is written 1 2 3|4 5");
        }
    }

    private int RunNumber()
    {
        if (!header.Contains("run"))
        {
            return 1;
        }

        return (int?)Whole("run", int.MaxValue) ?? throw Error("'run' is empty");
    }

    /// <summary>Null if the cell is empty, or the column is missing.</summary>
    private string? Text(string column) =>
        Array.IndexOf(header, column) is >= 0 and var index && cells[index] != "" ? cells[index] : null;

    private string Required(string column) => Text(column) ?? throw Error($"'{column}' is empty");

    private decimal? Number(string column) => Text(column) is { } text ? Parsed(text, column) : null;

    private long? Whole(string column, long most = long.MaxValue)
    {
        if (Number(column) is not { } number)
        {
            return null;
        }

        var isWhole = decimal.IsInteger(number) && number >= 0 && number <= most;
        return isWhole ? (long)number : throw Error($"'{column}' must be a whole number from 0 to {most}");
    }

    private decimal Parsed(string text, string column) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw Error($"'{text}' under '{column}' is not a number such as 87.5");

    private BadInputException Error(string cause) => new($"{Place}: {cause}");
}
