using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Numerics;
using Kdma.Study;

namespace Kdma.Cli;

/// <summary>Options whose values are checked as they are parsed, with a message that says what would do.</summary>
internal static class Flags
{
    private static readonly string[] HelpFlags = ["-h", "-?"];

    public static Option<T?> Number<T>(string name, string valueName, string description, T least, T most)
        where T : struct, INumber<T>
    {
        T? Read(ArgumentResult result)
        {
            var kind = typeof(T) == typeof(decimal) ? "a number" : "a whole number";
            var value = Parse(result.Tokens[^1].Value, least, most);
            return value ?? Refuse<T?>(result, name, $"{kind} from {least} to {most}");
        }

        return new Option<T?>(name)
        {
            Description = description,
            HelpName = valueName,
            CustomParser = Read,
        };
    }

    /// <summary>One value for all machines, or one for each.</summary>
    public static Option<decimal[]?> PerMachine(string name, string valueName, string description, decimal most)
    {
        decimal[]? Read(ArgumentResult result)
        {
            var texts = result.Tokens[^1].Value.Split(',');
            var values = texts.Select(text => Parse(text, 0, most)).ToList();
            if (values.Contains(null))
            {
                var expected = $"a number from 0 to {most}, or one per machine with commas between";
                return Refuse<decimal[]?>(result, name, expected);
            }

            return [.. values.Select(value => value!.Value)];
        }

        return new Option<decimal[]?>(name)
        {
            Description = description,
            HelpName = $"{valueName}[,...]",
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = Read,
        };
    }

    /// <summary>One of some words, each standing for a value.</summary>
    /// <remarks>Enums only: the parser gives a flag of type bool no word but 'true' and 'false'.</remarks>
    public static Option<T?> Choice<T>(string name, string description, params (string Word, T Value)[] choices)
        where T : struct, Enum
    {
        string[] words = [.. choices.Select(choice => choice.Word)];
        return OneOf<T?>(name, description, words, index => choices[index].Value);
    }

    /// <summary>One of some names.</summary>
    public static Option<string?> Choice(string name, string description, IReadOnlyList<string> words) =>
        OneOf<string?>(name, description, [.. words], index => words[index]);

    public static Option<string?> Text(string name, string valueName, string description)
    {
        var option = new Option<string?>(name) { Description = description, HelpName = valueName };
        FlagValue.Require(option, ["", .. HelpFlags]);
        return option;
    }

    public static Option<string[]> Repeatable(string name, string valueName, string description)
    {
        var option = new Option<string[]>(name)
        {
            Description = description,
            HelpName = valueName,
            Arity = ArgumentArity.OneOrMore,
        };
        FlagValue.Require(option, "");
        return option;
    }

    public static Option<bool> Switch(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<bool> Json() => Switch("--json", "Print the result as JSON.");

    public static Option<long?> Seed(string description) =>
        Number("--seed", "N", description, long.MinValue, long.MaxValue);

    public static Argument<string> File(string name, string description) =>
        RefusingFlags(new Argument<string>(name) { Description = description });

    /// <summary>Keeps a mistyped flag from being taken for the argument.</summary>
    public static Argument<T> RefusingFlags<T>(Argument<T> argument)
    {
        argument.Validators.Add(result =>
        {
            if (result.Tokens.FirstOrDefault(each => IsFlag(each.Value)) is { } token)
            {
                result.AddError($"Unknown option '{token.Value}'.");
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

    private static bool IsFlag(string word) => FlagValue.IsLongFlag(word) || HelpFlags.Contains(word);

    private static Option<T> OneOf<T>(string name, string description, string[] words, Func<int, T> valueAt)
    {
        T? Read(ArgumentResult result)
        {
            var given = result.Tokens[^1].Value;
            var index = Array.FindIndex(words, word => word.Equals(given, StringComparison.OrdinalIgnoreCase));
            return index >= 0 ? valueAt(index) : Refuse<T>(result, name, $"one of {string.Join(", ", words)}");
        }

        var option = new Option<T>(name)
        {
            Description = description,
            HelpName = string.Join('|', words),
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = Read,
        };
        option.CompletionSources.Add(words);
        return option;
    }

    private static T? Parse<T>(string text, T least, T most)
        where T : struct, INumber<T>
    {
        var isNumber = T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value);
        return isNumber && value >= least && value <= most ? value : null;
    }

    private static T? Refuse<T>(ArgumentResult result, string name, string expected)
    {
        result.AddError($"{name} must be {expected}, not '{result.Tokens[^1].Value}'.");
        return default;
    }
}
