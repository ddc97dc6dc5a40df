using Kdma.Scheduling;

namespace Kdma.Greedy;

/// <summary>What waiting costs on a machine.</summary>
/// <param name="IdlePower">In kW.</param>
/// <param name="SwitchCarbon">In kg.</param>
/// <param name="SwitchTicks">Only a longer gap may be switched off.</param>
internal readonly record struct WaitPrices(double IdlePower, double SwitchCarbon, long SwitchTicks);

/// <summary>One job on one machine.</summary>
/// <param name="Length">In ticks.</param>
/// <param name="Power">In kW.</param>
internal readonly record struct PricedOperation(double Length, double Power);

/// <summary>An instance as the annealing prices it. It agrees with the reference evaluator up to rounding.</summary>
internal sealed class PricedShop
{
    // A flat emission is a series of one step that never ends.
    private const long ForEver = long.MaxValue;

    public PricedShop(CarbonModel model, bool retiming)
    {
        var instance = model.Instance;
        Instance = instance;
        Machines = instance.Machines;
        Retiming = retiming;
        OuterWaitsCount = model.Rules.IdleWindow == IdleWindow.Factory;
        Ticks = instance.AllTicks.ToArray();
        var powers = instance.Energy.ProcessingPower.SelectMany(row => row).Select(Portable.ToDouble);
        Operations = [.. Ticks.Zip(powers, (ticks, power) => new PricedOperation(ticks, power))];
        var jobs = Enumerable.Range(0, instance.Jobs);
        Releases = [.. jobs.Select(job => (double)instance.ReleaseTicks(job))];
        Dues = [.. jobs.Select(job => instance.DueTicks(job) ?? ShopLimit.None)];
        Waits = [.. Enumerable.Range(0, Machines).Select(machine => WaitPricesOf(model, machine))];
        Curves = CurvesOf(instance);
        MeanTime = Math.Max(1, Ticks.Average());

        // The sum of all tardiness must stay within a long.
        LatestEnd = Math.Max(instance.Horizon, Math.Min(Limits.TotalTicks / 2, long.MaxValue / 4 / instance.Jobs));
        var switchable = Waits.Where(wait => wait.SwitchTicks != CarbonModel.Never);
        LongestSwitch = Math.Min(LatestEnd, switchable.Select(wait => wait.SwitchTicks + 1).DefaultIfEmpty().Max());

        var cleanness = Enumerable.Range(0, instance.Factories).ToDictionary(factory => factory, MeanAtFirst);
        FactoriesByCleanness = [.. cleanness.Keys.OrderBy(factory => cleanness[factory]).Take(instance.Jobs)];
        CarbonScale = CarbonOfTypicalMove();
    }

    public Instance Instance { get; }

    public int Machines { get; }

    /// <summary>Whether operations may start later than they could.</summary>
    public bool Retiming { get; }

    public bool OuterWaitsCount { get; }

    /// <summary>The processing times, job by job.</summary>
    public long[] Ticks { get; }

    /// <summary>Job by job.</summary>
    public PricedOperation[] Operations { get; }

    public double[] Releases { get; }

    /// <summary>A job without a due date has one that it cannot miss.</summary>
    public long[] Dues { get; }

    public WaitPrices[] Waits { get; }

    /// <summary>By factory. Those that are alike share one.</summary>
    public EmissionCurve[] Curves { get; }

    public double MeanTime { get; }

    /// <summary>No deadline is later.</summary>
    public long LatestEnd { get; }

    /// <summary>The shortest gap in which any machine that can be switched off may be.</summary>
    public long LongestSwitch { get; }

    /// <summary>The cleanest first, and no more than there are jobs.</summary>
    public int[] FactoriesByCleanness { get; }

    /// <summary>About what one change to a schedule gains or loses, in kg.</summary>
    public double CarbonScale { get; }

    public bool MayDelay(ShopLimit limit) => Retiming && !limit.ForbidsDelays;

    /// <summary>The most whole ticks that fit into a time.</summary>
    public long TicksUpTo(decimal time) =>
        (long)decimal.Floor(Math.Clamp(time, -1, Instance.ToTime(LatestEnd)) * Instance.TicksPerUnit);

    private static WaitPrices WaitPricesOf(CarbonModel model, int machine)
    {
        var instance = model.Instance;
        var ticks = (long)decimal.Floor(instance.Energy.SwitchTime[machine] * instance.TicksPerUnit);
        var carbon = Portable.ToDouble(instance.Energy.SwitchEmission[machine]);
        return new WaitPrices(model.IdlePower[machine], carbon, model.Rules.Switching ? ticks : CarbonModel.Never);
    }

    private static EmissionCurve[] CurvesOf(Instance instance)
    {
        if (instance.Grid is not { } grid)
        {
            var perTick = Portable.ToDouble(instance.Energy.ElectricityEmission) / instance.TicksPerHour;
            return [.. Enumerable.Repeat(new EmissionCurve([perTick], ForEver), instance.Factories)];
        }

        EmissionCurve CurveOf(GridSeries series) =>
            new([.. series.Values.Select(dose => dose * grid.KilogramsPerDose)], series.Step);

        GridSeries[] byFactory = [.. Enumerable.Range(0, instance.Factories).Select(factory => grid[factory])];
        var curves = byFactory.Distinct().ToDictionary(series => series, CurveOf);
        return [.. byFactory.Select(series => curves[series])];
    }

    // Over the time that one factory would need for all the work.
    private double MeanAtFirst(int factory)
    {
        var span = (long)(MeanTime * (Instance.Jobs + Machines));
        return Curves[factory].Reader.Until(span) / span;
    }

    // Moving an operation to another hour, and opening a gap of half its length.
    private double CarbonOfTypicalMove()
    {
        const int Samples = 64;
        var span = MeanTime * (Instance.Jobs + Machines);
        double[] rates =
        [
            .. from curve in Curves.Distinct()
            from sample in Enumerable.Range(0, Samples)
            select curve.At((long)(span * sample / Samples)),
        ];
        var mean = rates.Average();
        var deviation = rates.Average(rate => Math.Abs(rate - mean));
        var work = Operations.Average(each => each.Length * each.Power);

        double OfGap(WaitPrices wait)
        {
            var idling = wait.IdlePower * mean * MeanTime / 2;
            return wait.SwitchTicks < MeanTime / 2 ? Math.Min(idling, wait.SwitchCarbon) : idling;
        }

        return (work * deviation) + Waits.Average(OfGap);
    }
}
