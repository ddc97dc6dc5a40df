using Kdma.Files.Calendar;
using NodaTime;

namespace Kdma.Files.Output;

/// <summary>A place on a time axis, in ticks, and its label.</summary>
internal readonly record struct AxisMark(decimal Ticks, string Label);

/// <summary>Marks an axis of working time at round times of day. The page's script has its twin in time.js.</summary>
internal static class ClockMarks
{
    // In minutes. Longer distances take some of the days.
    private static readonly int[] Steps = [1, 5, 15, 30, 60, 120, 180, 360, 720, NodaConstants.MinutesPerDay];

    /// <summary>At most about so many. Each names its day, unless the one before it did.</summary>
    public static IEnumerable<AxisMark> Of(PlanClock clock, long ticks, int count)
    {
        var end = clock.Seconds(ticks);
        var least = Math.Max(1, end / count);
        var step =
            NodaConstants.SecondsPerMinute
            * Steps.FirstOrDefault(minutes => minutes * NodaConstants.SecondsPerMinute >= least, Steps[^1]);
        var previous = -least;
        LocalDate? day = null;
        foreach (var piece in clock.Pieces(ticks))
        {
            var intoStep = piece.Local.TickOfDay / NodaConstants.TicksPerSecond % step;
            for (var round = piece.From - intoStep; round < piece.Until && round <= end; round += step)
            {
                // A shift's beginning is marked too. A round time just before it would take its place.
                var time = Math.Max(round, piece.From);
                var crowdsNext = time > piece.From && piece.Until - time < least && piece.Until <= end;
                if (time - previous >= least && !crowdsNext)
                {
                    var local = piece.Local.PlusSeconds(time - piece.From);
                    yield return new AxisMark(
                        clock.Ticks(time),
                        (local.Date == day ? "" : $"{ClockText.Day(local)} ") + ClockText.Time(local)
                    );
                    (previous, day) = (time, local.Date);
                }
            }
        }
    }
}
