using System.Globalization;
using Kdma.Scheduling;

namespace Kdma.Greedy.Tests;

/// <summary>Naderi and Ruiz's 420 small instances, for tests marked <see cref="BenchmarkFactAttribute"/>.</summary>
internal static class SmallInstances
{
    private static string Folder => Path.Combine(BenchmarkFactAttribute.Folder, "naderi-ruiz");

    public static IEnumerable<(Instance Instance, long Optimum)> WithOptima() =>
        from row in Repository.Rows(Path.Combine(Folder, "best-known.csv"))
        where row[0].StartsWith("I_", StringComparison.Ordinal)
        select (
            Shops.Load(Path.Combine(Folder, "small", row[0] + ".txt")),
            long.Parse(row[4], CultureInfo.InvariantCulture)
        );
}
