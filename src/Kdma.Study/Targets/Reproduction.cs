using Kdma.Experiments;
using Kdma.Outside;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>
/// Runs stages into the cache, then publishes them together, so that a failed call changes no result.
/// </summary>
internal sealed class Reproduction
{
    public const string TargetName = "Reproduce";

    private readonly Session session;
    private readonly IReadOnlyList<Stage> asked;
    private readonly IReadOnlyList<Stage>? exclusive;
    private readonly Runner runner;
    private readonly CallRecord call;
    private readonly List<Stage> done = [];

    /// <param name="asked">The stages that were named. <c>--force</c> applies to these, not to what they need.</param>
    /// <param name="exclusive">With <c>--exclusive</c>, the stages that may run. The others must be cached.</param>
    public Reproduction(Session session, IEnumerable<Stage> asked, IReadOnlyList<Stage>? exclusive = null)
    {
        this.session = session;
        this.asked = [.. asked];
        this.exclusive = exclusive;
        call = new CallRecord(session);
        if (this.asked.All(session.Planning.IsStored))
        {
            throw new BadInputException(
                "--from-results runs no searches, so it cannot run this stage; name tables, figures or the whole study"
            );
        }

        var inFlight = new StepsInFlight(TimeProvider.System);
        var executor = ChooseExecutor(session, inFlight);
        CheckPlan();
        session.Lock();
        CheckManifests();
        CheckPrograms();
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

    /// <summary>The stages that a target names: all of the study for <c>Reproduce</c>.</summary>
    public static IEnumerable<Stage> Named(Session session, string? target)
    {
        var study = session.Study;
        if (target is null || target.Equals(TargetName, StringComparison.OrdinalIgnoreCase))
        {
            return study.Reproduce;
        }

        if (study.Find(target) is not { } named)
        {
            throw new BadInputException(Spelling.Unknown("stage", target, study.Stages.Select(stage => stage.Name)));
        }

        return [named];
    }

    public static int Run(Session session, string? target)
    {
        var reproduction = new Reproduction(session, Named(session, target));
        reproduction.RunAll();
        reproduction.Publish();
        return ExitCode.Done;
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

            RunSteps(each);
        }
    }

    public void Publish()
    {
        // A benchmark stage publishes alone: what it needed from the study stays in the cache.
        var askedForStudy = asked.Any(stage => stage.Kind.InReproduce);
        Publishing.Publish(session, done.Where(stage => askedForStudy || !stage.Kind.InReproduce), call);
    }

    /// <summary>Writes <c>last-run.json</c> alone, for a call that publishes nothing.</summary>
    public void RecordCall() => call.Write();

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

    // A bad file of the user's stops the call before any work, and so does a budget that fails on some class. A stage
    // that waits for the calibration's winners can be planned only later.
    private void CheckPlan()
    {
        foreach (var stage in StagesPlannedAtOnce())
        {
            session.Planning.StepsOf(stage);
        }
    }

    // So does a missing program that is certain to be needed here. Verify starts no timed run.
    private void CheckPrograms()
    {
        if (session.Options.Executor != Executor.Local)
        {
            return;
        }

        foreach (var step in StagesPlannedAtOnce().SelectMany(session.Planning.StepsOf))
        {
            if (
                step is { IsTimed: false, Computation: RunAlgorithm { Algorithm: CommandAlgorithm command } }
                && session.Resolver.OutputsOf(step) is null
            )
            {
                command.FindProgram();
            }
        }
    }

    private IEnumerable<Stage> StagesPlannedAtOnce()
    {
        static bool WaitsForWinners(Stage stage) => stage.WithNeeds().Any(need => need.Body.TakesWinners);

        return Stages.Where(stage => !stage.Kind.Derived && !WaitsForWinners(stage));
    }

    // A manifest of a newer format stops the call before any work.
    private void CheckManifests()
    {
        foreach (var folder in Stages.Select(session.FolderOf).Distinct())
        {
            Manifest.Read(folder);
        }
    }

    private void RunSteps(Stage stage)
    {
        var steps = session.Planning.StepsOf(stage);
        NoteFewerThreads(steps);
        using var folder = session.EnterForInputs();
        var force = session.Options.Force && asked.Contains(stage) && MayRun(stage);
        var tally = runner.Run(stage.Name, steps, force);
        done.Add(stage);
        call.Add(tally);
        Job[] jobs = [.. steps.Select(step => session.Resolver.JobOf(step)!)];
        if (!jobs.Any(session.Resolver.IsAdopted))
        {
            session.History.Record(stage.Name, jobs);
        }

        var took = StageProgress.Duration(tally.Seconds);
        session.Terminal.Progress($"{stage.Name, -18}{tally.Computed, 6} computed{tally.Cached, 6} cached{took, 10}");
    }

    private void NoteFewerThreads(IReadOnlyList<Step> steps)
    {
        var atOnce = LocalExecutor.StepsAtOnce(steps, session.Options.Threads);
        if (atOnce < session.Options.Threads && session.Options.Executor == Executor.Local)
        {
            session.Planning.NoteOnce(
                $"Timed runs need a core each, so they run {atOnce} at a time and not {session.Options.Threads}."
            );
        }
    }

    private bool IsOutstanding(Stage stage) => !done.Contains(stage) && !session.Planning.IsStored(stage);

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
}
