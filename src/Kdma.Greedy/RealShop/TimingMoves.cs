using System.Numerics;
using Kdma.Scheduling;

namespace Kdma.Greedy;

/// <summary>
/// Moves that shift, split and merge stints, on one machine or on several alike. Their distances follow from the shop's
/// own times, so a finer time unit makes the search no longer.
/// </summary>
internal sealed class TimingMoves(WorkingPlan plan, Rng random)
{
    // Chosen on generated shops.
    private const double ChanceOfLandmark = 0.25;
    private const double ChanceOfLongShift = 0.25;
    private const double ChanceOfSplitNearEnd = 0.3;
    private const double ChanceOfSplitInPlace = 0.3;
    private const int RowsNearEnd = 4;
    private const int RowsHandedOver = 2;

    // A random shift is at least this share of the mean processing time.
    private const double FinestShift = 1.0 / 64;

    // Each as often as it should be drawn.
    private static readonly Kind[] Kinds =
    [
        Kind.Shift,
        Kind.Shift,
        Kind.Shift,
        Kind.ShiftWithRest,
        Kind.Split,
        Kind.Split,
        Kind.Split,
        Kind.Merge,
        Kind.HandOver,
        Kind.HandOver,
    ];

    private readonly PricedShop shop = plan.Shop;

    private enum Kind
    {
        Shift,
        ShiftWithRest,
        Split,
        Merge,
        HandOver,
    }

    public void Make(long deadline)
    {
        var place = plan.PlaceOf(random.Next(shop.Instance.Jobs));
        var move = new StintEdit(plan[place.Factory], plan.Edit(place.Factory), place.Row, DrawMachines());
        if (!TryMake(Kinds[random.Next(Kinds.Length)], move, deadline))
        {
            // A lone stint has no neighbour to merge with or to hand over to.
            TryMake(Kind.Split, move, deadline);
        }
    }

    private bool TryMake(Kind kind, StintEdit move, long deadline)
    {
        switch (kind)
        {
            case Kind.Merge:
                return move.Merge(withNext: random.Chance(0.5), keepsLaterTime: random.Chance(0.5));
            case Kind.HandOver:
                return move.HandOver(
                    atEnd: random.Chance(0.5),
                    EitherWay(Spread(1, RowsHandedOver)),
                    keepsTheRest: random.Chance(0.5)
                );
            case Kind.ShiftWithRest:
                move.ShiftWithRest(DrawShift(move, deadline), withLater: random.Chance(0.5));
                return true;
            case Kind.Shift:
                move.Shift(DrawShift(move, deadline));
                return true;
            default:
                var atRow = move with { Row = RowToSplit(move) };
                atRow.Split(DrawPause(move, deadline), movesEarlierPart: random.Chance(0.5));
                return true;
        }
    }

    // A delay passes down the route and an advance up it, so a stint often needs those machines to move with it.
    private Range DrawMachines()
    {
        const int Choices = 5;
        var machine = random.Next(shop.Machines);
        return random.Next(Choices) switch
        {
            0 => ..shop.Machines,
            1 => machine..shop.Machines,
            2 => ..(machine + 1),
            _ => machine..(machine + 1),
        };
    }

    private int RowToSplit(StintEdit move)
    {
        if (!random.Chance(ChanceOfSplitNearEnd))
        {
            return move.Row;
        }

        var rows = (int)Spread(1, RowsNearEnd);
        return Math.Clamp(random.Chance(0.5) ? rows : move.Before.Count - rows, 0, move.Before.Count - 1);
    }

    private long DrawPause(StintEdit move, long deadline)
    {
        if (random.Chance(ChanceOfSplitInPlace))
        {
            return 0;
        }

        var switchTicks = shop.Waits[move.Machines.Start].SwitchTicks;
        var isJustSwitchable = switchTicks < deadline && random.Chance(ChanceOfLandmark);
        return isJustSwitchable ? switchTicks + 1 : Spread(Math.Max(1, (long)shop.MeanTime / 2), deadline / 3);
    }

    private long DrawShift(StintEdit move, long deadline)
    {
        var toLandmark = random.Chance(ChanceOfLandmark) ? DistanceToLandmark(move, deadline) : 0;
        if (toLandmark != 0 && Math.Abs(toLandmark) <= deadline)
        {
            return toLandmark;
        }

        var finest = Math.Max(1, (long)(FinestShift * shop.MeanTime));
        return EitherWay(Spread(finest, random.Chance(ChanceOfLongShift) ? deadline / 2 : (long)(2 * shop.MeanTime)));
    }

    /// <summary>To a time at which the stint's price changes its slope, or jumps.</summary>
    private long DistanceToLandmark(StintEdit move, long deadline)
    {
        var (factory, machine) = (move.Before, move.Machines.Start.Value);
        var switchTicks = shop.Waits[machine].SwitchTicks;
        if (switchTicks < deadline && random.Chance(0.5))
        {
            var next = factory.AfterStint(move.Row, machine);
            return next < factory.Count && random.Chance(0.5)
                ? factory.GapBefore(next, machine) - (switchTicks + 1)
                : switchTicks + 1 - factory.GapBefore(factory.FirstOfStint(move.Row, machine), machine);
        }

        var step = shop.Curves[factory.Factory].Step;
        var time = random.Chance(0.5) ? factory.Start(move.Row, machine) : factory.End(move.Row, machine);
        return random.Chance(0.5) ? step - (time % step) : -(time % step);
    }

    private long EitherWay(long distance) => random.Chance(0.5) ? distance : -distance;

    /// <summary>From the least to about twice the most, with each doubling equally likely.</summary>
    private long Spread(long least, long most)
    {
        var lowest = least << random.Next(BitOperations.Log2((ulong)(most / least)) + 1);
        return lowest + (long)(random.NextDouble() * lowest);
    }
}
