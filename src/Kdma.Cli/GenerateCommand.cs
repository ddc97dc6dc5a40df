using System.CommandLine;
using Kdma.Files;
using Kdma.Scheduling;

namespace Kdma.Cli;

internal sealed class GenerateCommand : Command
{
    private readonly Option<int?> jobs = Flags.Number(
        "--jobs",
        "N",
        "The number of jobs. Default: 20.",
        1,
        Limits.Jobs
    );
    private readonly Option<int?> machines = Flags.Number(
        "--machines",
        "N",
        "The number of machines in a factory. Default: 5.",
        1,
        Limits.Machines
    );
    private readonly Option<int?> factories = Flags.Number(
        "--factories",
        "N",
        "The number of factories. Default: 2.",
        1,
        Limits.Factories
    );
    private readonly Option<long?> seed = Flags.Seed("Equal seeds give equal instances. Default: 1.");
    private readonly Option<string?> output = Flags.Text(
        "--out",
        "FILE",
        "The file to write. Default: standard output."
    );
    private readonly Option<Format?> format = Flags.Choice(
        "--format",
        "Default: by the file's extension, else json.",
        ("json", Format.Json),
        ("csv", Format.Csv),
        ("xlsx", Format.Xlsx)
    );
    private readonly Option<bool> force = Flags.Switch("--force", "Replace the file if it exists.");

    public GenerateCommand()
        : base("generate", "Draw an instance as the paper does. The file doubles as a template for your own shop.")
    {
        this.AddAll(jobs, machines, factories, seed, output, format, force);
        SetAction(Run);
    }

    private enum Format
    {
        Json,
        Csv,
        Xlsx,
    }

    private async Task Run(ParseResult parsed)
    {
        var path = parsed.GetValue(output);
        var chosen = parsed.GetValue(format)
            ?? Path.GetExtension(path)?.ToLowerInvariant() switch
            {
                null or ".json" => Format.Json,
                ".csv" => Format.Csv,
                ".xlsx" => Format.Xlsx,
                _ => throw new UsageException(
                    $"{path} does not end in .json, .csv or .xlsx; rename it, or give --format"
                ),
            };

        // A template that was filled in is somebody's work.
        if (Directory.Exists(path) || (File.Exists(path) && !parsed.GetValue(force)))
        {
            throw new UsageException(
                Directory.Exists(path)
                    ? $"{path} is a folder; name a file"
                    : $"{path} exists; give --force to replace it"
            );
        }

        var instance = new InstanceGenerator().Generate(
            parsed.GetValue(factories) ?? 2,
            parsed.GetValue(jobs) ?? 20,
            parsed.GetValue(machines) ?? 5,
            parsed.GetValue(seed) ?? 1
        );
        using var content = new MemoryStream();
        switch (chosen)
        {
            case Format.Json:
                InstanceWriter.WriteJson(instance, content);
                break;
            case Format.Csv:
                InstanceWriter.WriteCsv(instance, content);
                Terminal.Note(
                    "CSV holds times and power only. For the same instance, add "
                        + $"--factories {instance.Factories} --auxiliary-emission {string.Join(',', instance.Energy.AuxiliaryEmission)}"
                );
                break;
            case Format.Xlsx when path is null && !Console.IsOutputRedirected:
                throw new UsageException("a workbook cannot be printed; give --out FILE");
            case Format.Xlsx:
                await InstanceWriter.WriteXlsxAsync(instance, content);
                break;
        }

        Terminal.Save(path, content);
    }
}
