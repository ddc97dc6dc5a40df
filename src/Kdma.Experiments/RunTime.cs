using Kdma.Scheduling;

namespace Kdma.Experiments;

/// <summary>The seconds that a timed run had, and those that it took. Its row has the place of the run's.</summary>
internal sealed record RunTime(double TimeLimit, double Seconds)
{
    private const int Decimals = 6;

    public static RunTime Of(double limit, TimeSpan taken) => new(limit, Portable.Round(taken.TotalSeconds, Decimals));
}
