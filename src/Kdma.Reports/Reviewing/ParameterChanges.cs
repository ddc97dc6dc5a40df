namespace Kdma.Reports;

/// <summary>One setting that changed in the same way for some of a stage's algorithms or classes.</summary>
/// <param name="Stage">The stage that runs with it.</param>
/// <param name="Parameter">The key of the setting.</param>
/// <param name="Before">Null if there was no such setting.</param>
/// <param name="After">Null if there no longer is.</param>
/// <param name="Subjects">Whom it changed for, in few words.</param>
internal sealed record ParameterChange(string Stage, string Parameter, string? Before, string? After, string Subjects)
{
    public override string ToString()
    {
        if (Parameter == ParameterChanges.Membership)
        {
            return After is null ? $"removed {Subjects}" : $"added {Subjects}";
        }

        return $"{Parameter} changed from {Before ?? "nothing"} to {After ?? "nothing"} for {Subjects}";
    }
}

/// <summary>Compares two versions of the settings that stages ran with.</summary>
internal static class ParameterChanges
{
    /// <summary>Stands for all the settings of an algorithm or class that only one side has.</summary>
    public const string Membership = "takes part";

    private const int MostNames = 4;
    private const int HashLength = 64;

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
        var groups = changes.GroupBy(change => (change.Parameter, change.Before, change.After));
        var columns = Changes.TextColumns("Parameter", "Before", "After", "For");
        return Changes.Of("Parameters", "", columns, groups.Select(alike => Row([.. alike])));
    }

    private static TableCell[] Row(ParameterChange[] alike)
    {
        var places = alike
            .GroupBy(each => each.Subjects, each => each.Stage)
            .Select(stages => $"{stages.Key} in {string.Join(", ", stages)}");
        var where = string.Join("; ", places);

        var change = alike[0];
        if (change.Parameter == Membership)
        {
            return [change.After is null ? "(removed)" : "(added)", Changes.Absent, Changes.Absent, where];
        }

        var after = new TableCell(change.After ?? Changes.Absent, Bold: true);
        return [change.Parameter, change.Before ?? Changes.Absent, after, where];
    }

    private static IEnumerable<ParameterChange> InStage(string stage, Subject[] before, Subject[] after)
    {
        var added = after.ExceptBy(before.Select(subject => subject.Key), subject => subject.Key).ToArray();
        if (added.Length > 0)
        {
            yield return new ParameterChange(stage, Membership, Before: null, After: "yes", Named(added, after));
        }

        var removed = before.ExceptBy(after.Select(subject => subject.Key), subject => subject.Key).ToArray();
        if (removed.Length > 0)
        {
            yield return new ParameterChange(stage, Membership, Before: "yes", After: null, Named(removed, before));
        }

        var stayingBefore = before.Except(removed).ToArray();
        var stayingAfter = after.Except(added).ToArray();
        foreach (var change in ValueChanges(stage, stayingBefore, stayingAfter))
        {
            yield return change;
        }

        if (OrderChange(stage, stayingBefore, stayingAfter) is { } reordered)
        {
            yield return reordered;
        }
    }

    private static IEnumerable<ParameterChange> ValueChanges(string stage, Subject[] before, Subject[] after)
    {
        var formerValues = before.ToDictionary(subject => subject.Key, subject => subject.Values);
        var changes =
            from subject in after
            let former = formerValues[subject.Key]
            from change in Changes.Between(former, subject.Values, each => each.Key, each => each.Value)
            group subject by change;
        foreach (var alike in changes)
        {
            var (parameter, oldValue, newValue) = alike.Key;
            var changedForAll = after.Length > 1 && alike.Count() == after.Length;
            var subjects = changedForAll ? "all" : Named([.. alike], after);
            yield return new ParameterChange(stage, parameter, Shown(oldValue), Shown(newValue), subjects);
        }
    }

    // The first algorithm is the one under test, and the tables follow the order.
    private static ParameterChange? OrderChange(string stage, Subject[] before, Subject[] after)
    {
        foreach (var (old, now) in before.Zip(after))
        {
            if (old.Key != now.Key)
            {
                return new ParameterChange(stage, "order", Precedence(old, now), Precedence(now, old), "the list");
            }
        }

        return null;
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
        value is { Length: HashLength } && value.All(char.IsAsciiHexDigit)
            ? value[..ParameterRow.HashDigitsShown]
            : value;

    private static Subject[] Subjects(IEnumerable<ParameterRow> rows) =>
        [.. rows.GroupBy(row => new SubjectKey(row.Experiment, row.Reading, row.Subject)).Select(ToSubject)];

    private static Subject ToSubject(IGrouping<SubjectKey, ParameterRow> settings)
    {
        var title = settings.First().Title;
        var values = settings.Select(row => KeyValuePair.Create(row.Parameter, row.Value));
        return new Subject(settings.Key, title, [.. values, new("title", title)]);
    }

    private sealed record SubjectKey(string Experiment, string Reading, string Label);

    /// <summary>An algorithm under one reading, or a class of instances.</summary>
    private sealed record Subject(SubjectKey Key, string Title, KeyValuePair<string, string>[] Values);
}
