using System.Numerics;
using System.Runtime.Intrinsics;
using Kdma.Greedy.Tuned;
using Kdma.Scheduling;

namespace Kdma.Greedy;

/// <summary>
/// Iterated greedy for the least carbon under a deadline, with every candidate retimed. Given the deadline the factories
/// are independent, so a step touches two at most. Being late is priced, not forbidden: a late plan may belong on the front.
/// </summary>
internal sealed class CarbonSearch<T>(Shop shop, Timetabler<T> timetabler, Rng random, Meter meter, Archive found)
    where T : unmanaged, IBinaryInteger<T>
{
    private const double Temperature = 0.3, OneFactoryChance = 0.3;

    private Line[] lines = [];

    /// <summary>Searches until the meter stops, and returns the best sequences for this deadline.</summary>
    public int[][] Improve(int[][] start, long deadline)
    {
        var best = start;
        if (!Begin(best, Math.Clamp(deadline, 0, shop.Horizon)))
        {
            return best;
        }

        double loss = 0, leastLoss = 0, temperature = Temperature * shop.GapCarbon;
        while (!meter.Stopped)
        {
            var (first, second) = random.NextTwo(lines.Length);
            second = random.Chance(OneFactoryChance) ? first : second;
            var (one, other, before) = (lines[first], lines[second], Cost(first, second));
            if (Rebuild(first, second))
            {
                found.Offer(lines);
                var change = Cost(first, second) - before;
                if (random.Accepts(change, temperature))
                {
                    (best, leastLoss) = (loss += change) < leastLoss ? (Array.ConvertAll(lines, line => line.Jobs), loss) : (best, leastLoss);
                    continue;
                }
            }

            (lines[first], lines[second]) = (one, other);
        }

        return best;
    }

    // A factory may stretch to the deadline, which closes more gaps, or finish as early as it can, which keeps the other
    // machines waiting less. The search keeps to whichever suits its start.
    private bool Begin(int[][] sequences, long deadline)
    {
        if (!meter.Pay(2 * shop.Operations))
        {
            return false;
        }

        // Carbon moves in steps of a whole switch. The small prices slope those steps toward sequences with time to spare.
        var unit = shop.GapCarbon / shop.MeanTime;
        timetabler.Aim = new Aim(deadline, PerLateTick: unit * (3 << random.Next(5)), PerTick: unit / 10, PerStrainTick: unit);
        Line[] tight = new Line[sequences.Length], stretched = new Line[sequences.Length];
        (timetabler.Deadlines[0], timetabler.Deadlines[1]) = (T.Zero, T.CreateTruncating(deadline));
        for (var factory = 0; factory < sequences.Length; factory++)
        {
            timetabler.Time(sequences[factory], shop.NoJob, 2);
            (tight[factory], stretched[factory]) = (new(sequences[factory], timetabler[0]), new(sequences[factory], timetabler[1]));
        }

        var stretches = shop.Retiming && Plan.ScoreOf(stretched).AvoidableCarbon <= Plan.ScoreOf(tight).AvoidableCarbon + shop.GapCarbon;
        lines = stretches ? stretched : tight;
        Array.Fill(timetabler.Deadlines, T.CreateTruncating(stretches ? deadline : 0));
        return true;
    }

    // Takes a few jobs out of the two factories, which may be one, and puts each back where it costs least.
    private bool Rebuild(int first, int second)
    {
        var jobs = lines[first].Jobs.Length + (first == second ? 0 : lines[second].Jobs.Length);
        Span<(int Job, int Position)> taken = stackalloc (int, int)[Math.Min(jobs, (first == second ? 1 : 2) + random.Next(3))];
        for (var count = 0; count < taken.Length; count++)
        {
            ref var line = ref lines[lines[second].Jobs.Length == 0 || (count % 2 == 0 && lines[first].Jobs.Length > 0) ? first : second];
            var position = random.Next(line.Jobs.Length);
            taken[count] = (line.Jobs[position], position);
            line = line with { Jobs = line.Jobs.Without(position) };
        }

        if (first != second && !(Refresh(first) && Refresh(second)))
        {
            return false;
        }

        foreach (var (job, position) in taken)
        {
            var (factory, best) = (first, Try(first, job, position));
            if (first != second && Try(second, job, position) is var rival
                && rival.Timing.Cost - lines[second].Timing.Cost < best.Timing.Cost - lines[first].Timing.Cost)
            {
                (factory, best) = (second, rival);
            }

            lines[factory] = new Line(lines[factory].Jobs.With(job, best.Place), best.Timing);
        }

        return meter.Pay(1);
    }

    private bool Refresh(int factory)
    {
        var jobs = lines[factory].Jobs;
        if (!meter.Pay((long)jobs.Length * shop.Machines))
        {
            return false;
        }

        timetabler.Time(jobs, shop.NoJob, 1);
        lines[factory] = new Line(jobs, timetabler[0]);
        return true;
    }

    // Tries every place or, in a long sequence, the job's old position and a random run of others.
    private (int Place, Timing Timing) Try(int factory, int job, int position)
    {
        var jobs = lines[factory].Jobs;
        int places = jobs.Length + 1, lanes = Math.Min(places, Vector512<T>.Count);
        if (!meter.Pay((long)lanes * places * shop.Machines))
        {
            return default;
        }

        for (int lane = 0, place = random.Next(places); lane < lanes; lane++, place = place + 1 == places ? 0 : place + 1)
        {
            timetabler.Places[lane] = T.CreateTruncating(lanes < places && lane == lanes - 1 ? Math.Min(position, jobs.Length) : place);
        }

        timetabler.Time(jobs, job, lanes);
        return (int.CreateTruncating(timetabler.Places[timetabler.Cheapest]), timetabler[timetabler.Cheapest]);
    }

    private double Cost(int first, int second) => lines[first].Timing.Cost + (first == second ? 0 : lines[second].Timing.Cost);
}
