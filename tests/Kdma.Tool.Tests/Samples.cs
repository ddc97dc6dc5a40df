using System.Text;

namespace Kdma.Tool.Tests;

/// <summary>The paper's worked example, and short ways to read and run things.</summary>
internal static class Samples
{
    public const string Times = "10 20 12|24 11 30|15 13 10|12 30 14|32 18 25";

    public static string Example { get; } = Repository.Data("paper/worked-example.json");

    public static Instance ExampleInstance { get; } = InstanceReader.Read(InputFile.Load(Example)).Instance;

    private static string Tool { get; } = Repository.Built("src/Kdma.Cli", "kdma.dll");

    public static InputFile Text(string text, string name = "jobs.csv") => new(name, Encoding.UTF8.GetBytes(text));

    public static LoadedInstance Read(string text, string name = "jobs.csv", ReadOptions options = null) =>
        InstanceReader.Read(Text(text, name), options);

    public static string TimesOf(LoadedInstance loaded) => TimesOf(loaded.Instance);

    public static string TimesOf(Instance instance) =>
        string.Join(
            '|',
            Enumerable
                .Range(0, instance.Jobs)
                .Select(job =>
                    string.Join(
                        ' ',
                        Enumerable
                            .Range(0, instance.Machines)
                            .Select(machine =>
                                FormattableString.Invariant($"{instance.ToTime(instance.Ticks(job, machine))}")
                            )
                    )
                )
        );

    public static void Refused(Func<object> read, int line, int column, string cause)
    {
        var error = Assert.Throws<InputException>(read);
        Assert.Contains(cause, error.Cause);
        Assert.Equal((line, column), (error.Line, error.Column));
    }

    public static Outcome RunTool(params string[] arguments) => Command.Run("dotnet", [Tool, .. arguments]);

    /// <summary>Runs the tool where numbers are written 1.234,5.</summary>
    public static Outcome RunToolInGerman(params string[] arguments) =>
        Command.Run("dotnet", [Tool, .. arguments], null, ("LC_ALL", "de_DE.UTF-8"));

    public static Command StartTool(params string[] arguments) => Command.InForeground("dotnet", [Tool, .. arguments]);
}
