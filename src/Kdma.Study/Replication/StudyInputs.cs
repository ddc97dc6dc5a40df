using System.Runtime.Loader;
using Kdma.Files;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>The user's files that a study reads, by their names relative to its folder.</summary>
/// <param name="Own">What the archived profile reads.</param>
/// <param name="OfOtherProfiles">What only the others read. Without it, <c>pipeline.yaml</c> does not open.</param>
internal sealed record StudyInputs(IReadOnlyList<string> Own, IReadOnlyList<string> OfOtherProfiles)
{
    public static StudyInputs Of(Session session)
    {
        var folder = session.File.Folder;
        string[] Names(IEnumerable<string> paths) =>
            [.. paths.Select(path => NameIn(folder, path)).Distinct().Order(StringComparer.Ordinal)];

        var own = Names(PathsOf(session.Planning));
        var others = session.File.Profiles()
            .Where(profile => profile.Key != session.Options.Profile)
            .SelectMany(profile => PathsOf(Planned(profile.Value, session.Resolver)));
        return new StudyInputs(own, [.. Names(others).Except(own)]);
    }

    public static string NameIn(string folder, string path) => Path.GetRelativePath(folder, path).Replace('\\', '/');

    public static bool IsOutside(string name) =>
        name.StartsWith("../", StringComparison.Ordinal) || Path.IsPathRooted(name);

    /// <summary>Whether a file is part of a built algorithm, as opposed to data.</summary>
    public static bool IsBuilt(string name) =>
        Path.GetExtension(name) is ".dll" or ".so" or ".dylib" || name.EndsWith(".deps.json", StringComparison.Ordinal);

    private static Planning Planned(StudyDefinition profile, Resolver resolver)
    {
        var planning = new Planning(profile, resolver, _ => { });
        try
        {
            foreach (var stage in profile.Reproduce)
            {
                planning.StepsOf(stage);
            }
        }
        catch (Exception error) when (error is BadInputException or InputException)
        {
            // Bad data of another profile does not concern this one, and its files are listed before they are read.
        }

        return planning;
    }

    private static IEnumerable<string> PathsOf(Planning planning) =>
        planning.UserFiles.Concat(planning.AlgorithmFiles).Concat(LoadedAssemblies(planning.Study));

    private static IEnumerable<string> LoadedAssemblies(StudyDefinition study) =>
        from algorithm in study.Settings.Algorithms
        let context = AssemblyLoadContext.GetLoadContext(algorithm.Type.Assembly)!
        where context != AssemblyLoadContext.Default
        from assembly in context.Assemblies
        where assembly.Location != ""
        select assembly.Location;
}
