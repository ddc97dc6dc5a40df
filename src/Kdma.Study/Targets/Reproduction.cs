using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Kdma.Pipeline;
using Kdma.Shared;

namespace Kdma.Study;

/// <summary>Runs stages into the cache, then publishes them together, so that a failed call changes no result.</summary>
internal sealed class Reproduction
{
    private const string LastRunName = "last-run.json";

    private readonly Session session;
    private readonly IReadOnlyList<Stage> asked;
    private readonly Runner runner;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly OrderedDictionary<Stage, StageTally> done = [];

    /// <param name="asked">The stages that were named. <c>--force</c> applies to these, not to what they need.</param>
    public Reproduction(Session session, IEnumerable<Stage> asked)
    {
        (this.session, this.asked) = (session, [.. asked]);
        if (this.asked.All(session.Planning.IsStored))
        {
            throw new BadInputException("--from-results runs no searches, so it cannot run this stage; name tables, figures or the whole study");
        }

        IExecutor executor = new LocalExecutor(session.Store, session.Options.Threads);
        if (session.Options.Executor == Executor.Slurm)
        {
            Slurm.CheckInstalled();
            executor = new SlurmExecutor(
                session.Store, session.Study.Slurm, Worker.Describe(session), Worker.Command, session.Options.Force, executor, session.Terminal);
        }

        // The user's own files are read here, so that a bad one stops the call before any work.
        Stages.Where(stage => stage.Name == StageKinds.Instances).ToList().ForEach(stage => session.Planning.StepsOf(stage));
        session.Lock();
        Stages.Select(session.FolderOf).Distinct().ToList().ForEach(folder => Manifest.Read(folder));
        runner = new Runner(session.Resolver, session.Staleness, executor, session.Terminal, session.Parallelism);
    }

    /// <summary>The stages asked for and what they need, in order.</summary>
    public IEnumerable<Stage> Stages => asked.SelectMany(stage => stage.WithNeeds()).Distinct().OrderBy(session.Study.Stages.ToList().IndexOf);

    private string LastRun => Path.Combine(session.Folder, LastRunName);

    private (int Computed, int Cached) Totals =>
        (done.Values.Sum(tally => tally.Computed), done.Values.Sum(tally => tally.Cached));

    /// <summary>The stages that a target names: all of the study for <c>Reproduce</c>.</summary>
    public static IEnumerable<Stage> Named(Session session, string? target) =>
        target is null || target.Equals("Reproduce", StringComparison.OrdinalIgnoreCase) ? session.Study.Reproduce
        : [session.Study.Find(target) ?? throw new BadInputException(Spelling.Unknown("stage", target, session.Study.Stages.Select(stage => stage.Name)))];

    public static int Run(Session session, string? target)
    {
        var reproduction = new Reproduction(session, Named(session, target));
        reproduction.RunAll();
        return reproduction.Publish();
    }

    public void RunAll() => Stages.ToList().ForEach(Run);

    public void Run(Stage stage)
    {
        if (session.Planning.IsStored(stage))
        {
            return;
        }

        var steps = session.Planning.StepsOf(stage);
        using var folder = session.EnterForInputs();
        var tally = done[stage] = runner.Run(stage.Name, steps, session.Options.Force && asked.Contains(stage));
        session.History.Record(stage.Name, [.. steps.Select(step => session.Resolver.JobOf(step)!)]);
        session.Terminal.Note($"{stage.Name,-18}{tally.Computed,6} computed{tally.Cached,6} cached{StageProgress.Duration(tally.Seconds),10}");
    }

    public int Publish()
    {
        // A benchmark stage publishes alone: what it needed from the study stays in the cache.
        var published = done.Keys.Where(stage => !stage.Kind.InReproduce || asked.Any(each => each.Kind.InReproduce)).GroupBy(session.FolderOf).ToList();
        var freshClone = !File.Exists(LastRun);
        using var swap = new FileSwap();
        foreach (var folder in published)
        {
            var files = folder.ToDictionary(stage => stage.Name, stage => session.FilesOf(stage)!);
            Publisher.Prepare(swap, folder.Key, files, IsDeclared, freshClone, session.Terminal.Note);
        }

        swap.Write(session.Folder, LastRunName, stream => stream.Write(DescribeCall()));
        swap.Commit();

        var (computed, cached) = Totals;
        Console.WriteLine($"Computed {computed} steps and took {cached} from the cache, in {StageProgress.Duration(clock.Elapsed.TotalSeconds)}.");
        foreach (var folder in published)
        {
            var places = folder.SelectMany(stage => session.FilesOf(stage)!).CountBy(blob => blob.Name.Split('/')[0]);
            Console.WriteLine($"In {Session.Shown(folder.Key)}: {string.Join(", ", places.Select(place => Path.HasExtension(place.Key) ? place.Key : $"{place.Key}/ ({place.Value})"))}");
        }

        return StudyHost.Done;
    }

    /// <summary>Writes <c>last-run.json</c>, the only file that holds timings and the environment.</summary>
    public (int Computed, int Cached) RecordCall()
    {
        PendingFile.Write(LastRun, DescribeCall());
        return Totals;
    }

    private bool IsDeclared(string stage) => session.Study.Find(stage) is not null;

    private byte[] DescribeCall()
    {
        using var process = Process.GetCurrentProcess();
        return StoredJson.ToBytes(new
        {
            Totals.Computed,
            Totals.Cached,
            Seconds = Math.Round(clock.Elapsed.TotalSeconds, 2),
            CpuSeconds = Math.Round(process.TotalProcessorTime.TotalSeconds, 2),
            PeakMegabytes = process.PeakWorkingSet64 >> 20,
            Stages = done.Values,
            Environment = new
            {
                Kdma = Release.Version,
                Runtime = RuntimeInformation.FrameworkDescription,
                Platform = RuntimeInformation.RuntimeIdentifier,
                VectorBits = Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : Vector128.IsHardwareAccelerated ? 128 : 0,
                session.Options.Threads,
                Executor = session.Options.Executor.ToString().ToLowerInvariant(),
            },
        });
    }
}
