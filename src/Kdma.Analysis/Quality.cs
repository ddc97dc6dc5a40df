namespace Kdma.Analysis;

/// <summary>How good a front is, with both objectives scaled by the range of the reference front.</summary>
/// <param name="Gd">
/// The root of the summed squared distances to the reference, over the front's size. Lower is better.
/// </param>
/// <param name="MeanGd">The mean distance from the front to the reference. Lower is better.</param>
/// <param name="Igd">The mean distance from the reference to the front. Lower is better.</param>
/// <param name="IgdPlus">As <paramref name="Igd"/>, counting only the objectives in which the front is worse.</param>
/// <param name="Spread">Deb's Δ; 1 for a single point. Lower is better.</param>
/// <param name="Hypervolume">The area dominated up to (1.1, 1.1). Higher is better.</param>
public readonly record struct Quality(
    double Gd,
    double MeanGd,
    double Igd,
    double IgdPlus,
    double Spread,
    double Hypervolume
);
