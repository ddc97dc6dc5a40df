using System.CommandLine;
using Kdma.Exact;
using Kdma.Scheduling;

namespace Kdma.Cli;

internal sealed class ModelCommand : Command
{
    private readonly ShopFlags shop = new();
    private readonly Option<ModelGoal?> objective = Flags.Choice(
        "--objective",
        "What to minimise. Default: carbon with --max-makespan, else makespan.",
        ("makespan", ModelGoal.Makespan),
        ("carbon", ModelGoal.Carbon)
    );

    private readonly Option<decimal?> deadline = Flags.Number(
        "--max-makespan",
        "TIME",
        "The deadline.",
        0m,
        Limits.TotalTicks
    );
    private readonly Option<string?> output = Flags.Text(
        "--out",
        "FILE",
        "The file to write. Default: standard output."
    );
    private readonly Option<ModelFormat?> format = Flags.Choice(
        "--format",
        "Default: by the file's extension, else lp.",
        ("lp", ModelFormat.Lp),
        ("mps", ModelFormat.Mps)
    );

    public ModelCommand()
        : base("model", "Write the exact mixed-integer model, for any MILP solver.")
    {
        this.AddAll(objective, deadline, output, format);
        shop.AddTo(this);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        var (path, due) = (parsed.GetValue(output), parsed.GetValue(deadline));
        if (
            path is not null
            && (
                Directory.Exists(path)
                || shop.Inputs(parsed).Any(input => File.Exists(input) && OutputFolder.IsSame(input, path))
            )
        )
        {
            throw new UsageException($"--out {path} is a folder or an input; name another file");
        }

        var instance = shop.Read(parsed);
        var chosen = parsed.GetValue(format)
            ?? (
                string.Equals(Path.GetExtension(path), ".mps", StringComparison.OrdinalIgnoreCase)
                    ? ModelFormat.Mps
                    : ModelFormat.Lp
            );
        var options = new ModelOptions
        {
            Goal = parsed.GetValue(objective) ?? (due is null ? ModelGoal.Makespan : ModelGoal.Carbon),
            Deadline = due,
            Rules = shop.Rules(parsed),
        };
        using var content = new MemoryStream();
        try
        {
            using var writer = new StreamWriter(content, leaveOpen: true);
            ExactModel.Write(writer, instance, chosen, options);
        }
        catch (ArgumentException error)
        {
            throw new UsageException(error.Message);
        }

        Terminal.Save(path, content);
    }
}
