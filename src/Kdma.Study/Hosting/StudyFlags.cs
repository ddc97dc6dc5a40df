using System.CommandLine;
using System.CommandLine.Parsing;

namespace Kdma.Study;

/// <summary>The flags behind <see cref="StudyOptions"/>.</summary>
internal sealed class StudyFlags
{
    public const string DefaultPipeline = "pipeline.yaml";
    private const int MostThreads = 4096;

    public StudyFlags()
    {
        Threads.Validators.Add(CheckThreads);
        Executor.Validators.Add(CheckExecutor);
        foreach (var option in new Option[] { Profile, Pipeline, Artifacts, Against })
        {
            FlagValue.Require(option);
        }
    }

    public Option<string> Profile { get; } =
        new("--profile")
        {
            Description = "A profile of pipeline.yaml: paper, quick or smoke",
            DefaultValueFactory = _ => StudyFile.DefaultProfile,
        };

    public Option<string> Pipeline { get; } =
        new("--pipeline")
        {
            Description = "The study's declaration",
            HelpName = "FILE",
            DefaultValueFactory = _ => DefaultPipeline,
        };

    public Option<string?> Artifacts { get; } =
        new("--artifacts")
        {
            Description = "Where the cache and the results go [default: artifacts beside the pipeline]",
            HelpName = "DIR",
        };

    public Option<int?> Threads { get; } =
        new("--threads") { Description = "Steps to run at once [default: all cores]", HelpName = "N" };

    public Option<bool> Force { get; } =
        new("--force") { Description = "Recompute the target's steps even if they are cached" };

    public Option<Executor> Executor { get; } =
        new("--executor") { Description = "Where the searches run [default: local]", HelpName = "local|slurm" };

    public Option<bool> FromResults { get; } =
        new("--from-results")
        {
            Description = "Rebuild tables and figures from stored results, without running searches",
        };

    public Option<string> Against { get; } =
        new("--against")
        {
            Description = "What Diff compares with: a git ref or a folder",
            HelpName = "REF|DIR",
            DefaultValueFactory = _ => "HEAD",
        };

    /// <summary>The flags that every target takes.</summary>
    public IEnumerable<Option> Common => [Profile, Pipeline, Artifacts, Threads, Force, Executor, FromResults];

    public StudyOptions Read(ParseResult parsed) =>
        new(
            parsed.GetRequiredValue(Profile),
            parsed.GetRequiredValue(Pipeline),
            parsed.GetValue(Artifacts),
            parsed.GetValue(Threads) ?? Environment.ProcessorCount,
            parsed.GetValue(Force),
            parsed.GetValue(Executor),
            parsed.GetValue(FromResults)
        );

    private static void CheckThreads(OptionResult result)
    {
        // The parser itself refuses what is no number.
        if (result.Tokens is not [var token] || !int.TryParse(token.Value, out var threads))
        {
            return;
        }

        if (threads is < 1 or > MostThreads)
        {
            result.AddError($"--threads must be between 1 and {MostThreads}, but is {threads}.");
        }
    }

    // The parser takes any number for an enum.
    private static void CheckExecutor(OptionResult result)
    {
        var names = Enum.GetNames<Executor>();
        if (result.Tokens is [var token] && !names.Contains(token.Value, StringComparer.OrdinalIgnoreCase))
        {
            result.AddError($"--executor must be local or slurm, not '{token.Value}'.");
        }
    }
}
