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
    private readonly IReadOnlyList<Stage>? exclusive;
    private readonly Runner runner;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly OrderedDictionary<Stage, StageTally> done = [];

    /// <param name="asked">The stages that were named. <c>--force</c> applies to these, not to what they need.</param>
    /// <param name="exclusive">With <c>--exclusive</c>, the stages that may run. The others must be cached.</param>
    public Reproduction(Session session, IEnumerable<Stage> asked, IReadOnlyList<Stage>? exclusive = null)
    {
        this.session = session;
        this.asked = [.. asked];
        this.exclusive = exclusive;
        if (this.asked.All(session.Planning.IsStored))
        {
            throw new BadInputException(
                "--from-results runs no searches, so it cannot run this stage; name tables, figures or the whole study"
            );
        }

        var inFlight = new StepsInFlight(TimeProvider.System);
        var executor = ChooseExecutor(session, inFlight);

        // The user's own files are read here, so that a bad one stops the call before any work.
        foreach (var stage in Stages.Where(stage => stage.Name == StageKinds.Instances))
        {
            session.Planning.StepsOf(stage);
        }

        // So does a manifest of a newer format.
        session.Lock();
        foreach (var folder in Stages.Select(session.FolderOf).Distinct())
        {
            Manifest.Read(folder);
        }

        runner = new Runner(
            session.Resolver,
            session.Staleness,
            executor,
            session.Terminal,
            inFlight,
            session.Parallelism
        );
    }

    /// <summary>The stages asked for and what they need, in order.</summary>
    public IEnumerable<Stage> Stages =>
        asked.SelectMany(stage => stage.WithNeeds()).Distinct().OrderBy(session.Study.Stages.ToList().IndexOf);

    private string LastRun => Path.Combine(session.Folder, LastRunName);

    private (int Computed, int Cached) Totals =>
        (done.Values.Sum(tally => tally.Computed), done.Values.Sum(tally => tally.Cached));

    /// <summary>The stages that a target names: all of the study for <c>Reproduce</c>.</summary>
    public static IEnumerable<Stage> Named(Session session, string? target) =>
        target is null || target.Equals("Reproduce", StringComparison.OrdinalIgnoreCase)
            ? session.Study.Reproduce
            :
            [
                session.Study.Find(target)
                    ?? throw new BadInputException(
                        Spelling.Unknown("stage", target, session.Study.Stages.Select(stage => stage.Name))
                    ),
            ];

    public static int Run(Session session, string? target)
    {
        var reproduction = new Reproduction(session, Named(session, target));
        reproduction.RunAll();
        return reproduction.Publish();
    }

    public void RunAll()
    {
        foreach (var stage in Stages)
        {
            Run(stage);
        }
    }

    /// <summary>Brings a stage up to date, after those that it needs. Each is done once.</summary>
    public void Run(Stage stage)
    {
        foreach (var each in stage.WithNeeds().Where(IsOutstanding))
        {
            if (!MayRun(each) && session.FilesOf(each) is null)
            {
                throw NotCached();
            }

            var steps = session.Planning.StepsOf(each);
            using var folder = session.EnterForInputs();
            var force = session.Options.Force && asked.Contains(each) && MayRun(each);
            var tally = runner.Run(each.Name, steps, force);
            done[each] = tally;
            session.History.Record(each.Name, [.. steps.Select(step => session.Resolver.JobOf(step)!)]);
            var took = StageProgress.Duration(tally.Seconds);
            session.Terminal.Progress(
                $"{each.Name, -18}{tally.Computed, 6} computed{tally.Cached, 6} cached{took, 10}"
            );
        }
    }

    public int Publish()
    {
        // A benchmark stage publishes alone: what it needed from the study stays in the cache.
        var published = done
            .Keys.Where(stage => !stage.Kind.InReproduce || asked.Any(each => each.Kind.InReproduce))
            .GroupBy(session.FolderOf)
            .ToList();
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
        Console.WriteLine(
            $"Computed {computed} steps and took {cached} from the cache, in {StageProgress.Duration(clock.Elapsed.TotalSeconds)}."
        );
        foreach (var folder in published)
        {
            var places = folder.SelectMany(stage => session.FilesOf(stage)!).CountBy(blob => blob.Name.Split('/')[0]);
            Console.WriteLine(
                $"In {Session.Shown(folder.Key)}: {string.Join(", ", places.Select(place => Path.HasExtension(place.Key) ? place.Key : $"{place.Key}/ ({place.Value})"))}"
            );
        }

        return StudyHost.Done;
    }

    /// <summary>Writes <c>last-run.json</c>, the only file that holds timings and the environment.</summary>
    public (int Computed, int Cached) RecordCall()
    {
        PendingFile.Write(LastRun, DescribeCall());
        return Totals;
    }

    private static IExecutor ChooseExecutor(Session session, StepsInFlight inFlight)
    {
        var local = new LocalExecutor(session.Store, session.Options.Threads, inFlight);
        if (session.Options.Executor == Executor.Local)
        {
            return local;
        }

        new Slurm(session.Study.Slurm, session.Terminal).CheckInstalled();
        return new SlurmExecutor(
            session.Store,
            session.Study.Slurm,
            Worker.Describe(session),
            Worker.Command,
            session.Options.Force,
            local,
            session.Terminal,
            inFlight
        );
    }

    private bool IsOutstanding(Stage stage) => !done.ContainsKey(stage) && !session.Planning.IsStored(stage);

    private bool MayRun(Stage stage) => exclusive is null || exclusive.Contains(stage);

    private PipelineException NotCached()
    {
        List<string> lines = ["--exclusive runs only what is named, and these stages are not up to date in the cache:"];
        foreach (var stage in Stages.Where(stage => IsOutstanding(stage) && !MayRun(stage)))
        {
            var steps = session.Planning.StepsOf(stage);
            var stale = steps.Where(step => session.Resolver.OutputsOf(step) is null).ToList();
            if (stale.Count > 0)
            {
                var reason = session.Staleness.Reasons(stale[0])[0];
                lines.Add($"  {stage.Name}: {stale.Count} of {steps.Count} steps to run ({reason})");
            }
        }

        lines.Add("Name them too, or leave out --exclusive. Nothing was published.");
        return new PipelineException(string.Join('\n', lines));
    }

    private bool IsDeclared(string stage) => session.Study.Find(stage) is not null;

    private byte[] DescribeCall()
    {
        using var process = Process.GetCurrentProcess();
        return StoredJson.ToBytes(
            new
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
                    VectorBits = Vector512.IsHardwareAccelerated ? 512
                    : Vector256.IsHardwareAccelerated ? 256
                    : Vector128.IsHardwareAccelerated ? 128
                    : 0,
                    session.Options.Threads,
                    Executor = session.Options.Executor.ToString().ToLowerInvariant(),
                },
            }
        );
    }
}
