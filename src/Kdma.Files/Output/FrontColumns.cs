using Kdma.Files.Calendar;
using NodaTime;

namespace Kdma.Files.Output;

/// <summary>A column of the front's table, with each point's value as a workbook stores it.</summary>
internal sealed record FrontColumn(string Heading, XlsxLook Look, Func<int, object> Value)
{
    public string Text(int point) =>
        Value(point) switch
        {
            double share when Look == XlsxLook.Percent => Trade.Percent(share),
            double carbon => PlanWording.Kilograms(carbon),
            decimal time => Wording.Number(time),
            LocalDateTime moment => ClockText.Moment(moment),
            var other => $"{other}",
        };
}

/// <summary>
/// The front's table, for the terminal, the page and the workbook. A shop has only the columns that apply to it.
/// </summary>
internal sealed class FrontColumns(TradeOff tradeOff)
{
    private readonly PlanClock clock = tradeOff.Clock;

    /// <summary>Each share stands beside what it is a share of.</summary>
    public FrontColumn[] ForPlan =>
        [Number, .. Times, .. TimeLost, Carbon, CarbonSaved, Avoidable, FactoriesUsed, Marks];

    public FrontColumn[] ForTerminal =>
        [Number, .. Times, Carbon, Avoidable, FactoriesUsed, .. TimeLost, CarbonSaved, Marks];

    private static FrontColumn Number => new("No.", XlsxLook.Number, point => point + 1);

    private IEnumerable<FrontColumn> Times
    {
        get
        {
            FrontColumn makespan = new(clock.Heading("Makespan"), XlsxLook.Number, point => Time(Makespan(point)));
            FrontColumn[] finish = clock.HasDates
                ? [new("Done by", XlsxLook.Moment, point => clock.EndCell(Makespan(point)))]
                : [];
            FrontColumn[] tardiness = tradeOff.Instance.HasDueDates
                ? [new(clock.Heading("Tardiness"), XlsxLook.Number, point => Time(tradeOff.Tardiness[point]))]
                : [];
            return tradeOff.ByTardiness ? [.. tardiness, makespan, .. finish] : [makespan, .. finish, .. tardiness];
        }
    }

    // The least tardiness is often 0, of which there are no shares.
    private FrontColumn[] TimeLost =>
        tradeOff.ByTardiness
            ? []
            : [new(Trade.TimeHeading, XlsxLook.Percent, point => Trade.Of(tradeOff, point).TimeShare)];

    private FrontColumn Carbon =>
        new("Carbon (kg)", XlsxLook.Kilograms, point => tradeOff.Instance.TotalCarbon(AvoidableOf(point)));

    private FrontColumn CarbonSaved =>
        new(Trade.CarbonHeading, XlsxLook.Percent, point => Trade.Of(tradeOff, point).CarbonShare);

    private FrontColumn Avoidable => new("Avoidable (kg)", XlsxLook.Kilograms, point => AvoidableOf(point));

    private FrontColumn FactoriesUsed =>
        new("Factories used", XlsxLook.Number, point => tradeOff.Points[point].FactoriesUsed);

    private FrontColumn Marks => new("", XlsxLook.Text, point => string.Join(", ", tradeOff.Marks(point)));

    private decimal Time(long ticks) => tradeOff.Instance.ToTime(ticks);

    private long Makespan(int point) => tradeOff.Points[point].Score.Makespan;

    private double AvoidableOf(int point) => tradeOff.Points[point].Score.AvoidableCarbon;
}
