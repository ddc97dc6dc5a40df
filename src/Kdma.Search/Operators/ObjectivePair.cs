using System.Runtime.CompilerServices;
using Kdma.Scheduling;

namespace Kdma.Search;

/// <summary>A value for each objective: a point, a weight vector or a scale.</summary>
internal readonly record struct ObjectivePair(double Makespan, double Carbon)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ObjectivePair Of(Score score) => new(score.Makespan, score.AvoidableCarbon);
}
