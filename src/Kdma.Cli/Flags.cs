using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Numerics;

namespace Kdma.Cli;

/// <summary>Options whose values are checked as they are parsed, with a message that says what would do.</summary>
internal static class Flags
{
    public static Option<T?> Number<T>(string name, string valueName, string description, T least, T most)
        where T : struct, INumber<T> => new(name)
        {
            Description = description,
            HelpName = valueName,
            CustomParser = result => Parse(result.Tokens[^1].Value, least, most)
                ?? Refuse<T?>(result, name, $"{(typeof(T) == typeof(decimal) ? "a" : "a whole")} number from {least} to {most}"),
        };

    /// <summary>One value for all machines, or one for each.</summary>
    public static Option<decimal[]?> PerMachine(string name, string valueName, string description, decimal most) => new(name)
    {
        Description = description,
        HelpName = $"{valueName}[,...]",
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = result => result.Tokens[^1].Value.Split(',').Select(text => Parse(text, 0, most)).ToArray() is var values && !values.Contains(null)
            ? [.. values.Select(value => value!.Value)]
            : Refuse<decimal[]?>(result, name, $"a number from 0 to {most}, or one per machine with commas between"),
    };

    public static Option<T?> Choice<T>(string name, string description, params (string Word, T Value)[] choices)
        where T : struct => new(name)
        {
            Description = description,
            HelpName = string.Join('|', choices.Select(choice => choice.Word)),
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result => Array.FindIndex(choices, choice => choice.Word.Equals(result.Tokens[^1].Value, StringComparison.OrdinalIgnoreCase)) is >= 0 and var index
                ? choices[index].Value
                : Refuse<T?>(result, name, $"one of {string.Join(", ", choices.Select(choice => choice.Word))}"),
        };

    public static Option<string?> Text(string name, string valueName, string description)
    {
        var option = new Option<string?>(name) { Description = description, HelpName = valueName };
        option.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: var value }] && (value == "" || value.StartsWith("--", StringComparison.Ordinal)))
            {
                result.AddError($"{name} needs a value.");
            }
        });
        return option;
    }

    public static Option<bool> Switch(string name, string description) => new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<bool> Json() => Switch("--json", "Print the result as JSON.");

    public static Option<long?> Seed(string description) => Number("--seed", "N", description, long.MinValue, long.MaxValue);

    /// <summary>A file's path. A mistyped flag is not taken for one.</summary>
    public static Argument<string> File(string name, string description)
    {
        var argument = new Argument<string>(name) { Description = description };
        argument.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: ['-', '-', ..] flag }])
            {
                result.AddError($"Unknown option '{flag}'.");
            }
        });
        return argument;
    }

    public static void AddAll(this Command command, params IEnumerable<Option> options)
    {
        foreach (var option in options)
        {
            command.Options.Add(option);
        }
    }

    private static T? Parse<T>(string text, T least, T most)
        where T : struct, INumber<T> =>
        T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && value >= least && value <= most ? value : null;

    private static T? Refuse<T>(ArgumentResult result, string name, string expected)
    {
        result.AddError($"{name} must be {expected}, not '{result.Tokens[^1].Value}'.");
        return default;
    }
}
