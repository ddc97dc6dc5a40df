using System.Runtime.CompilerServices;

namespace Kdma.Search.Tuned;

/// <summary>A member and its score, ordered by makespan, then carbon, then age.</summary>
internal readonly record struct ScoredMember(long Makespan, double Carbon, int Member) : IComparable<ScoredMember>
{
    // Unlike && and ||, & and | take no branch.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Precedes(in ScoredMember other)
    {
        var winsOnCarbonOrAge = (Carbon < other.Carbon) | ((Carbon == other.Carbon) & (Member < other.Member));
        return (Makespan < other.Makespan) | ((Makespan == other.Makespan) & winsOnCarbonOrAge);
    }

    public int CompareTo(ScoredMember other)
    {
        if (Precedes(other))
        {
            return -1;
        }

        return other.Precedes(this) ? 1 : 0;
    }
}
