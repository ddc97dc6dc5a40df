using System.CommandLine;
using Kdma.Exact;
using Kdma.Pipeline;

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

    private readonly DeadlineFlag deadline = new("The deadline.");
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
    private readonly Terminal terminal;

    public ModelCommand(Terminal terminal)
        : base("model", "Write the exact mixed-integer model, for any MILP solver.")
    {
        this.terminal = terminal;
        this.AddAll(objective, deadline.Option, output, format);
        shop.AddTo(this);
        SetAction(Run);
    }

    private static ModelFormat FormatOf(string? path)
    {
        var isMps = string.Equals(Path.GetExtension(path), ".mps", StringComparison.OrdinalIgnoreCase);
        return isMps ? ModelFormat.Mps : ModelFormat.Lp;
    }

    private static void CheckOutput(string path, IEnumerable<string?> inputs)
    {
        var isInput = inputs.Any(input => File.Exists(input) && OutputFolder.IsSame(input, path));
        if (isInput || Directory.Exists(path))
        {
            throw new UsageException($"--out {path} is a folder or an input; name another file");
        }
    }

    private void Run(ParseResult parsed)
    {
        var path = parsed.GetValue(output);
        if (path is not null)
        {
            CheckOutput(path, shop.Inputs(parsed));
        }

        var loaded = shop.Load(parsed, terminal);
        var instance = loaded.Instance;
        var chosen = parsed.GetValue(format) ?? FormatOf(path);
        var due = deadline.Read(parsed, loaded, shop.Dates(parsed));
        var defaultGoal = due is null ? ModelGoal.Makespan : ModelGoal.Carbon;
        var options = new ModelOptions
        {
            Goal = parsed.GetValue(objective) ?? defaultGoal,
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

        if (instance.HasDueDates)
        {
            terminal.Note("The model leaves out the due dates, which bear on neither makespan nor carbon.");
        }

        SingleOutput.Save(path, content, terminal);
    }
}
