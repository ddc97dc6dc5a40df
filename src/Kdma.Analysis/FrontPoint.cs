namespace Kdma.Analysis;

/// <summary>A point in objective space. Both objectives are minimised.</summary>
/// <param name="Makespan">The makespan, in any unit.</param>
/// <param name="Carbon">The carbon, total or avoidable: a constant offset changes no indicator.</param>
public readonly record struct FrontPoint(double Makespan, double Carbon);
