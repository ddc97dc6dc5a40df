namespace Kdma.Search;

/// <summary>Everything that chance decides about one child.</summary>
/// <param name="Mother">The member that the child starts as a copy of.</param>
/// <param name="Father">The member that gives the matched substring.</param>
/// <param name="Substring">Empty without crossover.</param>
/// <param name="Swap">Of a position with itself without mutation.</param>
internal readonly record struct Mating(int Mother, int Father, Substring Substring, GeneSwap Swap);

/// <summary>The positions from the start up to, but not including, the end.</summary>
internal readonly record struct Substring(int Start, int End);

/// <summary>The two positions that a mutation swaps.</summary>
internal readonly record struct GeneSwap(int First, int Second);
