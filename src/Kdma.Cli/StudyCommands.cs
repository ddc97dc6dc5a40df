using System.CommandLine;
using Kdma.Study;

namespace Kdma.Cli;

/// <summary>The commands that work on a study. They run the same code as the Cake targets.</summary>
internal static class StudyCommands
{
    public static IEnumerable<Command> All()
    {
        var flags = new StudyFlags();
        Command OnStudy(string name, string description, Func<Session, ParseResult, int> target)
        {
            var command = new Command(name, description);
            flags.Common.ToList().ForEach(command.Options.Add);
            command.SetAction(parsed => StudyHost.Run(flags.Read(parsed), session => target(session, parsed)));
            return command;
        }

        var init = new Command("init", "Write a pipeline.yaml that declares the paper's study.") { flags.Pipeline };
        init.SetAction(parsed => StudyHost.Guard(_ => Init.Run(parsed.GetRequiredValue(flags.Pipeline))));

        var stage = new Argument<string?>("STAGE")
        {
            Description = "Run only this stage and what it needs",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var reproduce = OnStudy("reproduce", "Run the study, or one stage of it.", (session, parsed) =>
            Reproduction.Run(session, parsed.GetValue(stage))
        );
        reproduce.Arguments.Add(Flags.RefusingFlags(stage));

        var diff = new Command("diff", "Print, as Markdown, which numbers and verdicts moved.");
        foreach (var option in flags.Common.Append(flags.Against))
        {
            diff.Options.Add(option);
        }

        diff.SetAction(parsed => Diff.Run(flags.Read(parsed), parsed.GetRequiredValue(flags.Against)));

        var (order, task) = (new Argument<string>("ORDER"), new Argument<string>("TASK"));
        var worker = new Command(Worker.Verb, "Compute one task of a Slurm array.") { order, task };
        worker.Hidden = true;
        worker.SetAction(parsed => Worker.Run(parsed.GetRequiredValue(order), parsed.GetRequiredValue(task)));

        return
        [
            init,
            reproduce,
            OnStudy("status", "Say what would run, and why.", (session, _) => Status.Run(session)),
            OnStudy("verify", "Compare what this code computes with the published manifest.", (session, _) =>
                Verification.Run(session)
            ),
            diff,
            OnStudy("archive", "Write the replication package.", (session, _) => Archive.Run(session)),
            OnStudy("prune", "Drop cache entries that no profile uses.", (session, _) => Prune.Run(session)),
            worker,
        ];
    }
}
