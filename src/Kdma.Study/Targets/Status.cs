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
            var steps = session.Planning.StepsOf(stage);
            var reasons = steps
                .Select(step =>
                {
                    session.Cancellation.ThrowIfCancellationRequested();
                    return session.Staleness.Reasons(step);
                })
                .Where(each => each.Count > 0)
                .ToList();
            var misfits = Misfits(session, stage).ToList();
            var state =
                reasons.Count > 0 ? $"{reasons.Count} of {steps.Count} steps to run"
                : misfits.Count > 0 ? "cached, but not published"
                : "up to date";
            Console.WriteLine($"{stage.Name, -18}{state}{(stage.Kind.InReproduce ? "" : " (not part of Reproduce)")}");

            // Causes come before consequences.
            var causes = reasons
                .SelectMany(each => each)
                .CountBy(reason => reason)
                .OrderBy(reason => reason.Key.StartsWith("follows", StringComparison.Ordinal));
            List([
                .. causes.Select(reason => $"{reason.Key} ({reason.Value} {(reason.Value == 1 ? "step" : "steps")})"),
            ]);
            List(misfits);
        }

        return StudyHost.Done;
    }

    /// <summary>How a stage's published files differ from its current outputs or, if it has none yet, from the manifest.</summary>
    public static IEnumerable<string> Misfits(Session session, Stage stage)
    {
        var folder = session.FolderOf(stage);
        var manifest = Manifest.Read(folder) ?? Manifest.Empty;
        var listed = manifest.Stages.GetValueOrDefault(stage.Name, []);
        string Shown(string name) => Session.Shown(Path.Combine(folder, name));
        if (session.FilesOf(stage) is not { } current)
        {
            return listed
                .Where(manifest.Files.ContainsKey)
                .Where(name =>
                    Blob.HashOfFile(Path.Combine(folder, name)) is { } found && found != manifest.Files[name]
                )
                .Select(name => $"{Shown(name)} does not match the manifest");
        }

        string? Misfit(Blob blob) =>
            Blob.HashOfFile(Path.Combine(folder, blob.Name)) switch
            {
                null => "is missing",
                var found when found != blob.Hash => found == manifest.Files.GetValueOrDefault(blob.Name, found)
                    ? "is not from this study as it stands"
                    : "was altered",
                _ => !listed.Contains(blob.Name)
                || (Manifest.Hashes(blob.Name) && manifest.Files.GetValueOrDefault(blob.Name) != blob.Hash)
                    ? "does not match the manifest"
                    : null,
            };
        return
        [
            .. current
                .Select(blob => Misfit(blob) is { } misfit ? $"{Shown(blob.Name)} {misfit}" : null)
                .OfType<string>(),
            .. listed
                .Except(current.Select(blob => blob.Name))
                .Select(name => $"{Shown(name)} is left from another study"),
        ];
    }

    private static void List(List<string> lines)
    {
        lines.Take(MostLines).ToList().ForEach(line => Console.WriteLine($"    {line}"));
        if (lines.Count > MostLines)
        {
            Console.WriteLine($"    and {lines.Count - MostLines} more");
        }
    }
}
