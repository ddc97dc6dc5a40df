using System.CommandLine;
using Kdma.Study;

namespace Kdma.Cli;

/// <summary>The commands that work on a study. They run the same code as the Cake targets.</summary>
internal sealed class StudyCommands
{
    private readonly StudyFlags flags = new();

    public IEnumerable<Command> All() =>
        [
            InitCommand(),
            ReproduceCommand(),
            TargetCommand("status", TargetDescription.Status, Status.Run),
            TargetCommand("verify", TargetDescription.Verify, Verification.Run),
            DiffCommand(),
            TargetCommand("archive", TargetDescription.Archive, Archive.Run),
            TargetCommand("prune", TargetDescription.Prune, Prune.Run),
            WorkerCommand(),
        ];

    private static Command WorkerCommand()
    {
        var order = new Argument<string>("ORDER");
        var task = new Argument<string>("TASK");
        var command = new Command(Worker.Verb, "Compute one task of a Slurm array.") { order, task };
        command.Hidden = true;
        command.SetAction(parsed => Worker.Run(parsed.GetRequiredValue(order), parsed.GetRequiredValue(task)));
        return command;
    }

    private Command InitCommand()
    {
        var template = Flags.Choice(
            "--template",
            "The KDMA paper's study, or one for your own paper, with a project for its algorithm. [default: paper]",
            ("paper", Template.Paper),
            ("own", Template.Own)
        );
        var command = new Command("init", "Write a pipeline.yaml to start a study from.") { template, flags.Pipeline };
        command.SetAction(parsed =>
            StudyHost.Guard(_ =>
                Init.Run(parsed.GetRequiredValue(flags.Pipeline), parsed.GetValue(template) ?? Template.Paper)
            )
        );
        return command;
    }

    private Command ReproduceCommand()
    {
        var stage = new Argument<string?>("STAGE")
        {
            Description = "Run only this stage and what it needs",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var command = new Command("reproduce", "Run the study, or one stage of it.");
        command.AddAll(flags.Common);
        command.Arguments.Add(Flags.RefusingFlags(stage));
        command.SetAction(parsed =>
            StudyHost.Run(flags.Read(parsed), session => Reproduction.Run(session, parsed.GetValue(stage)))
        );
        return command;
    }

    private Command DiffCommand()
    {
        var command = new Command("diff", TargetDescription.Diff.ForTool);
        command.AddAll([.. flags.Common, flags.Against]);
        command.SetAction(parsed => Diff.Run(flags.Read(parsed), parsed.GetRequiredValue(flags.Against)));
        return command;
    }

    private Command TargetCommand(string name, TargetDescription description, Func<Session, int> target)
    {
        var command = new Command(name, description.ForTool);
        command.AddAll(flags.Common);
        command.SetAction(parsed => StudyHost.Run(flags.Read(parsed), target));
        return command;
    }
}
