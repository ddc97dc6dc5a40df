namespace Kdma.Greedy;

/// <summary>When the beam search has its turn, and for how long. Chosen on generated instances.</summary>
internal static class BeamShares
{
    /// <summary>The iterated greedy first has so much of the budget to share out the jobs.</summary>
    public const double BeforeSeveralFactories = 0.55;

    /// <summary>Of the rest.</summary>
    public const double ForSeveralFactories = 0.55;

    // With fewer, the iterated greedy orders a factory just as well.
    private const int LeastJobsPerFactory = 30;

    // The more jobs there are for each machine, the further the beam search is ahead of the iterated greedy.
    private const double ByJobsPerMachine = 0.16;
    private const double Least = 0.4;
    private const double Most = 0.8;

    /// <summary>With one factory, it comes first.</summary>
    public static double ForOneFactory(PreparedShop shop) =>
        Math.Clamp(ByJobsPerMachine * shop.Jobs / shop.Machines, Least, Most);

    public static bool HelpsSeveralFactories(PreparedShop shop) =>
        shop.Factories > 1 && shop.Jobs >= LeastJobsPerFactory * shop.Factories;
}
