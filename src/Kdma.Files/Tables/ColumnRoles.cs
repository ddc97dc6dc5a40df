using System.Globalization;
using System.IO.Enumeration;
using System.Text.RegularExpressions;

namespace Kdma.Files.Tables;

/// <summary>What each column of a table with a row per job is for. Columns are places in the frame.</summary>
/// <param name="Label">The column of job names or numbers, if there is one.</param>
/// <param name="Machines">The columns of times, in order.</param>
/// <param name="Power">Columns of processing power: one per machine, one for all, or none.</param>
internal sealed partial record ColumnRoles(int? Label, List<int> Machines, List<int> Power)
{
    private const string Flag = "--machines";

    /// <summary>Goes by the headings and the cells.</summary>
    public static ColumnRoles Infer(Frame frame, Source source, DecimalMark mark)
    {
        OtherLayouts.Refuse(frame, source);
        var labels = Labels(frame);
        List<int> columns =
        [
            .. All(frame)
                .Except(labels)
                .Where(column => HoldsTimes(frame, column) && !Vocabulary.IsExtra(frame.Heading(column))),
        ];
        CheckRagged(frame, columns, source);

        var power = PowerColumns(frame, columns);
        columns = Series(frame, [.. columns.Except(power)], source);
        if (
            columns.Count > 0
            && !Vocabulary.HasDigit(frame.Heading(columns[^1]))
            && Totals.LastColumnAddsUp(frame, columns, mark)
        )
        {
            columns.RemoveAt(columns.Count - 1);
        }

        if (columns.Count == 0)
        {
            throw source.Error(frame.Body[0][^1], $"no column holds times; name the columns that do with {Flag}");
        }

        var powerFits = power.Count == 1 || power.Count == columns.Count;
        return new ColumnRoles(BestLabel(frame, labels), columns, powerFits ? power : []);
    }

    /// <summary>
    /// Takes the machines that the user named. The position of a column is that of its cells in the file.
    /// </summary>
    public static ColumnRoles Named(Frame frame, IReadOnlyList<string> names, Func<Cell, int> position, Source source)
    {
        IEnumerable<int> Matching(string name)
        {
            int[] byHeading =
            [
                .. All(frame).Where(column => frame.Heading(column).Equals(name, StringComparison.OrdinalIgnoreCase)),
            ];
            if (byHeading.Length > 0)
            {
                return byHeading;
            }

            var range = Range().Match(name);
            if (!range.Success)
            {
                return All(frame).Where(column => FileSystemName.MatchesSimpleExpression(name, frame.Heading(column)));
            }

            var from = int.Parse(range.Groups[1].Value, CultureInfo.InvariantCulture);
            var to = range.Groups[2].Success ? int.Parse(range.Groups[2].Value, CultureInfo.InvariantCulture) : from;
            bool InRange(int place) => place >= from && place <= to;
            int[] inRange = [.. All(frame).Where(column => InRange(position(frame.Body[0][column])))];
            return to <= position(frame.Body[0][^1]) ? inRange : [];
        }

        List<int> machines = [];
        foreach (var name in names.Select(name => name.Trim()))
        {
            int[] found = [.. Matching(name)];
            if (found.Length == 0)
            {
                var columns = All(frame).Select(column => Describe(frame, column, position));
                throw source.Error($"{Flag} names {Wording.Quote(name)}, but there is only {Wording.List(columns)}");
            }

            if (found.Intersect(machines).Any())
            {
                throw source.Error($"{Flag} names {Wording.Quote(name)} twice");
            }

            machines.AddRange(found);
        }

        List<int> rest =
        [
            .. All(frame)
                .Except(machines)
                .Where(column => HoldsTimes(frame, column) && Vocabulary.MentionsPower(frame.Heading(column))),
        ];
        var isPower = rest.Count == machines.Count || (rest.Count == 1 && Vocabulary.IsPower(frame.Heading(rest[0])));
        if (machines.Count == 0)
        {
            throw source.Error($"{Flag} names nothing");
        }

        return new ColumnRoles(BestLabel(frame, [.. Labels(frame).Except(machines)]), machines, isPower ? rest : []);
    }

    public static string Describe(Frame frame, int column, Func<Cell, int> position) =>
        frame.Heading(column) is { Length: > 0 } heading
            ? Wording.Quote(heading)
            : $"number {position(frame.Body[0][column])}";

    public IEnumerable<int> Ignored(Frame frame) =>
        All(frame)
            .Except([Label ?? -1, .. Machines, .. Power])
            .Where(column => frame.Heading(column) != "" || frame.Column(column).Any(cell => cell.IsFilled));

    private static IEnumerable<int> All(Frame frame) => Enumerable.Range(0, frame.Width);

