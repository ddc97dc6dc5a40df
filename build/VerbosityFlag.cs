using System.CommandLine;
using System.CommandLine.Parsing;
using Kdma.Pipeline;

namespace Kdma.Build;

/// <summary>Cake's <c>--verbosity</c>. As there, a level is its name or its first letter, in either case.</summary>
internal sealed class VerbosityFlag : Option<Loudness>
{
    public VerbosityFlag()
        : base("--verbosity", "-v")
    {
        Description = "How much goes to standard error";
        HelpName = "quiet|minimal|normal|verbose|diagnostic";
        DefaultValueFactory = _ => Loudness.Normal;
        CustomParser = Read;
    }

    private static Loudness Read(ArgumentResult result)
    {
        var word = result.Tokens[0].Value;
        var levels = Enum.GetValues<Loudness>().ToDictionary(level => level.ToString().ToLowerInvariant());
        foreach (var (name, level) in levels)
        {
            string[] spellings = [name, name[..1]];
            if (spellings.Contains(word, StringComparer.OrdinalIgnoreCase))
            {
                return level;
            }
        }

        result.AddError(Spelling.Unknown("verbosity", word, levels.Keys));
        return Loudness.Normal;
    }
}
