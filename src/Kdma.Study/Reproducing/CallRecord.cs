using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Kdma.Pipeline;
using Kdma.Scheduling;

namespace Kdma.Study;

/// <summary>What a call did, for <c>last-run.json</c>: the only file that holds timings and the environment.</summary>
internal sealed class CallRecord(Session session)
{
    public const string FileName = "last-run.json";

    private const int PlacesOfSeconds = 2;
    private const int BytesPerMegabyte = 1024 * 1024;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly List<StageTally> stages = [];

    public int Computed => stages.Sum(tally => tally.Computed);

    public int Cached => stages.Sum(tally => tally.Cached);

    public double Seconds => clock.Elapsed.TotalSeconds;

    public string FilePath => Path.Combine(session.Folder, FileName);

    public void Add(StageTally tally) => stages.Add(tally);

    public void Write() => PendingFile.Write(FilePath, ToJson());

    public byte[] ToJson()
    {
        using var process = Process.GetCurrentProcess();
        var environment = new
        {
            Kdma = Release.Version,
            Runtime = RuntimeInformation.FrameworkDescription,
            Platform = RuntimeInformation.RuntimeIdentifier,
            VectorBits = WidestVectorBits(),
            session.Options.Threads,
            Executor = session.Options.Executor.ToString().ToLowerInvariant(),
        };
        var call = new
        {
            Computed,
            Cached,
            Seconds = Portable.Round(Seconds, PlacesOfSeconds),
            CpuSeconds = Portable.Round(process.TotalProcessorTime.TotalSeconds, PlacesOfSeconds),
            PeakMegabytes = process.PeakWorkingSet64 / BytesPerMegabyte,
            Stages = stages,
            Environment = environment,
        };
        return StoredJson.ToBytes(call);
    }

    private static int WidestVectorBits()
    {
        if (Vector512.IsHardwareAccelerated)
        {
            return 512;
        }

        if (Vector256.IsHardwareAccelerated)
        {
            return 256;
        }

        return Vector128.IsHardwareAccelerated ? 128 : 0;
    }
}
