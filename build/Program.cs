using System.CommandLine;
using Kdma.Build;
using Kdma.Pipeline;
using Kdma.Study;

ProcessSetup.UseInvariantCultureAndUtf8();

if (args is [Worker.Verb, var order, var task])
{
    return Worker.Run(order, task);
}

// Frosting ignores mistyped flags, so the command line is checked before it sees any.
var flags = new StudyFlags();
var target = new Option<string[]>("--target", "-t")
{
    Description = "Reproduce, a stage, Status, Verify, Diff, Archive, Prune or Speed",
    DefaultValueFactory = _ => [Reproduction.TargetName],
};
var only = new Option<string?>("--only") { Description = "The sections of Speed to run, separated by commas" };
var verbosity = new VerbosityFlag();
var exclusive = new Option<bool>("--exclusive", "-e")
{
    Description = "Run only the named stages; what they need must be cached",
};
Option<bool>[] listings =
[
    new("--tree") { Description = "Show the targets and what they need" },
    new("--description") { Description = "Show what each target does" },
    new("--dryrun") { Description = "Show the targets that would run" },
];
var command = new RootCommand("Runs the study that pipeline.yaml declares.");
Option[] options = [target, .. flags.Common, flags.Against, only, verbosity, exclusive, .. listings];
foreach (var option in options)
{
    command.Options.Add(option);
}

command.SetAction(parsed =>
{
    var names = parsed.GetRequiredValue(target);
    var against = parsed.GetRequiredValue(flags.Against);
    var listing = listings.FirstOrDefault(parsed.GetValue)?.Name;

    // Cake's tasks come from the study, which needs its outside algorithms to be built. Diff does not.
    var isDiffAlone = names.Length == 1 && names[0].Equals("Diff", StringComparison.OrdinalIgnoreCase);
    if (isDiffAlone && listing is null)
    {
        return Diff.Run(flags.Read(parsed), against);
    }

    return StudyHost.Run(flags.Read(parsed), session =>
    {
        session.Terminal.Loudness = parsed.GetValue(verbosity);
        var targets = new Targets(session, against, parsed.GetValue(only), parsed.GetValue(exclusive));
        return targets.Run(names, listing);
    });
});

var result = command.Parse(args);
if (result.UnmatchedTokens.Count > 0 && result.Errors.Count > 0)
{
    var unknown = result.UnmatchedTokens[0].Split('=')[0];
    var known = command.Options.Select(option => option.Name);
    return new Terminal().Fail(ExitCode.BadInput, Spelling.Unknown("flag", unknown, known));
}

if (result.Errors.Count > 0)
{
    return new Terminal().Fail(ExitCode.BadInput, result.Errors[0].Message);
}

return result.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
