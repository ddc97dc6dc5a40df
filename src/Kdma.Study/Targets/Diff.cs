using Kdma.Analysis;
using Kdma.Pipeline;
using Kdma.Reports;

namespace Kdma.Study;

/// <summary>Compares the published files with those of a git ref or another folder. It computes nothing.</summary>
internal static class Diff
{
    public static int Run(Session session, string against)
    {
        var now = Files(name => Read(session.Folder, name), Session.Shown(session.Folder))
            ?? throw new BadInputException($"{Session.Shown(session.Folder)} holds no results; reproduce the study first");
        var before = Directory.Exists(against) ? FromFolder(against, session.Options.Profile) : FromGit(session, against);
        Console.WriteLine(Review.Diff(before, now).TrimEnd());
        return StudyHost.Done;
    }

    // A profile's folder, an artifacts folder, a checkout or an unpacked archive.
    private static Dictionary<string, byte[]> FromFolder(string folder, string profile) =>
        new[] { "", profile, Path.Combine("artifacts", profile), Path.Combine("data", "artifacts", profile) }
            .Select(inner => Files(name => Read(Path.Combine(folder, inner), name), folder)).FirstOrDefault(files => files is not null)
        ?? throw new BadInputException($"{folder} holds no {Manifest.FileName} of the profile '{profile}'");

    private static Dictionary<string, byte[]> FromGit(Session session, string reference)
    {
        var commit = Git.Commit(session.File.Folder, reference) ?? throw new BadInputException($"'{reference}' is neither a folder nor a git ref");
        return new[] { session.Folder, Path.Combine(session.File.Folder, "artifacts", session.Options.Profile) }
            .Select(folder => Files(name => Git.Show(commit, Path.Combine(folder, name)), reference)).FirstOrDefault(files => files is not null)
            ?? throw new BadInputException($"'{reference}' has no committed results of the profile '{session.Options.Profile}'");
    }

    private static Dictionary<string, byte[]>? Files(Func<string, byte[]?> read, string where)
    {
        if (read(Manifest.FileName) is not { } content)
        {
            return null;
        }

        var manifest = StoredJson.Parse<Manifest>(content, $"{Manifest.FileName} in {where}") ?? throw new BadInputException($"{Manifest.FileName} in {where} is damaged");
        var small = manifest.Files.Keys.Where(name => ResultFiles.Summaries.Contains(name) || name.StartsWith("tables/", StringComparison.Ordinal));
        return small.Select(name => (Name: name, Content: read(name))).Where(file => file.Content is not null).Append((Name: Manifest.FileName, Content: content))
            .ToDictionary(file => file.Name, file => file.Content!);
    }

    private static byte[]? Read(string folder, string name) => Path.Combine(folder, name) is var path && File.Exists(path) ? File.ReadAllBytes(path) : null;
}
