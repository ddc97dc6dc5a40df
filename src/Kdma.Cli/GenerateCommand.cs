using System.CommandLine;
using Kdma.Files;
using Kdma.Pipeline;
using Kdma.Scheduling;

namespace Kdma.Cli;

internal sealed class GenerateCommand : Command
{
    private const int DefaultJobs = 20;
    private const int DefaultMachines = 5;
    private const int DefaultFactories = 2;
    private const long DefaultSeed = 1;

    private readonly Option<int?> jobs = Flags.Number(
        "--jobs",
        "N",
        $"The number of jobs. Default: {DefaultJobs}.",
        1,
        Limits.Jobs
    );
    private readonly Option<int?> machines = Flags.Number(
        "--machines",
        "N",
        $"The number of machines in a factory. Default: {DefaultMachines}.",
        1,
        Limits.Machines
    );
    private readonly Option<int?> factories = Flags.Number(
        "--factories",
        "N",
        $"The number of factories. Default: {DefaultFactories}.",
        1,
        Limits.Factories
    );
    private readonly Option<long?> seed = Flags.Seed($"Equal seeds give equal instances. Default: {DefaultSeed}.");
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
    private readonly Terminal terminal;

    public GenerateCommand(Terminal terminal)
        : base("generate", "Draw an instance as the paper does. The file doubles as a template for your own shop.")
    {
        this.terminal = terminal;
        this.AddAll(jobs, machines, factories, seed, output, format, force);
        SetAction(Run);
    }

    private enum Format
    {
        Json,
        Csv,
        Xlsx,
    }

    private static Format FormatOf(string? path) =>
        Path.GetExtension(path)?.ToLowerInvariant() switch
        {
            null or ".json" => Format.Json,
            ".csv" => Format.Csv,
            ".xlsx" => Format.Xlsx,
            _ => throw new UsageException($"{path} does not end in .json, .csv or .xlsx; rename it, or give --format"),
        };

    private static void CheckOutput(string? path, bool mayReplace)
    {
        if (Directory.Exists(path))
        {
            throw new UsageException($"{path} is a folder; name a file");
        }

        // A template that was filled in is somebody's work.
        if (File.Exists(path) && !mayReplace)
        {
            throw new UsageException($"{path} exists; give --force to replace it");
        }
    }

    private static string WhatCsvLacks(Instance instance)
    {
        var auxiliary = string.Join(',', instance.Energy.AuxiliaryEmission);
        return "CSV holds times and power only. For the same instance, add "
            + $"--factories {instance.Factories} --auxiliary-emission {auxiliary}";
    }

    private async Task Run(ParseResult parsed)
    {
        var path = parsed.GetValue(output);
        var chosen = parsed.GetValue(format) ?? FormatOf(path);
        CheckOutput(path, mayReplace: parsed.GetValue(force));

        var instance = new InstanceGenerator().Generate(
            parsed.GetValue(factories) ?? DefaultFactories,
            parsed.GetValue(jobs) ?? DefaultJobs,
            parsed.GetValue(machines) ?? DefaultMachines,
            parsed.GetValue(seed) ?? DefaultSeed
        );
        using var content = new MemoryStream();
        switch (chosen)
        {
            case Format.Json:
                InstanceWriter.WriteJson(instance, content);
                break;
            case Format.Csv:
                InstanceWriter.WriteCsv(instance, content);
                terminal.Note(WhatCsvLacks(instance));
                break;
            case Format.Xlsx when path is null && !Console.IsOutputRedirected:
                throw new UsageException("a workbook cannot be printed; give --out FILE");
            case Format.Xlsx:
                await InstanceWriter.WriteXlsxAsync(instance, content);
                break;
        }

        SingleOutput.Save(path, content, terminal);
    }
}
