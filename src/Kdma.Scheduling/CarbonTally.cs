namespace Kdma.Scheduling;

/// <summary>The parts of a schedule's avoidable carbon, in kg.</summary>
/// <param name="Processing">What work emits above the grid's lowest value.</param>
/// <param name="Idle">Waiting while powered, and setups.</param>
/// <param name="Switching">Switching off and on.</param>
/// <param name="Total">Their sum, rounded once.</param>
internal readonly record struct AvoidableCarbon(double Processing, double Idle, double Switching, double Total);

/// <summary>
/// Adds up what a timetable draws, and prices it. Evaluators that add the operations in the same order get equal bits.
/// </summary>
internal sealed class CarbonTally(CarbonModel model)
{
    private readonly EmissionGrid? grid = model.Instance.Grid;
    private readonly long[] switches = new long[model.Instance.Machines];

    // Idling is counted in ticks at a flat emission, and as a dose under a grid. Setups have sums of their own, so
    // that it makes no difference whether they are added before the gaps or among them.
    private readonly long[] idleTicks = new long[model.Instance.Machines];
    private readonly double[] idleDose = new double[model.Instance.Machines];
    private readonly double[] setupDose = new double[model.Instance.Machines];

    // In kW, times the dose above the lowest value's.
    private double extraOfWork;

    public void Clear()
    {
        Array.Clear(switches);
        Array.Clear(idleTicks);
        Array.Clear(idleDose);
        Array.Clear(setupDose);
        extraOfWork = 0;
    }

    public void AddWork(Operation work)
    {
        if (grid is not null)
        {
            var extraDose = grid[work.Factory].Dose(work.Start, work.End) - (grid.Lowest * (work.End - work.Start));
            extraOfWork += model.ProcessingPower(work.Job, work.Machine) * extraDose;
        }
    }

    public void AddSetup(int factory, int machine, long start, long end)
    {
        idleTicks[machine] += end - start;
        setupDose[machine] += grid?[factory].Dose(start, end) ?? 0;
    }

    public void AddGap(Gap gap)
    {
        if (gap.SwitchedOff)
        {
            switches[gap.Machine]++;
        }
        else
        {
            idleTicks[gap.Machine] += gap.End - gap.Start;
            idleDose[gap.Machine] += grid?[gap.Factory].Dose(gap.Start, gap.End) ?? 0;
        }
    }

    public AvoidableCarbon Price()
    {
        Span<long> none = stackalloc long[switches.Length];
        var switching = model.Price(none, switches);
        if (grid is null)
        {
            return new AvoidableCarbon(0, model.Price(idleTicks, none), switching, model.Price(idleTicks, switches));
        }

        double idling = 0;
        for (var machine = 0; machine < idleDose.Length; machine++)
        {
            idling += model.IdlePower[machine] * (idleDose[machine] + setupDose[machine]);
        }

        var processing = CarbonModel.Round(extraOfWork * grid.KilogramsPerDose);
        var idle = CarbonModel.Round(idling * grid.KilogramsPerDose);
        return new AvoidableCarbon(processing, idle, switching, CarbonModel.Round(processing + idle + switching));
    }
}
