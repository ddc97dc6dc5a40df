using Kdma.Pipeline;

namespace Kdma.Study;

internal enum Executor
{
    Local,
    Slurm,
}

/// <summary>What the command line says, for the Cake targets and for the tool alike.</summary>
/// <param name="Artifacts">Null for <c>artifacts</c> beside the pipeline file.</param>
internal sealed record StudyOptions(
    string Profile,
    string Pipeline,
    string? Artifacts,
    int Threads,
    bool Force,
    Executor Executor,
    bool FromResults
)
{
    /// <summary>Where a study's cache and results are without <c>--artifacts</c>, and where git has them.</summary>
    public static string DefaultArtifactsFolder(StudyFile file) => Path.Combine(file.Folder, "artifacts");

    /// <summary>The full path of the folder for this call's cache and results.</summary>
    public string ArtifactsFolder(StudyFile file)
    {
        if (Artifacts is "")
        {
            throw new BadInputException("--artifacts needs a folder");
        }

        var folder = Artifacts ?? DefaultArtifactsFolder(file);
        return Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
    }
}
