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
    private string[] asked = [];
    private Reproduction? reproduction;
    private int exitCode;
    private ExceptionDispatchInfo? failure;

    private OtherTarget[] OtherTargets =>
        [
            new("Status", TargetDescription.Status.ForCake, () => Status.Run(session)),
            new("Verify", TargetDescription.Verify.ForCake, () => Verification.Run(session)),
            new("Diff", TargetDescription.Diff.ForCake, () => Diff.Run(session, against)),
            new("Archive", TargetDescription.Archive.ForCake, () => Archive.Run(session)),
            new("Prune", TargetDescription.Prune.ForCake, () => Prune.Run(session)),
            new("Speed", "Runs the benchmarks", () => Speed.Run(speedSections, session.Cancellation)),
        ];

    /// <param name="names">The targets to run.</param>
    /// <param name="listing">A Cake flag that lists targets instead, such as <c>--tree</c>.</param>
    public int Run(string[] names, string? listing)
    {
        asked = [.. names.Select(KnownName).Distinct()];
        var cake = new CakeHost().ConfigureServices(services =>
        {
            services.AddSingleton(this);
            services.AddSingleton<IFrostingTask, Declaration>();
            services.AddSingleton<ICakeReportPrinter, NoReport>();
        });
        var cakeCode = cake.Run(listing is null ? ["--verbosity=quiet"] : [listing]);

        // Frosting would turn every failure into exit code 255.
        failure?.Throw();
        return cakeCode != 0 ? ExitCode.Failed : exitCode;
    }

    public void Register(ICakeEngine engine)
    {
        var whole = AddTask(engine, Reproduction.TargetName, "Runs the whole study", RunWholeStudy);
        DependOn(whole, session.Study.Reproduce);
        foreach (var stage in session.Study.Stages)
        {
            var task = AddTask(engine, stage.Name, stage.Kind.Description, () => RunStages([stage]));
            DependOn(task, exclusive ? stage.WithNeeds().SkipLast(1) : stage.Needs);
        }

        foreach (var target in OtherTargets)
        {
            AddTask(engine, target.Name, target.Description, () => RunOther(target));
        }

        // One task depends on all that were asked for, so that what they share runs once. Stages come first.
        var all = AddTask(engine, "Default", "Runs the targets that were asked for", Publish);
        foreach (var name in asked.OrderBy(IsOtherTarget))
        {
            all.IsDependentOn(name);
        }
    }

    /// <summary>A target's name as it is declared, whichever case it was given in.</summary>
    private string KnownName(string name)
    {
        string[] known =
        [
            Reproduction.TargetName,
            .. session.Study.Stages.Select(stage => stage.Name),
            .. OtherTargets.Select(target => target.Name),
        ];
        return known.FirstOrDefault(each => each.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw new BadInputException(Spelling.Unknown("target", name, known));
    }

    private CakeTaskBuilder AddTask(ICakeEngine engine, string name, string description, Action action) =>
        engine.RegisterTask(name).Description(description).Does(() => Guarded(action));

    private bool IsOtherTarget(string name) => OtherTargets.Any(target => target.Name == name);

    private bool IsNamed(Stage stage) => asked.Contains(stage.Name);

    private void DependOn(CakeTaskBuilder task, IEnumerable<Stage> needs)
    {
        foreach (var need in needs.Where(need => !exclusive || IsNamed(need)))
        {
            task.IsDependentOn(need.Name);
        }
    }

    private void RunWholeStudy() => RunStages(session.Study.Reproduce);

    private void RunStages(IEnumerable<Stage> stages)
    {
        reproduction ??= StartReproduction();
        foreach (var stage in stages)
        {
            reproduction.Run(stage);
        }
    }

    private Reproduction StartReproduction()
    {
        var stages = asked.Where(name => !IsOtherTarget(name)).SelectMany(name => Reproduction.Named(session, name));
        var allowed = exclusive ? session.Study.Stages.Where(IsNamed).ToList() : null;
        return new Reproduction(session, stages, allowed);
    }

    private void RunOther(OtherTarget target)
    {
        Publish();
        exitCode = Math.Max(exitCode, target.Run());
    }

    private void Publish()
    {
        reproduction?.Publish();
        reproduction = null;
    }

    /// <summary>Keeps the first failure from Frosting, and does nothing after it.</summary>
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

    /// <summary>A target that is neither a stage nor <c>Reproduce</c>.</summary>
    private sealed record OtherTarget(string Name, string Description, Func<int> Run);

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
