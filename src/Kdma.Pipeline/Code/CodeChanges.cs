namespace Kdma.Pipeline;

/// <summary>Says in words how two code versions differ.</summary>
internal static class CodeChanges
{
    public static IEnumerable<string> Describe(IEnumerable<RecipeChange> changes)
    {
        var byPlatform = changes.ToLookup(change => CodeVersions.IsPlatform(change.Name));
        var platform = byPlatform[true]
            .Select(change =>
                $"{change.Name} changed from {change.Before ?? "an unrecorded version"} to {change.After}"
            );

        // An edit also changes what is reached, but that is its consequence.
        var edited = byPlatform[false].Where(change => change is { Before: not null, After: not null });
        var code = edited.Select(change => $"{Describe(change.Name)} changed");
        return platform.Concat(byPlatform[false].Any() ? code.DefaultIfEmpty("it depends on other code") : []);
    }

    /// <summary>What an entry of a code version stands for.</summary>
    public static string Describe(string name) =>
        CodeUnit.TypeOf(name) switch
        {
            null => CodeVersions.IsPlatform(name) ? name : $"assembly {name}",
            CodeUnit.ModuleType => $"a resource, attribute or initialiser of {CodeUnit.AssemblyOf(name)}",
            var type => $"type {type}",
        };
}
