using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Kdma.Cli;

/// <summary>Ends each command's help with examples.</summary>
internal sealed class Examples(HelpAction help) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public static void AddToHelp(RootCommand root)
    {
        var option = root.Options.OfType<HelpOption>().Single();
        option.Action = new Examples((HelpAction)option.Action!);
    }

    public override int Invoke(ParseResult parseResult)
    {
        var exitCode = help.Invoke(parseResult);
        Console.WriteLine("Examples:");
        foreach (var example in For(parseResult.CommandResult.Command.Name))
        {
            Console.WriteLine($"  kdma {example}");
        }

        return exitCode;
    }

    private static string[] For(string command) =>
        command switch
        {
            "solve" =>
            [
                "solve jobs.csv --factories 3",
                "solve jobs.xlsx --factories 3 --time-unit min --max-makespan 480 --time-limit 10 --out plan",
                "solve orders.csv --time-unit min --start 2026-03-02T06:00 "
                    + "--grid north.csv --objective tardiness,carbon",
                "solve tai20_5.txt --instance 1 --factories 2 --algorithm kdma --runs 10 --json",
            ],
            "check" => ["check jobs.xlsx", "check jobs.csv --factories 3 --time-unit min --json"],
            "evaluate" =>
            [
                "evaluate jobs.csv --factories 2 --schedule \"1 2 3|4 5\"",
                "evaluate shop.json --schedule plan/schedule.csv --json",
                "evaluate shop.json --schedule plan/front.json --point 1 --out fastest",
            ],
            "generate" =>
            [
                "generate --out template.xlsx",
                "generate --jobs 50 --machines 8 --factories 3 --seed 7 --out shop.json",
            ],
            "indicators" => ["indicators plan/front.csv --reference best.csv --json"],
            "model" => ["model shop.json --out fastest.lp", "model shop.json --max-makespan 96 --out greenest.mps"],
            "init" => ["init", "init --template own"],
            "reproduce" =>
            [
                "reproduce --profile=smoke",
                "reproduce comparison --threads=8",
                "reproduce --from-results",
            ],
            "status" or "verify" or "archive" => [command, $"{command} --profile=quick"],
            "diff" => ["diff --against=main"],
            "prune" => ["prune"],
            "csv" =>
            [
                "csv comparison-means",
                "csv artifacts/paper/results/comparison-runs.parquet --out runs.csv",
                "csv --profile=quick --excel --decimal comma --out csv",
            ],
            _ =>
            [
                "generate --out jobs.xlsx",
                "solve jobs.xlsx --factories 3 --out plan",
                "init && kdma reproduce --profile=smoke",
            ],
        };
}
