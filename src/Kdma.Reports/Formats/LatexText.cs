using System.Text;

namespace Kdma.Reports;

/// <summary>Turns any text into LaTeX that prints it, with pdflatex's default fonts and no packages.</summary>
internal static class LatexText
{
    private const string CodeStart = "{[}U+";

    // LaTeX would join hyphens into dashes. One pass parts only every other pair of a longer run, so there are two.
    public static string Escape(string text) =>
        string.Concat(text.EnumerateRunes().Select(Escape))
            .Replace("--", "-{}-", StringComparison.Ordinal)
            .Replace("--", "-{}-", StringComparison.Ordinal);

    /// <summary>The characters that are printed as their code, such as [U+674E], for want of a font.</summary>
    public static IEnumerable<Rune> Unprintable(string text) =>
        text.EnumerateRunes().Where(rune => Printed(rune) is null);

    /// <summary>Lets a line break before each code, as scripts without spaces give long rows of them.</summary>
    public static string Breakable(string latex) =>
        latex.Replace(CodeStart, $@"\allowbreak{CodeStart}", StringComparison.Ordinal);

    private static string Escape(Rune rune) => Printed(rune) ?? $"{CodeStart}{rune.Value:X4}{{]}}";

    private static string? Printed(Rune rune) =>
        rune.Value switch
        {
            '#' or '%' or '&' or '_' or '{' or '}' => $"\\{rune}",
            '[' or ']' or '*' or '`' => $"{{{rune}}}",
            '$' => @"$\$$",
            '\\' => @"\textbackslash{}",
            '^' => @"\textasciicircum{}",
            '~' => @"\textasciitilde{}",
            '"' => "\\texttt{\"}",
            '<' or '>' or '|' => $"${rune}$",
            '−' => "$-$",
            '≈' => @"$\approx$",
            '×' => @"$\times$",
            '÷' => @"$\div$",
            '²' => "$^2$",
            '³' => "$^3$",
            '₂' => "$_2$",
            '≤' => @"$\leq$",
            '≥' => @"$\geq$",
            '≠' => @"$\neq$",
            '±' => @"$\pm$",
            '·' => @"$\cdot$",
            '°' => @"$^\circ$",
            'µ' => @"$\mu$",
            '→' => @"$\rightarrow$",
            '§' => @"$\mathsection$",
            '…' => @"\dots{}",
            '–' => @"\textendash{}",
            '—' => @"\textemdash{}",
            '‘' => "{`}",
            '’' => "'",
            '“' => "``",
            '”' => "''",
            < ' ' => " ",
            '\u00A0' => "~",
            _ => LatexLetters.Of(rune),
        };
}
