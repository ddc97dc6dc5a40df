using System.CommandLine;
using Kdma.Files;
using Kdma.Pipeline;
using Kdma.Study;

namespace Kdma.Cli;

/// <summary>Exports result tables. It reads only the tables, so it needs neither a declaration nor a cache.</summary>
internal sealed class CsvCommand : Command
{
    private const string Extension = ".csv";

    private readonly Argument<string[]> tables = new("TABLE")
    {
        Description = "A result's name, such as comparison-means, a .parquet file or a folder. [default: all]",
        Arity = ArgumentArity.ZeroOrMore,
    };
    private readonly Option<string?> output = Flags.Text(
        "--out",
        "FILE|DIR",
        "A .csv file, or a folder that gets a file for each table. [default: standard output]"
    );
    private readonly Option<DecimalMark?> mark = Flags.Choice(
        "--decimal",
        "The decimal mark. With a comma, semicolons part the fields. [default: point]",
        ("point", DecimalMark.Point),
        ("comma", DecimalMark.Comma)
    );
    private readonly Option<bool> excel = Flags.Switch(
        "--excel",
        "Mark the file as UTF-8, and keep a spreadsheet from rounding seeds or taking text for dates and formulas."
    );
    private readonly StudyFlags study = new();
    private readonly Terminal terminal;

    public CsvCommand(Terminal terminal)
        : base("csv", "Write a study's result tables as CSV.")
    {
        this.terminal = terminal;
        Arguments.Add(Flags.RefusingFlags(tables));
        this.AddAll(output, mark, excel, study.Profile, study.Pipeline, study.Artifacts);
        SetAction(Run);
    }

    private static void Export(string table, ResultCsv csv, Stream target, CancellationToken cancellation)
    {
        using var source = new FileStream(table, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete);
        csv.Write(new StoredTable(source, Session.Shown(table)), target, cancellation);
    }

    /// <summary>The table for each file that is to be written.</summary>
    private static OrderedDictionary<string, string> Targets(string[] paths, string output)
    {
        var isFile = output.EndsWith(Extension, StringComparison.OrdinalIgnoreCase) && !Directory.Exists(output);
        if (isFile)
        {
            return paths is [var path]
                ? new() { [output] = path }
                : throw new UsageException($"{paths.Length} tables do not go into one file; give --out a folder");
        }

        if (File.Exists(output))
        {
            throw new UsageException($"--out {output} is neither a folder nor a {Extension} file");
        }

        OrderedDictionary<string, string> targets = [];
        foreach (var path in paths)
        {
            var target = Path.Combine(output, ResultTables.NameOf(path) + Extension);
            if (!targets.TryAdd(target, path))
            {
                throw new UsageException($"{targets[target]} and {path} would both become {target}; write them apart");
            }
        }

        return targets;
    }

    private int Run(ParseResult parsed)
    {
        var paths = Find(parsed);
        foreach (var path in paths)
        {
            ParquetTable.CheckFormat(() => File.OpenRead(path), Session.Shown(path));
        }

        var csv = new ResultCsv(parsed.GetValue(mark) ?? DecimalMark.Point, parsed.GetValue(excel));
        using var interruption = new Interruption();
        try
        {
            if (parsed.GetValue(output) is { } destination)
            {
                Save(paths, destination, csv, interruption.Token);
            }
            else
            {
                Print(paths, csv, interruption.Token);
            }

            return ExitCode.Done;
        }
        catch (OperationCanceledException)
        {
            terminal.Error("Interrupted.");
            return ExitCode.Interrupted;
        }
    }

    private string[] Find(ParseResult parsed)
    {
        var studyFolder = Path.GetDirectoryName(Path.GetFullPath(parsed.GetRequiredValue(study.Pipeline)));
        var artifacts = parsed.GetValue(study.Artifacts) ?? Path.Combine(studyFolder ?? ".", "artifacts");
        var results = new ResultTables(Path.Combine(artifacts, parsed.GetRequiredValue(study.Profile)));
        if (parsed.GetValue(tables) is [_, ..] words)
        {
            return [.. words.SelectMany(results.Find).DistinctBy(Path.GetFullPath)];
        }

        var all = results.All();
        if (results.Missing().ToArray() is [_, ..] missing)
        {
            terminal.Note($"Left out, as they are missing: {string.Join(", ", missing)}. 'kdma reproduce' makes them.");
        }

        return all;
    }

    private static void Print(string[] paths, ResultCsv csv, CancellationToken cancellation)
    {
        if (paths is not [var path])
        {
            var names = string.Join(", ", paths.Select(ResultTables.NameOf));
            throw new UsageException($"name one table, or give --out a folder for all of these: {names}");
        }

        using var standardOutput = Console.OpenStandardOutput();
        Export(path, csv, standardOutput, cancellation);
    }

    private void Save(string[] paths, string destination, ResultCsv csv, CancellationToken cancellation)
    {
        var targets = Targets(paths, destination);
        Action<Stream> Exporter(string table) => stream => Export(table, csv, stream, cancellation);

        OutputFile.WriteAll(targets.Select(target => KeyValuePair.Create(target.Key, Exporter(target.Value))));
        terminal.Note(
            targets.Count == 1 ? $"Wrote {targets.Keys.First()}." : $"Wrote {targets.Count} tables to {destination}."
        );
    }
}
