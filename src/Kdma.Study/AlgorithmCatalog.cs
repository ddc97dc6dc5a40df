using Kdma.Greedy;
using Kdma.Search;

namespace Kdma.Study;

/// <summary>The built-in algorithms, by the names that <c>pipeline.yaml</c> and <c>kdma solve</c> use.</summary>
public static class AlgorithmCatalog
{
    private static readonly BuiltInAlgorithm[] Entries =
    [
        new("kdma", "KDMA", () => new KdmaAlgorithm()),
        new("nsga2", "NSGA-II", () => new Nsga2()),
        new("moead", "MOEA/D", () => new Moead()),
        new("wasfga", "WASF-GA", () => new WasfGa()),
        new("greedy", "Iterated greedy", () => new IteratedGreedy()),
    ];

    /// <summary>The names.</summary>
    public static IReadOnlyList<string> Names { get; } = [.. Entries.Select(entry => entry.Name)];

    /// <summary>The algorithm of this name, with its default parameters.</summary>
    /// <exception cref="ArgumentException">There is none.</exception>
    public static IAlgorithm Create(string name) =>
        Find(name)?.Create()
        ?? throw new ArgumentException($"unknown algorithm '{name}'; choose from {string.Join(", ", Names)}");

    internal static string NameOf(Type type) => Entries.Single(entry => entry.Create().GetType() == type).Name;

    internal static string TitleOf(string name) => Find(name)?.Title ?? name;

    private static BuiltInAlgorithm? Find(string name) => Entries.FirstOrDefault(entry => entry.Name == name);

    private sealed record BuiltInAlgorithm(string Name, string Title, Func<IAlgorithm> Create);
}
