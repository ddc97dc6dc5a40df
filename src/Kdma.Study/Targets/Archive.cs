using System.Text;
using Kdma.Analysis;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>Writes the replication package: the same bytes for the same commit and results.</summary>
internal static class Archive
{
    /// <summary>The declaration's name in the package, whatever its author called it.</summary>
    public const string Declaration = "pipeline.yaml";

    public static int Run(Session session)
    {
        session.Lock();
        var results = CurrentResults(session);
        var source = StudySource.Of(session);
        var needsTool = !source.IsKdma || source.Projects.Count > 0;
        var tool = needsTool ? ArchivedTool.In(AppContext.BaseDirectory) : null;
        var payload = Payload(session, results, source, tool);

        var programs = OwnPrograms(session);
        var path = Path.Combine(session.Folder, "replication.zip");
        PendingFile.Write(path, zip => Bag.Write(zip, payload, source, programs, session.Cancellation));
        foreach (var caveat in Caveats(session, source, lacksTool: needsTool && tool is null))
        {
            session.Terminal.Note(caveat);
        }

        var megabytes = new FileInfo(path).Length / 1e6;
        Console.WriteLine($"Wrote {Session.Shown(path)} ({payload.Count} files, {megabytes:0.0} MB).");
        return ExitCode.Done;
    }

    public static Blob Text(string name, string text) => Blob.Of(name, Encoding.UTF8.GetBytes(text));

    /// <summary>The package's files in order of name, and then their description.</summary>
    private static List<Blob> Payload(Session session, List<Blob> results, StudySource source, ArchivedTool? tool)
    {
        var profile = session.Options.Profile;
        var manifest = Blob.OfFile(Manifest.FileName, Path.Combine(session.Folder, Manifest.FileName))!;
        Blob[] published = [manifest, new Blob(Publication.ArchivedManifest, manifest), .. results];

        var manuscript = session.Study.Manuscript;
        var guide = new ReviewerGuide(source, profile, tool is not null)
        {
            Commands = [.. session.Planning.Commands.Select(command => command.Line).Distinct()],
            HasTimedRuns = results.Exists(file => ResultFiles.Times.Contains(file.Name)),
        };

        // Of two files with one name, the first stays. An unpacked package that is archived again has such pairs.
        Blob[] candidates =
        [
            Text(ReviewerGuide.FileName, guide.Write(manuscript.TitleBlock)),
            Text(Declaration, session.File.Text),
            .. published.Select(blob => new Blob($"artifacts/{profile}/{blob.Name}", blob)),
            .. tool?.Files(source) ?? [],
            .. source.Files.Where(file => file.Name != RoCrate.FileName),
        ];
        var payload = candidates
            .DistinctBy(blob => blob.Name)
            .OrderBy(blob => blob.Name, StringComparer.Ordinal)
            .ToList();
        payload.Add(RoCrate.Describe(payload, source, profile, manuscript));
        return payload;
    }

    /// <summary>The files that commands start directly, which must be executable once unpacked.</summary>
    private static HashSet<string> OwnPrograms(Session session)
    {
        var paths = session.Planning.Commands.Select(command => command.OwnProgram()).OfType<string>();
        return [.. paths.Select(path => StudyInputs.NameIn(session.File.Folder, path))];
    }

    private static IEnumerable<string> Caveats(Session session, StudySource source, bool lacksTool)
    {
        var file = session.File;
        if (source.Uncommitted is [var changed, ..])
        {
            yield return $"The tree has uncommitted changes, such as {changed}. The package holds them, and says so.";
        }

        foreach (var repository in source.Repositories)
        {
            yield return repository.IsCheckedOut
                ? $"{repository.Name} is a repository of its own ({repository.State}). The package holds its files."
                : $"The submodule {repository.Name} is not checked out, and so not in the package. "
                    + "Run 'git submodule update --init --recursive'.";
        }

        foreach (var name in source.LeftOut)
        {
            yield return $"{name} is outside the study's folder, and so not in the package.";
        }

        if (HasAbsolutePaths(file))
        {
            yield return $"{file.Name} has paths that start with {file.Folder}. Make them relative for a reviewer.";
        }

        if (source.Terms.Licence is null)
        {
            yield return "The study has no LICENSE of its own, so the package claims no licence.";
        }

        if (source.Terms.Citation is null && session.Study.Manuscript.TitleBlock.Authors is [])
        {
            yield return $"The study has no 'authors' and no {Terms.CitationFile}, so the package names none.";
        }

        if (source.Date is null)
        {
            yield return "The package has no date, which an RO-Crate needs. "
                + $"Commit the study, or give date-released in its {Terms.CitationFile}.";
        }

        if (lacksTool)
        {
            yield return "This build has no portable copy of the kdma tool, so a reviewer cannot run the package as it "
                + "is. Install the tool from its NuGet package, and run 'kdma archive' with the same flags.";
        }
    }

    private static bool HasAbsolutePaths(StudyFile file)
    {
        var text = file.Text.Replace('\\', '/');
        var folder = file.Folder.Replace('\\', '/');
        return text.Contains($"{folder}/", StringComparison.Ordinal);
    }

    private static List<Blob> CurrentResults(Session session)
    {
        if (session.Options.FromResults)
        {
            throw new BadInputException(
                "Archive checks the results against the cache, so it does not take --from-results"
            );
        }

        List<Blob> results = [];
        foreach (var stage in session.Study.Reproduce)
        {
            var files = session.FilesOf(stage);
            var problem = files is null
                ? $"'{stage.Name}' has steps to run"
                : PublishedFiles.Mismatches(session, stage).FirstOrDefault();
            if (problem is not null)
            {
                throw new PipelineException($"the results are stale: {problem}. Reproduce the study first.");
            }

            results.AddRange(files!);
        }

        return results;
    }
}
