using Kdma.Files;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>The user's files that a study reads, by their names relative to its folder.</summary>
/// <param name="Own">What the archived profile reads.</param>
/// <param name="OfOtherProfiles">What only the others name, and <c>pipeline.yaml</c> does not open without.</param>
internal sealed record StudyInputs(IReadOnlyList<string> Own, IReadOnlyList<string> OfOtherProfiles)
{
    public static StudyInputs Of(Session session)
    {
        var folder = session.File.Folder;
        string[] Names(IEnumerable<string> paths) =>
            [.. paths.Select(path => NameIn(folder, path)).Distinct().Order(StringComparer.Ordinal)];

        var planning = session.Planning;
        var own = Names([.. planning.UserFiles, .. planning.AlgorithmFiles, .. Assemblies(session.Study)]);
        var others = session
            .File.Profiles()
            .Where(profile => profile.Key != session.Options.Profile)
            .SelectMany(profile => InstanceFiles(profile.Value, session.Resolver).Concat(Assemblies(profile.Value)));
        return new StudyInputs(own, [.. Names(others).Except(own)]);
    }

    public static string NameIn(string folder, string path) => Path.GetRelativePath(folder, path).Replace('\\', '/');

    public static bool IsOutside(string name) =>
        name.StartsWith("../", StringComparison.Ordinal) || Path.IsPathRooted(name);

    /// <summary>Whether a file is part of a built algorithm, as opposed to data.</summary>
    public static bool IsBuilt(string name) =>
        Path.GetExtension(name) is ".dll" or ".so" or ".dylib"
        || name.Contains(".so.", StringComparison.Ordinal)
        || name.EndsWith(".deps.json", StringComparison.Ordinal);

    private static List<string> InstanceFiles(StudyDefinition profile, Resolver resolver)
    {
        var planning = new Planning(profile, resolver, _ => { });
        try
        {
            if (profile.Find(StageKinds.Instances) is { } instances)
            {
                planning.StepsOf(instances);
            }
        }
        catch (Exception error) when (error is BadInputException or InputException)
        {
            // Bad data of another profile does not concern this one, and its files are listed before they are read.
        }

        return planning.UserFiles;
    }

    // A declared algorithm is loaded even if no stage runs it.
    private static IEnumerable<string> Assemblies(StudyDefinition profile) =>
        profile.Settings.Algorithms.SelectMany(algorithm => (algorithm.Source as ClassSource)?.Outside?.Files ?? []);
}
