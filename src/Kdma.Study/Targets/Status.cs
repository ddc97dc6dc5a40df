using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>Says what would run and why, and which published files are not this study's. It changes nothing.</summary>
internal static class Status
{
    private const int MostLines = 6;

    public static int Run(Session session)
    {
        foreach (var stage in session.Study.Stages.Where(stage => !session.Planning.IsStored(stage)))
        {
            Print(session, stage);
        }

        return ExitCode.Done;
    }

    private static void Print(Session session, Stage stage)
    {
        var steps = session.Planning.StepsOf(stage);
        var reasonsByStep = ReasonsToRun(session, steps);
        List<string> mismatches = [.. PublishedFiles.Mismatches(session, stage)];

        var state = State(reasonsByStep.Count, steps.Count, isPublished: mismatches.Count == 0);
        var remark = stage.Kind.InReproduce ? "" : " (not part of Reproduce)";
        Console.WriteLine($"{stage.Name, -18}{state}{remark}");
        PrintIndented(Counted(reasonsByStep.SelectMany(reasons => reasons)));
        PrintIndented(mismatches);
    }

    /// <summary>One list for each step that would run.</summary>
    private static List<IReadOnlyList<string>> ReasonsToRun(Session session, IEnumerable<Step> steps)
    {
        List<IReadOnlyList<string>> reasonsByStep = [];
        foreach (var step in steps)
        {
            session.Cancellation.ThrowIfCancellationRequested();
            var reasons = session.Staleness.Reasons(step);
            if (reasons.Count > 0)
            {
                reasonsByStep.Add(reasons);
            }
        }

        return reasonsByStep;
    }

    private static string State(int stepsToRun, int steps, bool isPublished)
    {
        if (stepsToRun > 0)
        {
            return $"{stepsToRun} of {steps} steps to run";
        }

        return isPublished ? "up to date" : "cached, but not published";
    }

    /// <summary>Each reason once, with the number of its steps. Causes come before consequences.</summary>
    private static List<string> Counted(IEnumerable<string> reasons)
    {
        static bool IsConsequence(string reason) => reason.StartsWith("follows", StringComparison.Ordinal);

        List<string> lines = [];
        foreach (var (reason, steps) in reasons.CountBy(reason => reason).OrderBy(count => IsConsequence(count.Key)))
        {
            var noun = steps == 1 ? "step" : "steps";
            lines.Add($"{reason} ({steps} {noun})");
        }

        return lines;
    }

    private static void PrintIndented(List<string> lines)
    {
        foreach (var line in lines.Take(MostLines))
        {
            Console.WriteLine($"    {line}");
        }

        if (lines.Count > MostLines)
        {
            Console.WriteLine($"    and {lines.Count - MostLines} more");
        }
    }
}
