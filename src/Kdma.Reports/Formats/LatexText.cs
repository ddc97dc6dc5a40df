using System.Text;

namespace Kdma.Reports;

/// <summary>Turns any text into LaTeX that prints it, with pdflatex's default fonts and no packages.</summary>
internal static class LatexText
{
    // Latin letters that the default font encoding cannot build from a letter and an accent.
    private const string MissingLetters = "ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų";

    // LaTeX would join hyphens into dashes. One pass parts only every other pair of a longer run, so there are two.
    public static string Escape(string text) =>
        string.Concat(text.EnumerateRunes().Select(Escape))
            .Replace("--", "-{}-", StringComparison.Ordinal)
            .Replace("--", "-{}-", StringComparison.Ordinal);

    private static string Escape(Rune rune) =>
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
            'Δ' => @"$\Delta$",
            'χ' => @"$\chi$",
            '§' => @"$\mathsection$",
            '…' => @"\dots{}",
            '–' => @"\textendash{}",
            '—' => @"\textemdash{}",
            '’' => "'",
            '“' => "``",
            '”' => "''",
            < ' ' => " ",
            <= '~' => rune.ToString(),
            >= 'À' and <= 'ž' when !MissingLetters.Contains((char)rune.Value) => rune.ToString(),
            _ => $"{{[}}U+{rune.Value:X4}{{]}}",
        };
}
