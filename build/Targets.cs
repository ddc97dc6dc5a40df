using System.Runtime.ExceptionServices;
using Cake.Core;
using Cake.Core.Diagnostics;
using Cake.Frosting;
using Kdma.Pipeline;
using Kdma.Study;
using Microsoft.Extensions.DependencyInjection;

namespace Kdma.Build;

/// <summary>The Cake targets: one for each stage of pipeline.yaml, and those that work on the whole study.</summary>
/// <param name="exclusive">
/// Cake's <c>--exclusive</c>. It is applied here, since Cake itself is only ever asked for <c>Default</c>.
/// </param>
internal sealed class Targets(Session session, string against, string? speedSections, bool exclusive)
{
    private const string Reproduce = "Reproduce";

    private string[] asked = [];
    private Reproduction? reproduction;
    private int exitCode;
    private ExceptionDispatchInfo? failure;

    private (string Name, string Description, Func<int> Run)[] Tools =>
        [
            ("Status", "Says what would run, and why", () => Status.Run(session)),
            ("Verify", "Compares what this code computes with the published manifest", () => Verification.Run(session)),
            ("Diff", "Prints, as Markdown, which numbers and verdicts moved", () => Diff.Run(session, against)),
            ("Archive", "Writes the replication package", () => Archive.Run(session)),
            ("Prune", "Drops cache entries that no profile uses", () => Prune.Run(session)),
            ("Speed", "Runs the benchmarks", () => Speed.Run(speedSections, session.Cancellation)),
        ];

    /// <param name="names">The targets to run.</param>
    /// <param name="listing">A Cake flag that lists targets instead, such as <c>--tree</c>.</param>
    public int Run(string[] names, string? listing)
    {
        string[] known =
        [
            Reproduce,
            .. session.Study.Stages.Select(stage => stage.Name),
            .. Tools.Select(tool => tool.Name),
        ];
        asked =
        [
            .. names
                .Select(name =>
                    known.FirstOrDefault(each => each.Equals(name, StringComparison.OrdinalIgnoreCase))
                    ?? throw new BadInputException(Spelling.Unknown("target", name, known))
                )
                .Distinct(),
        ];

        var cake = new CakeHost().ConfigureServices(services =>
            services
                .AddSingleton(this)
                .AddSingleton<IFrostingTask, Declaration>()
                .AddSingleton<ICakeReportPrinter, NoReport>()
        );
        var cakeCode = cake.Run(listing is null ? ["--verbosity=quiet"] : [listing]);

        // Frosting would turn every failure into exit code 255.
        failure?.Throw();
        return cakeCode != 0 ? StudyHost.Failed : exitCode;
    }

    public void Register(ICakeEngine engine)
    {
        var whole = engine
            .RegisterTask(Reproduce)
            .Description("Runs the whole study")
            .Does(() => Guarded(() => RunStages(session.Study.Reproduce)));
        foreach (var stage in session.Study.Stages)
        {
            var task = engine
                .RegisterTask(stage.Name)
                .Description(stage.Kind.Description)
                .Does(() => Guarded(() => RunStages([stage])));
            DependOn(task, exclusive ? stage.WithNeeds().SkipLast(1) : stage.Needs);
        }

        DependOn(whole, session.Study.Reproduce);
        foreach (var (name, description, run) in Tools)
        {
            engine
                .RegisterTask(name)
                .Description(description)
                .Does(() =>
                    Guarded(() =>
                    {
                        Publish();
                        exitCode = Math.Max(exitCode, run());
                    })
                );
        }

        // One task depends on all that were asked for, so that what they share runs once. Stages come first.
        var all = engine.RegisterTask("Default").Description("Runs the targets that were asked for");
        foreach (var name in asked.OrderBy(IsTool))
        {
            all.IsDependentOn(name);
        }

        all.Does(() => Guarded(Publish));
    }

    private bool IsTool(string name) => Tools.Any(tool => tool.Name == name);

    private bool IsNamed(Stage stage) => asked.Contains(stage.Name);

    private void DependOn(CakeTaskBuilder task, IEnumerable<Stage> needs)
    {
        foreach (var need in needs.Where(need => !exclusive || IsNamed(need)))
        {
            task.IsDependentOn(need.Name);
        }
    }

    private void RunStages(IEnumerable<Stage> stages)
    {
        reproduction ??= new Reproduction(
            session,
            asked.Where(name => !IsTool(name)).SelectMany(name => Reproduction.Named(session, name)),
            exclusive ? [.. session.Study.Stages.Where(IsNamed)] : null
        );
        foreach (var stage in stages)
        {
            reproduction.Run(stage);
        }
    }

    private void Publish()
    {
        reproduction?.Publish();
        reproduction = null;
    }

    private void Guarded(Action action)
    {
        try
        {
            if (failure is null)
            {
                action();
            }
        }
        catch (Exception error)
        {
            failure = ExceptionDispatchInfo.Capture(error);
        }
    }

    // Standard output belongs to the targets: Diff's Markdown is piped into a pull request.
    private sealed class NoReport : ICakeReportPrinter
    {
        public void Write(CakeReport report) { }

        public void WriteStep(string name, Verbosity verbosity) { }

        public void WriteLifeCycleStep(string name, Verbosity verbosity) { }

        public void WriteSkippedStep(string name, Verbosity verbosity) { }
    }

    // Frosting builds its tasks before it reads the engine's, so a task's constructor can register more.
    [TaskName("Declaration")]
    [TaskDescription("Turns pipeline.yaml into these targets")]
    private sealed class Declaration : FrostingTask
    {
        public Declaration(ICakeEngine engine, Targets targets) => targets.Register(engine);
    }
}
