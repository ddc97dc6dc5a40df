using Kdma.Pipeline;
using Kdma.Reports;

namespace Kdma.Study;

/// <summary>
/// Compares the published files with those of a git ref or another folder, and warns if they are stale. It runs no
/// search and writes nothing.
/// </summary>
internal static class Diff
{
    public static int Run(Session session, string against)
    {
        Console.WriteLine(Markdown(session, against));
        return ExitCode.Done;
    }

    /// <summary>Unlike the other targets, this one does not need the study's outside algorithms to be built.</summary>
    public static int Run(StudyOptions options, string against) =>
        StudyHost.Guard(cancellation =>
        {
            Console.WriteLine(Markdown(options, against, cancellation));
            return ExitCode.Done;
        });

    public static string Markdown(StudyOptions options, string against, CancellationToken cancellation)
    {
        var file = StudyFile.Open(options.Pipeline);
        string[] unbuilt = [.. Declared.UnbuiltAssemblies(file)];
        if (unbuilt.Length > 0)
        {
            return MarkdownWithoutPlan(file, options, against, unbuilt);
        }

        using var session = new Session(file, options, cancellation);
        return Markdown(session, against);
    }

    private static string MarkdownWithoutPlan(StudyFile file, StudyOptions options, string against, string[] unbuilt)
    {
        var folder = Path.Combine(options.ArtifactsFolder(file), options.Profile);
        var sides = Sides.Open(file, folder, options.Profile, against);
        var searchStages = StageKinds.All.Where(kind => !kind.Derived).Select(kind => kind.Name);
        string[] stages = [.. searchStages.Where(sides.After.Manifest.Stages.ContainsKey)];
        var caveat =
            $"{string.Join(", ", unbuilt)} is not built, so the results were not checked against the study's "
            + "plan. Whether changed code or input files would move them is unknown; Verify recomputes them.";
        StaleCause[] causes = [.. FreshnessCheck.DamagedFiles(sides.After), .. sides.DeclaredChanges(stages)];
        return Markdown(sides, new Freshness(causes, caveat));
    }

    private static string Markdown(Session session, string against)
    {
        if (session.Options.FromResults)
        {
            // That flag would leave the searches out of the plan, and a review runs none anyway.
            var options = session.Options with { FromResults = false };
            using var whole = new Session(session.File, options, session.Cancellation);
            return Markdown(whole, against);
        }

        var sides = Sides.Open(session.File, session.Folder, session.Options.Profile, against);
        return Markdown(sides, new FreshnessCheck(session, sides.After).Run(sides.DeclaredChanges));
    }

    private static string Markdown(Sides sides, Freshness freshness) =>
        Review.Diff(sides.Before.Files, sides.After.Files, sides.HaveSameValues, freshness).TrimEnd();
}
