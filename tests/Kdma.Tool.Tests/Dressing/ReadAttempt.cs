using System.CommandLine;
using System.Reflection;
using System.Text.RegularExpressions;

namespace Kdma.Tool.Tests.Dressing;

/// <summary>What came of reading a file: an instance and the notes on it, or a refusal.</summary>
internal sealed partial record ReadAttempt(Instance? Instance, string Message)
{
    // The tool's classes are internal. Going through them keeps these tests free of the flags' names.
    private static readonly Type ShopFlags = Assembly.Load("kdma").GetType("Kdma.Cli.ShopFlags", throwOnError: true);

    /// <summary>The flags of each line <c>  --flag value    # meaning</c>, split as a shell would.</summary>
    public string[][] Offers =>
        Instance is null ? [.. OfferLine().Matches(Message).Select(line => Words(line.Groups["flags"].Value))] : [];

    public static ReadAttempt WithoutFlags(InputFile file)
    {
        try
        {
            var loaded = InstanceReader.Read(file);
            return new ReadAttempt(loaded.Instance, string.Join('\n', loaded.Notes));
        }
        catch (InputException refusal)
        {
            return new ReadAttempt(null, refusal.Message);
        }
    }

    public static ReadAttempt WithFlags(string path, string[] flags)
    {
        var shopFlags = Activator.CreateInstance(ShopFlags);
        var command = new System.CommandLine.Command("check");
        ShopFlags.GetMethod("AddTo").Invoke(shopFlags, [command]);
        var parsed = command.Parse([path, .. flags]);
        if (parsed.Errors.Count > 0)
        {
            return new ReadAttempt(null, parsed.Errors[0].Message);
        }

        using var notes = new StringWriter();
        var read = ShopFlags.GetMethod("Load");
        var terminal = Activator.CreateInstance(read.GetParameters()[1].ParameterType, notes, false);
        try
        {
            var instance = ((LoadedInstance)read.Invoke(shopFlags, [parsed, terminal, null, false])).Instance;
            return new ReadAttempt(instance, notes.ToString());
        }
        catch (TargetInvocationException error) when (error.InnerException is InputException refusal)
        {
            return new ReadAttempt(null, refusal.Message);
        }
    }

    private static string[] Words(string flags) =>
        [.. ShellWord().Matches(flags).Select(word => string.Concat(word.Groups["part"].Captures))];

    [GeneratedRegex(@"^ +(?<flags>--\S.*?) +# ", RegexOptions.Multiline)]
    private static partial Regex OfferLine();

    [GeneratedRegex("""(?:'(?<part>[^']*)'|"(?<part>[^"]*)"|\\(?<part>.)|(?<part>[^\s'"\\]+))+""")]
    private static partial Regex ShellWord();
}
