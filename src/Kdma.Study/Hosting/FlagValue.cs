using System.CommandLine;

namespace Kdma.Study;

/// <summary>The parser takes any word after a flag for its value, even the next flag.</summary>
internal static class FlagValue
{
    public static bool IsLongFlag(string word) => word.StartsWith("--", StringComparison.Ordinal);

    /// <summary>Reports the option's value as missing if it is a long flag, or one of some other words.</summary>
    public static void Require(Option option, params string[] otherNonValues) =>
        option.Validators.Add(result =>
        {
            if (result.Tokens is [var token] && (IsLongFlag(token.Value) || otherNonValues.Contains(token.Value)))
            {
                result.AddError($"{option.Name} needs a value.");
            }
        });
}