    // Columns headed as names, and the text and the one count that stand before the times.
    private static List<int> Labels(Frame frame)
    {
        List<int> labels = [];
        var counted = false;
        foreach (var column in All(frame).SkipLast(1))
        {
            var heading = frame.Heading(column);
            var unnamedFirst = column == 0 && frame.Header is not null && heading == "" && frame.Heading(1) != "";
            var counts = !counted && !Vocabulary.NamesTime(heading) && (unnamedFirst || frame.CountsRows(column));
            var names =
                frame.IsMostlyText(column)
                && !LooksLikeTimes(frame, column)
                && (column == 0 || !frame.Column(column).Any(cell => cell.IsNumber));
            if (!counts && !names && !Vocabulary.HeadsJobs(heading))
            {
                break;
            }

            // Distinct names identify the jobs, so that a count after them is more likely a time.
            counted |=
                !names
                || (frame.Header is null && frame.Column(column).DistinctBy(cell => cell.Text).Count() > 1)
                || Vocabulary.HeadsJobs(heading);
            labels.Add(column);
        }

        return [.. labels.Union(All(frame).Where(column => Vocabulary.HeadsJobs(frame.Heading(column))))];
    }

    private static int? BestLabel(Frame frame, List<int> labels) =>
        labels
            .Where(column => !Vocabulary.IsExtra(frame.Heading(column)))
            .OrderByDescending(column =>
                (frame.Column(column).DistinctBy(cell => cell.Text).Count(), frame.IsMostlyText(column))
            )
            .Cast<int?>()
            .FirstOrDefault();

    // Only text in several rows shows that a column was never meant for times.
    private static bool HoldsTimes(Frame frame, int column) =>
        frame.Column(column).Any(cell => cell.IsNumber)
        || LooksLikeTimes(frame, column)
        || (frame.Column(column).Any(cell => cell.IsText) ? frame.Body.Count == 1 : frame.Heading(column) != "");

    // Such a column is reported cell by cell, not ignored as text.
    private static bool LooksLikeTimes(Frame frame, int column) =>
        Vocabulary.NamesTime(frame.Heading(column))
        || frame.Column(column).Count(cell => Duration().IsMatch(cell.Text)) * 2 > frame.Body.Count;

    private static void CheckRagged(Frame frame, List<int> columns, Source source)
    {
        foreach (var column in columns.Where(column => frame.Heading(column) == ""))
        {
            Cell[] filled = [.. frame.Column(column).Where(cell => cell.IsFilled)];
            var beyondHeader = frame.Header?[column].Kind == CellKind.Missing;
            if (column > 0 && filled.Length > 0 && (beyondHeader || filled.Length * 2 < frame.Body.Count))
            {
                throw source.Error(
                    filled[0],
                    $"this row is longer than the {(beyondHeader ? "header" : "others")}; "
                        + $"if the cell is not a time, name the times with {Flag}"
                );
            }
        }
    }

    private static List<int> PowerColumns(Frame frame, List<int> columns)
    {
        List<int> power = [.. columns.Where(column => Vocabulary.MentionsPower(frame.Heading(column)))];
        if (power.Count == columns.Count)
        {
            return [];
        }

        var isTimeAndPower = power.Count == 1 && Vocabulary.NamesTime(frame.Heading(columns[0])) && columns.Count == 2;
        if (power.Count > 1 || isTimeAndPower)
        {
            return power;
        }

        return [.. power.Where(column => Vocabulary.IsPower(frame.Heading(column)))];
    }

    // Beside a series such as M1, M2, M3, a column with another kind of name is no machine.
    private static List<int> Series(Frame frame, List<int> columns, Source source)
    {
        string Stem(int column) => Vocabulary.Stem(frame.Heading(column));
        bool NamesTime(int column) => Vocabulary.NamesTime(frame.Heading(column));

        // A series is two or more columns whose headings differ only in their numbers.
        var series = columns
            .Where(column => Stem(column).Contains('#'))
            .GroupBy(Stem)
            .Select(alike => alike.ToList())
            .Where(alike => alike.Count > 1)
            .ToList();
        var seriesOfTimes = series.FindAll(alike => NamesTime(alike[0]));
        if (seriesOfTimes.Count > 1)
        {
            throw OutsideSeries(frame, columns, seriesOfTimes[0], source);
        }

        if (seriesOfTimes.Count == 1)
        {
            // "M3 oven" belongs to the series too.
            var stem = Stem(seriesOfTimes[0][0]);
            return columns.FindAll(column =>
                NamesTime(column) || Stem(column).StartsWith(stem, StringComparison.Ordinal)
            );
        }

        // A longer series of unknown words, such as A1, A2, A3, casts doubt on the columns beside it.
        var unknownSeries = series.Find(alike => alike.Count > 2 && alike.Count < columns.Count);
        if (unknownSeries is not null)
        {
            throw OutsideSeries(frame, columns, unknownSeries, source);
        }

        return columns;
    }

    private static InputException OutsideSeries(Frame frame, List<int> columns, List<int> series, Source source)
    {
        var other = columns.Except(series).First();
        return source.Error(
            frame.Header![other],
            $"{Wording.Quote(frame.Heading(other))} is ambiguous: it is not named like "
                + $"{Wording.Quote(frame.Heading(series[0]))}, so it may not be a machine; "
                + $"name the machines with {Flag}"
        );
    }

    [GeneratedRegex("^([0-9]{1,6})(?:-([0-9]{1,6}))?$")]
    private static partial Regex Range();

    [GeneratedRegex(
        @"^[0-9]+([.,][0-9]+)? ?(h|hrs?|hours?|mins?|minutes?|s|secs?)$|^[0-9]+(:[0-9]{2}){1,2}$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Duration();
}
