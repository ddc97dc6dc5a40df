using Kdma.Files;
using Kdma.Pipeline;
using Kdma.Reports;
using Kdma.Shared;

namespace Kdma.Study;

/// <summary>The two versions of a profile's results that a review compares.</summary>
/// <param name="File">The declaration under review.</param>
/// <param name="ReadEarlierFile">The declaration that goes with <paramref name="Before"/>, or null.</param>
internal sealed record Sides(Side Before, Side After, StudyFile File, string Profile, Func<byte[]?> ReadEarlierFile)
{
    /// <param name="folder">Where the results under review are.</param>
    /// <param name="against">A folder or a git ref.</param>
    public static Sides Open(StudyFile file, string folder, string profile, string against)
    {
        var after = Side.InFolder(folder, Session.Shown(folder))
            ?? throw new BadInputException($"{Session.Shown(folder)} holds no results; reproduce the study first");
        var fileName = Path.GetFileName(file.Name);
        if (Directory.Exists(against))
        {
            var found = ProfileFolder(against, profile);
            var beside = Path.Combine(found, "..", "..", fileName);
            var other = Side.InFolder(found, against)!;
            return new Sides(other, after, file, profile, () => PatientFile.ReadIfPresent(beside));
        }

        var commit = Git.Commit(file.Folder, against)
            ?? throw new BadInputException($"'{against}' is neither a folder nor a git ref");
        var usualFolder = Path.Combine(StudyOptions.DefaultArtifactsFolder(file), profile);
        var before = Side.InCommit(commit, folder, against)
            ?? Side.InCommit(commit, usualFolder, against)
            ?? throw new BadInputException($"'{against}' has no committed results of the profile '{profile}'");
        return new Sides(before, after, file, profile, () => Git.Show(commit, Path.Combine(file.Folder, fileName)));
    }

    public bool HaveSameValues(string file) =>
        Before.VersionOf(file).ComparedWith(After.VersionOf(file)).Values == ValueChange.Same;

    /// <summary>
    /// What the declaration changes for these stages, if both sides have the same results nonetheless.
    /// </summary>
    public IEnumerable<StaleCause> DeclaredChanges(IReadOnlyList<string> stages)
    {
        var sameResults = After.Manifest.Files.ToHashSet().SetEquals(Before.Manifest.Files);
        if (stages.Count == 0 || !sameResults)
        {
            return [];
        }

        var content = ReadEarlierFile();
        if (content is null)
        {
            return [];
        }

        var text = TextDecoder.Decode(new InputFile(Before.Name, content)).Text;
        return Declared.Differences(File with { Name = Before.Name, Text = text }, File, Profile, stages);
    }

    // A profile's folder, an artifacts folder, a checkout or an unpacked archive.
    private static string ProfileFolder(string folder, string profile)
    {
        string[] places = ["", profile, Path.Combine("artifacts", profile), Path.Combine("data", "artifacts", profile)];
        return places
            .Select(inner => Path.Combine(folder, inner))
            .FirstOrDefault(place => Path.Exists(Path.Combine(place, Manifest.FileName)))
            ?? throw new BadInputException($"{folder} holds no {Manifest.FileName} of the profile '{profile}'");
    }
}
