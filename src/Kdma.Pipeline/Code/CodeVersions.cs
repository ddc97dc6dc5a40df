using System.Reflection;

namespace Kdma.Pipeline;

/// <summary>
/// A step's code version: the types and libraries that it can reach, and the platform under them. Where that cannot be
/// told, it is the content of its assemblies and of what they reference.
/// </summary>
/// <param name="dataMovers">
/// Assemblies that only carry data. They stay out, and so does what only they reference.
/// </param>
internal sealed class CodeVersions(UnitMemo memo, params IEnumerable<Assembly> dataMovers)
{
    // A major release of .NET may change arithmetic, and these two libraries decide the bytes of every table.
    private static readonly Dictionary<string, string> Platform = new()
    {
        [".NET"] = $"{Environment.Version.Major}",
        ["Parquet.Net"] = VersionOf(typeof(Parquet.ParquetWriter).Assembly),
        ["ZstdSharp.Port"] = VersionOf(typeof(ZstdSharp.Compressor).Assembly),
    };

    private readonly Lock gate = new();
    private readonly Dictionary<Assembly, AssemblyFile> files = [];
    private readonly List<KnownScope> scopes = [];

    public static bool IsPlatform(string name) => Platform.ContainsKey(name);

    /// <summary>Names with their hashes or versions, sorted by name.</summary>
    public IEnumerable<KeyValuePair<string, string>> Of(Computation computation)
    {
        Assembly[] named = [.. computation.Code().Distinct()];
        var types = computation.CodeHolders() is { } holders ? HeldTypes.Of(holders) : null;
        lock (gate)
        {
            var scope = ScopeOf(named);
            var hashes = types is null ? scope.Whole() : scope.ReachedFrom(types);
            var entries = hashes.Concat(Platform).GroupBy(entry => entry.Key, entry => entry.Value);
            return entries
                .Select(values => KeyValuePair.Create(values.Key, string.Join('+', values)))
                .OrderBy(entry => entry.Key, StringComparer.Ordinal);
        }
    }

    private static string VersionOf(Assembly library) =>
        library.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion.Split('+')[0];

    private CodeScope ScopeOf(Assembly[] named)
    {
        if (scopes.Find(known => known.Named.SequenceEqual(named)) is { } found)
        {
            return found.Scope;
        }

        List<AssemblyFile> computing = [.. named.Select(FileOf)];
        List<AssemblyFile> moving = [];
        for (var index = 0; index < computing.Count; index++)
        {
            // The pipeline knows nothing of what its steps compute, so nothing is reached through it.
            foreach (var file in computing[index].References().Except([typeof(Step).Assembly]).Select(FileOf))
            {
                if (!computing.Contains(file) && !moving.Contains(file))
                {
                    (dataMovers.Contains(file.Assembly) ? moving : computing).Add(file);
                }
            }
        }

        var scope = new CodeScope(named, computing, moving, memo);
        scopes.Add(new KnownScope(named, scope));
        return scope;
    }

    private AssemblyFile FileOf(Assembly assembly)
    {
        if (!files.TryGetValue(assembly, out var file))
        {
            file = new AssemblyFile(assembly);
            files[assembly] = file;
        }

        return file;
    }

    private sealed record KnownScope(Assembly[] Named, CodeScope Scope);
}
