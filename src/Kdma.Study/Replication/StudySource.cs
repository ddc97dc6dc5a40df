using System.Runtime.InteropServices;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>What produced the results: the project beside <c>pipeline.yaml</c>, and the files that it reads.</summary>
internal sealed record StudySource
{
    public required IReadOnlyList<Blob> Files { get; init; }

    /// <summary>Whether the project is Kdma's own source, which builds the program that runs the study.</summary>
    public required bool IsKdma { get; init; }

    public required Terms Terms { get; init; }

    /// <summary>The commit, in words.</summary>
    public required string Provenance { get; init; }

    /// <summary>The commit's date, or else the citation file's: never today's.</summary>
    public required string? Date { get; init; }

    public required IReadOnlyList<string> Uncommitted { get; init; }

    public required IReadOnlyList<InnerRepository> Repositories { get; init; }

    /// <summary>The projects that build the study's outside algorithms.</summary>
    public required IReadOnlyList<AlgorithmProject> Projects { get; init; }

    /// <summary>What the study needs from outside its folder, by file name: the paths are the author's own.</summary>
    public required IReadOnlyList<string> LeftOut { get; init; }

    public required string Sdk { get; init; }

    /// <summary>Says on the terminal what it leaves out, and what it takes that the author may not expect.</summary>
    public static StudySource Of(Session session)
    {
        var folder = session.File.Folder;
        var declaration = Path.GetFileName(session.File.Name);
        var listing = List(session);
        var isKdma = listing.Files.Contains("Kdma.sln");

        // A second declaration in Kdma's checkout is somebody else's study, whatever LICENSE stands beside it.
        var isGuestStudy = isKdma && declaration != Archive.Declaration;
        var terms = isGuestStudy ? Terms.None : Terms.In(folder);

        var inputs = StudyInputs.Of(session);
        var choice = new FileChoice(folder, listing, session.Terminal.Note);
        var names = choice.Choose(inputs, [.. terms.Files, declaration]);
        Blob[] files = [.. names.Select(name => Blob.OfFile(name, Path.Combine(folder, name))).OfType<Blob>()];

        bool IsRepository(string name) => listing.Repositories.Exists(repository => repository.Name == name);
        string[] uncommitted = [.. listing.Changed.Where(name => names.Contains(name) || IsRepository(name))];
        var projects = AlgorithmProject.Find(files, inputs.Own, isKdma);
        return new StudySource
        {
            Files = files,
            IsKdma = isKdma,
            Terms = terms,
            Provenance = ProvenanceOf(listing, uncommitted.Length > 0),
            Date = listing.Commit is null ? terms.Released : CommitDate(folder, listing.Commit),
            Uncommitted = uncommitted,
            Repositories = [.. listing.Repositories.OrderBy(repository => repository.Name, StringComparer.Ordinal)],
            Projects = projects,
            LeftOut = FilesOutside(folder, inputs, projects),
            Sdk = SdkVersion(folder),
        };
    }

    private static FolderListing List(Session session)
    {
        string[] artifacts = ["artifacts/", StudyInputs.NameIn(session.File.Folder, session.Artifacts) + "/"];
        bool IsArtifact(string name) =>
            artifacts.Any(folder => (name + "/").StartsWith(folder, StringComparison.Ordinal));
        return new FolderListing(session.File.Folder, IsArtifact, session.Terminal.Note);
    }

    private static string[] FilesOutside(string folder, StudyInputs inputs, IEnumerable<AlgorithmProject> projects)
    {
        var references = projects.SelectMany(project => project.References(folder));
        string[] needed = [.. inputs.Own, .. inputs.OfOtherProfiles, .. references];
        var outside = needed.Where(StudyInputs.IsOutside).Select(name => Path.GetFileName(name));
        return [.. outside.Distinct().Order(StringComparer.Ordinal)];
    }

    private static string ProvenanceOf(FolderListing listing, bool hasChanges)
    {
        if (listing.Commit is null)
        {
            return listing.IsUnderGit ? "not committed" : "not under git";
        }

        return hasChanges ? $"commit {listing.Commit} with uncommitted changes" : $"commit {listing.Commit}";
    }

    private static string CommitDate(string folder, string commit) =>
        Git.Text(folder, "log", "-1", "--no-show-signature", "--format=%cs", commit, "--");

    private static string SdkVersion(string folder)
    {
        var answer = Subprocess.Run("dotnet", ["--version"], folder);
        return answer is { ExitCode: 0 } ? answer.Text : $"none ({RuntimeInformation.FrameworkDescription})";
    }
}
