namespace Kdma.Files.Tables;

/// <summary>Tries each reading of a doubt on the file, so that a message offers only flags that work.</summary>
internal static class Doubts
{
    // A reading may lead to further doubts. This many reads find a way through any sheet that a person would keep, and
    // bound the time that a senseless one takes.
    private const int MostReadsPerReading = 12;
    private const int MostReadings = 12;

    /// <summary>Reads, and turns a doubt into its error.</summary>
    public static T Settle<T>(ReadOptions options, Func<ReadOptions, T> read)
    {
        try
        {
            return read(options);
        }
        catch (DoubtException doubt)
        {
            throw Explain(doubt, options, settled => read(settled));
        }
    }

    public static InputException Explain(DoubtException doubt, ReadOptions options, Action<ReadOptions> read)
    {
        List<Reading> working = [];
        List<FailedReading> failed = [];
        foreach (var reading in doubt.Readings.Take(MostReadings))
        {
            if (reading.AddTo(options) is not { } settled)
            {
                continue;
            }

            var readsLeft = MostReadsPerReading;
            if (FaultOf(settled, doubt, read, ref readsLeft) is { } fault)
            {
                failed.Add(new FailedReading(reading, fault));
            }
            else
            {
                working.Add(reading);
            }
        }

        if (working.Count == 0)
        {
            return failed.Count > 0 ? failed[0].Fault : doubt.Doubt;
        }

        return WithReadings(doubt.Doubt, working, failed);
    }

    /// <summary>Null if the file reads with these options, or leads to a doubt of which some reading does.</summary>
    private static InputException? FaultOf(
        ReadOptions options,
        DoubtException previous,
        Action<ReadOptions> read,
        ref int readsLeft
    )
    {
        readsLeft--;
        try
        {
            read(options);
            return null;
        }
        catch (InputException fault)
        {
            return fault;
        }
        catch (DoubtException next) when (next.Message == previous.Message)
        {
            return next.Doubt;
        }
        catch (DoubtException next)
        {
            InputException? first = null;
            foreach (var reading in next.Readings.Take(MostReadings))
            {
                if (readsLeft <= 0 || reading.AddTo(options) is not { } settled)
                {
                    continue;
                }

                var fault = FaultOf(settled, next, read, ref readsLeft);
                if (fault is null)
                {
                    return null;
                }

                first ??= fault;
            }

            return first ?? next.Doubt;
        }
    }

    private static InputException WithReadings(InputException doubt, List<Reading> working, List<FailedReading> failed)
    {
        List<string> lines = [$"{doubt.Cause}."];

        // The reading that the user means may be one with a mistyped cell.
        var faulty = failed.Find(each => each.Fault.Line > 0 && each.Fault.Message != doubt.Message);
        if (faulty is not null)
        {
            var fault = faulty.Fault;
            lines.Add($"If {faulty.Reading.Meaning}, mend line {fault.Line}, column {fault.Column}: {fault.Cause}.");
        }

        lines.Add(working.Count > 1 ? "Add one of these:" : "If this is what you mean, add it:");
        var width = working.Max(reading => reading.Typed.Length);
        lines.AddRange(working.Select(reading => $"  {reading.Typed.PadRight(width)}    # {reading.Meaning}"));
        return new InputException(doubt.File, doubt.Line, doubt.Column, string.Join('\n', lines), doubt.Sheet);
    }

    private sealed record FailedReading(Reading Reading, InputException Fault);
}
