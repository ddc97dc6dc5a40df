using System.CommandLine;
using Kdma.Cli;
using Kdma.Files;
using Kdma.Pipeline;
using Kdma.Study;

ProcessSetup.UseInvariantCultureAndUtf8();
var terminal = new Terminal();

var root = new RootCommand(
    "Schedules jobs over identical flow shops for makespan and carbon, and reruns the KDMA study."
)
{
    new SolveCommand(terminal),
    new CheckCommand(terminal),
    new EvaluateCommand(terminal),
    new GenerateCommand(terminal),
    new IndicatorsCommand(terminal),
    new ModelCommand(terminal),
};
foreach (var command in new StudyCommands().All())
{
    root.Subcommands.Add(command);
}

root.Subcommands.Add(new CsvCommand(terminal));
Examples.AddToHelp(root);

var parsed = root.Parse(
    args.Length > 0 ? args : ["--help"],
    new ParserConfiguration { ResponseFileTokenReplacer = null }
);
if (parsed.Errors.Count > 0)
{
    var command = parsed.CommandResult.Command == root ? "kdma" : $"kdma {parsed.CommandResult.Command.Name}";
    var messages = parsed.Errors.Select(error => error.Message).Distinct();

    // Further messages line up with the first, which follows "error: ".
    var aligned = string.Join("\n       ", messages);
    return terminal.Fail(ExitCode.BadInput, $"{aligned}\nSee '{command} --help'.");
}

try
{
    // Each command handles Ctrl-C itself.
    return await parsed.InvokeAsync(
        new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null }
    );
}
catch (Exception error) when (error is InputException or BadInputException or UsageException)
{
    return terminal.Fail(ExitCode.BadInput, error.Message);
}
catch (Exception error) when (error is IOException or UnauthorizedAccessException or OutOfMemoryException)
{
    return terminal.Fail(ExitCode.Failed, error.Message);
}
catch (Exception error)
{
    return terminal.Fail(ExitCode.Failed, $"this is a bug in kdma; please report it with what follows.\n{error}");
}
