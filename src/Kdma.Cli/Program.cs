using System.CommandLine;
using System.Globalization;
using System.Text;
using Kdma.Cli;
using Kdma.Files;

CultureInfo.CurrentCulture = CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

var root = new RootCommand(
    "Schedules jobs over identical flow shops for makespan and carbon, and reruns the KDMA study."
)
{
    new SolveCommand(),
    new EvaluateCommand(),
    new GenerateCommand(),
    new IndicatorsCommand(),
    new ModelCommand(),
};
foreach (var command in StudyCommands.All())
{
    root.Subcommands.Add(command);
}

Examples.AddToHelp(root);

var parsed = root.Parse(
    args.Length > 0 ? args : ["--help"],
    new ParserConfiguration { ResponseFileTokenReplacer = null }
);
if (parsed.Errors.Count > 0)
{
    var command = parsed.CommandResult.Command == root ? "kdma" : $"kdma {parsed.CommandResult.Command.Name}";
    return Terminal.Fail(
        ExitCode.BadInput,
        $"{string.Join("\n       ", parsed.Errors.Select(error => error.Message).Distinct())}\nSee '{command} --help'."
    );
}

try
{
    // Each command handles Ctrl-C itself.
    return await parsed.InvokeAsync(
        new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null }
    );
}
catch (Exception error) when (error is InputException or UsageException)
{
    return Terminal.Fail(ExitCode.BadInput, error.Message);
}
catch (Exception error) when (error is IOException or UnauthorizedAccessException or OutOfMemoryException)
{
    return Terminal.Fail(ExitCode.Failed, error.Message);
}
catch (Exception error)
{
    return Terminal.Fail(ExitCode.Failed, $"this is a bug in kdma; please report it with what follows.\n{error}");
}
