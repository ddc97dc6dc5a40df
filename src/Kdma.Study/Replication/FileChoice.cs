namespace Kdma.Study;

/// <summary>Decides which files of the study's folder go into the package, and tells the author of surprises.</summary>
internal sealed class FileChoice(string folder, FolderListing listing, Action<string> note)
{
    private const int MostNamesShown = 5;

    /// <param name="always">What goes in whatever git says of it.</param>
    public SortedSet<string> Choose(StudyInputs inputs, IEnumerable<string> always)
    {
        SortedSet<string> chosen = new(ProjectFiles().Concat(always), StringComparer.Ordinal);
        Tell(
            chosen.Where(name => !File.Exists(Path.Combine(folder, name)) && !listing.Changed.Contains(name)),
            "Left out, as links to folders or missing from this checkout"
        );

        var read = inputs.Own.Where(name => !StudyInputs.IsOutside(name)).ToList();
        chosen.UnionWith(read);
        Tell(read.Where(IsPrivate), "Packed because the study reads them, though they are not part of its project");

        AddFilesOfOtherProfiles(inputs, chosen);

        Tell(
            listing.Files.Except(chosen).Where(name => !name.StartsWith(".git", StringComparison.Ordinal)),
            "Left out, as the folder holds no .NET project and the study does not read them"
        );
        if (listing is { IsUnderGit: true, Files.Count: 0 })
        {
            note("Git ignores the study's whole folder, so no project in it is packed. Run 'git init' there.");
        }

        return chosen;
    }

    // Every profile is checked when pipeline.yaml is opened, but no ignored data is published for that alone.
    private void AddFilesOfOtherProfiles(StudyInputs inputs, SortedSet<string> chosen)
    {
        var named = inputs
            .OfOtherProfiles.Where(name => !StudyInputs.IsOutside(name) && !chosen.Contains(name))
            .ToList();
        var withheld = named.FindAll(IsPrivate);
        var packed = named.FindAll(name => !IsPrivate(name));
        chosen.UnionWith(packed);
        Tell(packed, "Packed because other profiles name them");
        Tell(
            withheld,
            "The package will not run until you commit these files, or remove the other profiles that name them"
        );
    }

    // A folder without a project may be anybody's desktop, so its files are not swept up.
    private IEnumerable<string> ProjectFiles()
    {
        var hasProject = listing.Files.Any(name =>
            AlgorithmProject.IsProjectFile(name) || Path.GetExtension(name) is ".sln" or ".slnx"
        );
        return listing.Files.Where(name => hasProject || listing.Repositories.Exists(inner => inner.Holds(name)));
    }

    private bool IsPrivate(string name) => !listing.Files.Contains(name) && !StudyInputs.IsBuilt(name);

    private void Tell(IEnumerable<string> files, string what)
    {
        var names = files.ToList();
        if (names.Count > 0)
        {
            var more = names.Count > MostNamesShown ? $" and {names.Count - MostNamesShown} more" : "";
            note($"{what}: {string.Join(", ", names.Take(MostNamesShown))}{more}.");
        }
    }
}
