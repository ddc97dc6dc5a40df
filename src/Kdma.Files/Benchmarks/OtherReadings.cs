using System.Text;
using Kdma.Files.Tables;

namespace Kdma.Files.Benchmarks;

/// <summary>Lists the flags that would get a text read. Each is tried first, so that none is offered in vain.</summary>
internal sealed class OtherReadings(Source source, string text, ReadOptions options)
{
    /// <summary>A line per way to take the rows, each after a line break; empty if none works.</summary>
    public string ByRows()
    {
        if (options.Rows is not null)
        {
            return "";
        }

        return Offer("--rows jobs", "job after job", options with { Rows = RowsAre.Jobs })
            + Offer("--rows machines", "machine after machine", options with { Rows = RowsAre.Machines });
    }

    public string WithoutSize() =>
        options.Header is null
            ? Offer("--header no", "there is no size, only times", options with { Header = false })
            : "";

    public static string Line(string flags, string meaning) => $"\n  {flags}    # {meaning}";

    public static string Size(long jobs, long machines) =>
        $"{Wording.Count((int)jobs, "job")} on {Wording.Count((int)machines, "machine")}";

    private string Offer(string flags, string meaning, ReadOptions reading)
    {
        if (SizeRead(reading) is { } size)
        {
            return Line(flags, $"{meaning}: {size}");
        }

        var sizeOfFirst = reading.Instance is null ? SizeRead(reading with { Instance = "1" }) : null;
        return sizeOfFirst is null ? "" : Line($"{flags} --instance 1", $"{meaning}: {sizeOfFirst}");
    }

    private string? SizeRead(ReadOptions reading)
    {
        // The other files and values may fit only one reading, which is for the user to see.
        var alone = reading with { Encoding = null, PowerFile = null, MachineFile = null, Energy = new() };
        try
        {
            var instance = InstanceReader
                .Read(new InputFile(source.File, Encoding.UTF8.GetBytes(text)), alone)
                .Instance;
            return Size(instance.Jobs, instance.Machines);
        }
        catch (InputException)
        {
            return null;
        }
    }
}
