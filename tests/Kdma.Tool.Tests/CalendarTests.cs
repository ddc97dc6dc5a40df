using Kdma.Files.Calendar;
using NodaTime;

namespace Kdma.Tool.Tests;

public class CalendarTests
{
    private const int Hour = 3600;

    [Theory]
    [InlineData("Europe/Berlin", "2026-03-28", 7)]
    [InlineData("Europe/Berlin", "2026-10-24", 9)]
    [InlineData("Europe/Berlin", "2026-10-17", 8)]
    [InlineData("America/New_York", "2026-03-07", 7)]
    [InlineData("Australia/Lord_Howe", "2026-04-04", 8.5)]
    public void A_night_shift_lasts_as_long_as_the_clocks_make_it(string zone, string saturday, double hours)
    {
        var calendar = Of($"{saturday}T12:00", zone, "Sat 22:00-06:00");
        var night = calendar.PeriodsUntil(20 * Hour).First();
        Assert.Equal(hours, (night.Until - night.From).TotalHours);
        Assert.Equal(new LocalTime(6, 0), calendar.EndAt(night.WorkUntilEnd).InZone(calendar.Zone).TimeOfDay);
        Assert.Equal(new LocalTime(22, 0), calendar.StartAt(night.WorkUntilEnd).InZone(calendar.Zone).TimeOfDay);
    }

    // The check asks the local clock, quarter by quarter, whether a shift is on.
    [Fact]
    public void Working_time_counts_the_quarter_hours_in_shifts_across_both_clock_changes()
    {
        var random = new Rng(1);
        for (var round = 0; round < 200; round++)
        {
            var start = (round % 2 == 0 ? new LocalDate(2026, 3, 24) : new LocalDate(2026, 10, 20)).PlusDays(
                random.Next(5)
            );
            var holiday = start.PlusDays(random.Next(8));

            // A shift's edge within the hour that the clocks repeat has no single place on the clock.
            int Edge() => (3 + random.Next(23)) % 24;
            var (from, until) = (Edge(), Edge());
            var calendar = Of(
                $"{start:uuuu-MM-dd}T{9 + random.Next(12):00}:15",
                "Europe/Berlin",
                $"Tue-Sun {from}-{until}",
                $"{holiday:uuuu-MM-dd}"
            );
            bool Begins(LocalDate day) => day.DayOfWeek != IsoDayOfWeek.Monday && day != holiday;
            bool IsOn(LocalDateTime time) =>
                from < until
                    ? Begins(time.Date) && time.Hour >= from && time.Hour < until
                    : (Begins(time.Date) && time.Hour >= from) || (Begins(time.Date.PlusDays(-1)) && time.Hour < until);

            long work = 0;
            var quarter = Duration.FromMinutes(15);
            for (var now = calendar.Start; now < calendar.Start + Duration.FromDays(9); now += quarter)
            {
                Assert.Equal(work, calendar.WorkingTimeAt(now));
                if (IsOn(now.InZone(calendar.Zone).LocalDateTime))
                {
                    Assert.Equal(now, calendar.StartAt(work));
                    work += Hour / 4;
                    Assert.Equal(now + quarter, calendar.EndAt(work));
                }
            }
        }
    }

    [Theory]
    [InlineData("Mon-Fri 06:00-22:00", 80)]
    [InlineData("mon-fri 6-14, 14:30-22; Sat 06.00–12.00", 83.5)]
    [InlineData("Mon,Wed 08:00-16:00 Sunday 00:00-24:00", 40)]
    [InlineData("Fri-Mon 22:00-06:00", 32)]
    [InlineData("06:00-14:00; Sat 12:00-16:00", 58)]
    [InlineData("daily 06:00-06:00", 168)]
    public void Shifts_add_up_to_a_week_s_hours(string shifts, double hours)
    {
        var calendar = Of("2026-01-07T00:00", "UTC", shifts);
        Assert.Equal(hours * Hour, calendar.WorkingTimeAt(calendar.Start + Duration.FromDays(7)));
        Assert.Equal(-hours * Hour * 30, calendar.WorkingTimeAt(calendar.Start - Duration.FromDays(7 * 30)));
    }

    [Theory]
    [InlineData("2026-03-29T02:30", "Europe/Berlin", null, null, "skip '2026-03-29T02:30'")]
    [InlineData(
        "2026-10-25T02:30",
        "Europe/Berlin",
        null,
        null,
        "write 2026-10-25T02:30:00+02:00 or 2026-10-25T02:30:00+01:00"
    )]
    [InlineData("03/04/2026", null, null, null, "day or the month first")]
    [InlineData("2026-02-30", null, null, null, "is no date")]
    [InlineData("2026-03-02", "berlin", null, null, "the nearest name is Europe/Berlin")]
    [InlineData("2026-03-02", null, "Mon-Fri", null, "the hours are missing")]
    [InlineData("2026-03-02", null, "Mon-Fry 6-22", null, "'Fry' is neither")]
    [InlineData("2026-03-02", null, "Mon 6-25", null, "25 is no time of day")]
    [InlineData("2026-03-02", null, "Mon 6am-2pm", null, "'6am-2pm' is neither")]
    [InlineData("2026-03-02", null, null, "2026-03-06..2026-03-04", "neither a whole day")]
    [InlineData(null, null, "Mon 6-22", null, "needs the plan's start")]
    public void A_slip_is_named(string? start, string? zone, string? shifts, string? holidays, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Of(start, zone, shifts, holidays)).Message);

    [Theory]
    [InlineData("2026-03-14", null)]
    [InlineData("2026/3/14 7:05", "07:05")]
    [InlineData("20260314", null)]
    [InlineData("14.03.2026 19:05:00", "19:05")]
    [InlineData("14.3.26", null)]
    [InlineData("Sa. 14.03.2026, 14 Uhr", "14:00")]
    [InlineData("14/03/2026 14h30", "14:30")]
    [InlineData("3/14/2026 12:30 AM", "00:30")]
    [InlineData("14-Mar-26", null)]
    [InlineData("14. März 2026", null)]
    [InlineData("14 de marzo de 2026", null)]
    [InlineData("Saturday, March 14, 2026 2:00 pm", "14:00")]
    [InlineData("Mar 14, 2026", null)]
    [InlineData("2026年3月14日", null)]
    [InlineData("2026. 3. 14.", null)]
    public void Dates_are_read_as_people_write_them(string text, string? time)
    {
        var date = WrittenDate.Parse(text);
        Assert.Equal(new LocalDate(2026, 3, 14), date.DayFirst ?? date.MonthFirst);
        Assert.False(date.IsAmbiguous);
        Assert.Equal(
            time,
            date.Seconds is { } seconds ? ClockText.Time(new LocalDateTime().PlusSeconds(seconds)) : null
        );
    }

    private static WorkCalendar Of(string start, string zone, string shifts, string holidays = null) =>
        new CalendarSettings()
            .Under(
                new ReadOptions
                {
                    Start = start,
                    TimeZone = zone,
                    Shifts = shifts,
                    Holidays = holidays,
                }
            )
            .ToCalendar(order: null, []);
}
