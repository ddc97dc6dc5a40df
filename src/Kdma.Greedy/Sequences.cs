namespace Kdma.Greedy;

/// <summary>Changed copies of a job sequence.</summary>
internal static class Sequences
{
    /// <summary>Without the job at a position; the same jobs if the position is the end.</summary>
    public static int[] Without(this int[] jobs, int position) =>
        position == jobs.Length ? jobs : [.. jobs.AsSpan(0, position), .. jobs.AsSpan(position + 1)];

    /// <summary>With a job put in at a position, or at the end if that comes first.</summary>
    public static int[] With(this int[] jobs, int job, int position)
    {
        position = Math.Min(position, jobs.Length);
        return [.. jobs.AsSpan(0, position), job, .. jobs.AsSpan(position)];
    }

    /// <summary>Gives each further job to the end of the factory with the least work. It times nothing.</summary>
    public static int[][] Deal(int[][] sequences, ReadOnlySpan<int> jobs, long[] work)
    {
        var dealt = Array.ConvertAll(sequences, sequence => new List<int>(sequence));
        var loads = new long[sequences.Length];
        for (var factory = 0; factory < loads.Length; factory++)
        {
            loads[factory] = sequences[factory].Sum(job => work[job]);
        }

        foreach (var job in jobs)
        {
            var factory = Array.IndexOf(loads, loads.Min());
            dealt[factory].Add(job);
            loads[factory] += work[job];
        }

        return Array.ConvertAll(dealt, sequence => sequence.ToArray());
    }

    public static int[][] Empty(int factories)
    {
        var sequences = new int[factories][];
        Array.Fill(sequences, []);
        return sequences;
    }
}
