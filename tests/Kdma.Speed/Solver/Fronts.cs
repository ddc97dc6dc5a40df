using System.Diagnostics;
using System.Globalization;
using Kdma.Files;
using Kdma.Greedy;
using Kdma.Scheduling;
using Kdma.Search;

namespace Kdma.Speed;

/// <summary>The solver's fronts against other libraries', and on a large instance.</summary>
internal static class Fronts
{
    private const string Peers = "tests/Data/peers";
    private const int Seeds = 5;

    public static void ReportPeers()
    {
        Timed.WarmUp(Objective.Both);
        var timed = new Timed();
        Console.WriteLine($"The worst of {Seeds} seeds, 1 s each. Goals: every point, and from 50 jobs up 35% less.\n");
        Console.WriteLine(
            "| instance | pooled points covered | least makespan: peers, ours "
                + "| avoidable kg at the peers' least makespan: peers, ours | less |\n|---|--:|--:|--:|--:|"
        );
        foreach (
            var rows in File.ReadLines($"{Peers}/pooled-fronts.csv")
                .Skip(1)
                .Select(line => line.Split(','))
                .GroupBy(row => row[0])
        )
        {
            var instance = InstanceReader.Read(InputFile.Load($"{Peers}/{rows.Key}.json")).Instance;
            var pooled = rows.Select(row =>
                    (
                        Makespan: decimal.Parse(row[1], CultureInfo.InvariantCulture),
                        Carbon: double.Parse(row[2], CultureInfo.InvariantCulture)
                    )
                )
                .ToArray();
            var fronts = Enumerable
                .Range(1, Seeds)
                .Select(seed => timed.Solve(instance, TimeSpan.FromSeconds(1), seed: seed))
                .ToArray();
            static double CarbonBy(IReadOnlyList<Solution> front, decimal deadline) =>
                front.LastOrDefault(each => each.Makespan <= deadline)?.Carbon ?? double.PositiveInfinity;

            var covered = fronts.Min(front =>
                pooled.Count(point => CarbonBy(front, point.Makespan) <= point.Carbon + 1e-6)
            );
            var fastest = pooled.MinBy(point => point.Makespan);
            var (theirs, ours) = (
                fastest.Carbon - instance.UnavoidableCarbon,
                fronts.Max(front => CarbonBy(front, fastest.Makespan)) - instance.UnavoidableCarbon
            );
            Console.WriteLine(
                $"| {rows.Key} | {covered} of {pooled.Length} | {fastest.Makespan}, {fronts.Max(front => front[0].Makespan)} "
                    + $"| {theirs:0.0}, {ours:0.0} | {1 - (ours / theirs):0%} |"
            );
        }

        Console.WriteLine($"\n{timed.Share}");
    }

    /// <summary>The peak is the process's, so it is only the solver's when this section runs alone.</summary>
    public static void ReportScale()
    {
        var (instance, timed) = (new InstanceGenerator().Generate(5, 1000, 20, seed: 1), new Timed());
        var front = timed.Solve(instance, TimeSpan.FromSeconds(10));
        using var process = Process.GetCurrentProcess();
        var used = front.Select(each => each.Schedule.Factories.Count(jobs => jobs.Count > 0)).Distinct();
        Console.WriteLine(
            $"{instance.Name}, 10 s: {front.Count} points with {string.Join(", ", used)} factories; "
                + $"peak memory {process.PeakWorkingSet64 >> 20} MB (goal: under 500)."
        );
        Console.WriteLine(
            $"Least makespan {front[0].Makespan} (bound {LowerBounds.Makespan(instance)}), "
                + $"least avoidable carbon {front[^1].Score.AvoidableCarbon:0.0} kg (bound {LowerBounds.AvoidableCarbon(instance):0.0}). {timed.Share}"
        );
    }
}
