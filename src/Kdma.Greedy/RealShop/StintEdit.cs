namespace Kdma.Greedy;

/// <summary>Changes the stints that one row lies in, on some machines.</summary>
/// <param name="Before">The factory as it is timed now.</param>
/// <param name="After">Its copy, which is changed.</param>
/// <param name="Row">The row.</param>
/// <param name="Machines">The machines.</param>
internal readonly record struct StintEdit(FactoryPlan Before, FactoryPlan After, int Row, Range Machines)
{
    public void Shift(long by)
    {
        for (var machine = Machines.Start.Value; machine < Machines.End.Value; machine++)
        {
            ShiftStintOf(Row, machine, by);
        }
    }

    /// <summary>Shifts the row's stint and all later ones, or all earlier ones.</summary>
    public void ShiftWithRest(long by, bool withLater)
    {
        var (from, until) = withLater ? (Row, Before.Count) : (0, Row + 1);
        for (var machine = Machines.Start.Value; machine < Machines.End.Value; machine++)
        {
            for (var row = from; row < until; row = Before.AfterStint(row, machine))
            {
                ShiftStintOf(row, machine, by);
            }
        }
    }

    /// <summary>Puts a pause before the row. One of no length lets each part start as early as it can.</summary>
    public void Split(long pause, bool movesEarlierPart)
    {
        for (var machine = Machines.Start.Value; machine < Machines.End.Value; machine++)
        {
            if (movesEarlierPart)
            {
                After.Hold(Row, machine, Before.Start(Row, machine));
                ShiftStintOf(Row, machine, -pause);
            }
            else
            {
                After.Hold(Row, machine, pause == 0 ? 0 : Before.Start(Row, machine) + pause);
            }
        }
    }

    /// <returns>Whether any machine has such a neighbour.</returns>
    public bool Merge(bool withNext, bool keepsLaterTime)
    {
        var hasMerged = false;
        for (var machine = Machines.Start.Value; machine < Machines.End.Value; machine++)
        {
            if (Border(machine, withNext) is not { } border)
            {
                continue;
            }

            hasMerged = true;
            After.Join(border, machine);
            if (keepsLaterTime)
            {
                ShiftStintOf(border - 1, machine, Before.GapBefore(border, machine));
            }
        }

        return hasMerged;
    }

    /// <summary>Moves the border with a neighbouring stint by some rows.</summary>
    /// <param name="atEnd">Whether it is the border with the next stint.</param>
    /// <param name="rows">Positive to hand operations to the earlier stint.</param>
    /// <param name="keepsTheRest">
    /// Whether the later stint keeps the times of its other operations, or its start.
    /// </param>
    /// <returns>Whether any machine has such a border.</returns>
    public bool HandOver(bool atEnd, long rows, bool keepsTheRest)
    {
        var hasMoved = false;
        for (var machine = Machines.Start.Value; machine < Machines.End.Value; machine++)
        {
            if (Border(machine, atEnd) is not { } border)
            {
                continue;
            }

            hasMoved = true;
            After.Join(border, machine);
            var moved = (int)Math.Max(0, border + rows);
            if (moved < Before.Count)
            {
                var gap = moved < border ? Before.GapBefore(border, machine) : 0;
                After.Hold(
                    moved,
                    machine,
                    keepsTheRest ? Before.Start(moved, machine) + gap : Before.Start(border, machine)
                );
            }
        }

        return hasMoved;
    }

    private void ShiftStintOf(int row, int machine, long by)
    {
        var first = Before.FirstOfStint(row, machine);
        After.Hold(first, machine, Before.Start(first, machine) + by);
    }

    /// <summary>
    /// The first row of the later of two stints; null if the row's stint has no neighbour on that side.
    /// </summary>
    private int? Border(int machine, bool atEnd)
    {
        var row = atEnd ? Before.AfterStint(Row, machine) : Before.FirstOfStint(Row, machine);
        return row > 0 && row < Before.Count ? row : null;
    }
}
