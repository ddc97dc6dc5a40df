using System.CommandLine;
using Kdma.Files;

namespace Kdma.Cli;

/// <summary>What any text file may leave open.</summary>
internal sealed class TextFlags
{
    private readonly Option<DecimalMark?> mark = Flags.Choice(
        "--decimal",
        "The decimal mark, where 1,234 could be read two ways.",
        ("point", DecimalMark.Point),
        ("comma", DecimalMark.Comma)
    );
    private readonly Option<string?> encoding = Flags.Text(
        "--encoding",
        "NAME",
        "The code page of text that is not Unicode, such as windows-1250."
    );

    public IEnumerable<Option> All => [mark, encoding];

    public static InputFile Load(string path) =>
        path == "-" ? InputFile.Load(Console.OpenStandardInput(), "standard input") : InputFile.Load(path);

    public ReadOptions Options(ParseResult parsed) =>
        new() { DecimalMark = parsed.GetValue(mark), Encoding = parsed.GetValue(encoding) };
}
