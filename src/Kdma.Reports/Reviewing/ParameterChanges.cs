namespace Kdma.Reports;

/// <summary>One setting that changed in the same way for some of a stage's algorithms or classes.</summary>
/// <param name="Stage">The stage that runs with it.</param>
/// <param name="Parameter">The key of the setting.</param>
/// <param name="Before">Null if there was no such setting.</param>
/// <param name="After">Null if there no longer is.</param>
/// <param name="Subjects">Whom it changed for, in few words.</param>
internal sealed record ParameterChange(string Stage, string Parameter, string? Before, string? After, string Subjects)
{
    public override string ToString() =>
        Parameter == ParameterChanges.Membership
            ? $"{(After is null ? "removed" : "added")} {Subjects}"
            : $"{Parameter} changed from {Before ?? "nothing"} to {After ?? "nothing"} for {Subjects}";
}

/// <summary>Compares two versions of the settings that stages ran with.</summary>
internal static class ParameterChanges
{
    /// <summary>Stands for all the settings of an algorithm or class that only one side has.</summary>
    public const string Membership = "takes part";

    private const int MostNames = 4;
    private const int HashLength = 64;
    private const int ShownOfHash = 12;

    /// <summary>A stage that one side has no record of is left out: nothing is known of its settings there.</summary>
    public static IEnumerable<ParameterChange> Between(
        IEnumerable<ParameterRow> before,
        IEnumerable<ParameterRow> after
    )
    {
        var old = before.ToLookup(row => row.Stage);
        return after
            .GroupBy(row => row.Stage)
            .Where(stage => old.Contains(stage.Key))
            .SelectMany(stage => InStage(stage.Key, Subjects(old[stage.Key]), Subjects(stage)));
    }

    public static Table ToTable(IEnumerable<ParameterChange> changes)
    {
        static TableCell[] Row(ParameterChange[] alike)
        {
            var change = alike[0];
            var places = alike
                .GroupBy(each => each.Subjects, each => each.Stage)
                .Select(stages => $"{stages.Key} in {string.Join(", ", stages)}");
            var where = string.Join("; ", places);
            var after = new TableCell(change.After ?? Changes.Absent, Bold: true);
            return change.Parameter == Membership
                ? [change.After is null ? "(removed)" : "(added)", Changes.Absent, Changes.Absent, where]
                : [change.Parameter, change.Before ?? Changes.Absent, after, where];
        }

        var groups = changes.GroupBy(change => (change.Parameter, change.Before, change.After));
        var columns = Changes.TextColumns("Parameter", "Before", "After", "For");
        return Changes.Of("Parameters", "", columns, groups.Select(alike => Row([.. alike])));
    }

    private static IEnumerable<ParameterChange> InStage(string stage, Subject[] before, Subject[] after)
    {
        var old = before.ToDictionary(subject => subject.Key);
        var now = after.ToDictionary(subject => subject.Key);
        Subject[] staying = [.. after.Where(subject => old.ContainsKey(subject.Key))];
        Subject[] added = [.. after.Where(subject => !old.ContainsKey(subject.Key))];
        Subject[] removed = [.. before.Where(subject => !now.ContainsKey(subject.Key))];
        if (added.Length > 0)
        {
            yield return new ParameterChange(stage, Membership, null, "yes", Named(added, after));
        }

        if (removed.Length > 0)
        {
            yield return new ParameterChange(stage, Membership, "yes", null, Named(removed, before));
        }

        var changes =
            from subject in staying
            let former = old[subject.Key].Values
            from change in Changes.Between(former, subject.Values, each => each.Key, each => each.Value)
            group subject by change;
        foreach (var alike in changes)
        {
            var (parameter, oldValue, newValue) = alike.Key;
            var subjects = staying.Length > 1 && alike.Count() == staying.Length ? "all" : Named([.. alike], staying);
            yield return new ParameterChange(stage, parameter, Shown(oldValue), Shown(newValue), subjects);
        }

        // The first algorithm is the one under test, and the tables follow the order.
        Subject[] formerOrder = [.. before.Where(subject => now.ContainsKey(subject.Key))];
        var moved = staying.Index().FirstOrDefault(each => each.Item.Key != formerOrder[each.Index].Key);
        if (moved.Item is { } first)
        {
            var former = formerOrder[moved.Index];
            yield return new ParameterChange(
                stage,
                "order",
                Precedence(former, first),
                Precedence(first, former),
                "the list"
            );
        }
    }

    private static string Precedence(Subject earlier, Subject later) =>
        earlier.Key.Reading == later.Key.Reading
            ? $"{earlier.Title} before {later.Title}"
            : $"{earlier.Key.Reading} before {later.Key.Reading}";

    // The sensitivity stage repeats each algorithm under each reading, so a whole row or column of that grid gets one
    // name.
    private static string Named(Subject[] chosen, Subject[] all)
    {
        Subject[] others = [.. all.Except(chosen)];
        var hasReadings = all.DistinctBy(subject => subject.Key.Reading).Count() > 1;
        string NameOf(Subject subject)
        {
            if (!hasReadings || others.All(other => other.Key.Label != subject.Key.Label))
            {
                return subject.Title;
            }

            var reading = subject.Key.Reading;
            var isWholeReading = others.All(other => other.Key.Reading != reading);
            return isWholeReading ? $"reading {reading}" : $"{subject.Title} ({reading})";
        }

        string[] names = [.. chosen.Select(NameOf).Distinct()];
        var shown = string.Join(", ", names.Take(MostNames));
        return names.Length > MostNames ? $"{shown} and {names.Length - MostNames} more" : shown;
    }

    private static string? Shown(string? value) =>
        value is { Length: HashLength } && value.All(char.IsAsciiHexDigit) ? value[..ShownOfHash] : value;

    private static Subject[] Subjects(IEnumerable<ParameterRow> rows) =>
        [
            .. rows.GroupBy(row => (row.Experiment, row.Reading, Label: row.Subject))
                .Select(group =>
                {
                    var title = group.First().Title;
                    var values = group.Select(row => KeyValuePair.Create(row.Parameter, row.Value));
                    return new Subject(group.Key, title, [.. values, new("title", title)]);
                }),
        ];

    /// <summary>An algorithm under one reading, or a class of instances.</summary>
    private sealed record Subject(
        (string Experiment, string Reading, string Label) Key,
        string Title,
        KeyValuePair<string, string>[] Values
    );
}
