using Kdma.Scheduling;
using Kdma.Search;

namespace Kdma.Fixtures;

public enum Pace
{
    Slow,
    VeryFast,
    Halting,
}

/// <summary>
/// Has a parameter of every type, each with one right value. Its schedule is better the more of them are right.
/// </summary>
public sealed class Tunable : IAlgorithm
{
    public long Salt { get; init; }

    public string Version { get; init; } = "";

    public Pace Pace { get; init; }

    public bool Restart { get; init; }

    public double Horizon { get; init; }

    public decimal Share { get; init; }

    public IEnumerable<Solution> Search(SearchRun run)
    {
        bool[] right =
        [
            Salt == 9_007_199_254_740_993,
            Version == "1.10",
            Pace == Pace.VeryFast,
            Restart,
            double.IsPositiveInfinity(Horizon),
            Share == 0.1000000000000000000001m,
        ];

        // With every wrong value, another job crowds into the first factory, which delays the end.
        var instance = run.Instance;
        var crowded = (instance.Jobs / 2) + right.Count(isRight => !isRight);
        var jobs = Enumerable.Range(0, instance.Jobs).ToArray();
        return [run.Score(new Schedule([jobs[..crowded], jobs[crowded..]]))];
    }
}
