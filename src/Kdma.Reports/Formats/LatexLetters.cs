using System.Text;

namespace Kdma.Reports;

/// <summary>The letters beyond ASCII that pdflatex can print without a package.</summary>
internal static class LatexLetters
{
    // The default encoding cannot build these from a letter and an accent. T1, which LaTeX preloads, has the first.
    private const string OnlyInT1 = "ÐðÞþĄąĐđĘęĮįŊŋŲų";
    private const string InNoFont = "ĦħĸĿŀŉŦŧ";
    private const string WithCommaBelow = "ȘșȚț";

    private const string Greek = "αβγδεζηθικλμνξοπρςστυφχψω";
    private const string GreekVowels = "αεηιουω";
    private const string GreekVowelsWithTonos = "άέήίόύώ";

    // Vietnamese sets one of five tones on vowels that may have an accent already. Accents stack only in formulas.
    private const string VietnameseVowels = "aâăeêioôơuưy";

    private static readonly Tone[] Tones =
    [
        new("àầằèềìòồờùừỳ", vowel => Stacked(@"\grave", vowel)),
        new("áấắéếíóốớúứý", vowel => Stacked(@"\acute", vowel)),
        new("ãẫẵẽễĩõỗỡũữỹ", vowel => Stacked(@"\tilde", vowel)),
        new("ảẩẳẻểỉỏổởủửỷ", vowel => Stacked(@"\mathaccent""7027", vowel)),
        new("ạậặẹệịọộợụựỵ", vowel => $@"\d{{{vowel}}}"),
    ];

    // In the order of the alphabet above. TeX has no names for letters that look like Latin ones.
    private static readonly string[] SmallGreek =
    [
        .. @"\alpha \beta \gamma \delta \varepsilon \zeta \eta \theta \iota \kappa \lambda \mu \nu \xi o".Split(' '),
        .. @"\pi \rho \varsigma \sigma \tau \upsilon \varphi \chi \psi \omega".Split(' '),
    ];

    private static readonly string[] CapitalGreek =
    [
        .. @"A B \Gamma \Delta E Z H \Theta I K \Lambda M N \Xi O".Split(' '),
        .. @"\Pi P \Sigma \Sigma T \Upsilon \Phi X \Psi \Omega".Split(' '),
    ];

    /// <summary>LaTeX that prints the letter, or null if there is none.</summary>
    public static string? Of(Rune rune) => rune.IsBmp ? Of((char)rune.Value) : null;

    private static string? Of(char letter) =>
        letter switch
        {
            _ when InNoFont.Contains(letter) => null,
            _ when OnlyInT1.Contains(letter) => $@"{{\fontencoding{{T1}}\selectfont {letter}}}",
            _ when WithCommaBelow.Contains(letter) => $"{letter}",
            <= '~' or (>= 'À' and <= 'ž') => $"{letter}",
            'ơ' => WithHorn('o'),
            'Ơ' => WithHorn('O'),
            'ư' => WithHorn('u'),
            'Ư' => WithHorn('U'),
            _ => GreekLetter(letter) is { } formula ? $"${formula}$" : WithTone(letter),
        };

    private static string? GreekLetter(char letter)
    {
        var small = char.ToLowerInvariant(letter);
        var names = small == letter ? SmallGreek : CapitalGreek;
        if (GreekVowelsWithTonos.IndexOf(small) is >= 0 and var vowel)
        {
            return $@"\acute{{{names[Greek.IndexOf(GreekVowels[vowel])]}}}";
        }

        return Greek.IndexOf(small) is >= 0 and var place ? names[place] : null;
    }

    private static string? WithTone(char letter)
    {
        var small = char.ToLowerInvariant(letter);
        if (Tones.FirstOrDefault(tone => tone.Letters.Contains(small)) is not { } found)
        {
            return null;
        }

        var vowel = VietnameseVowels[found.Letters.IndexOf(small)];
        return found.SetOn(Of(small == letter ? vowel : char.ToUpperInvariant(vowel))!);
    }

    // An accent takes the place of the dot on an i.
    private static string Stacked(string accent, string vowel) =>
        $@"${accent}{{\mbox{{{(vowel == "i" ? @"\i" : vowel)}}}}}$";

    private static string WithHorn(char vowel) =>
        $@"\mbox{{{vowel}\kern-.15em\lower{(char.IsUpper(vowel) ? "0" : ".35")}ex\hbox{{'}}\kern-.1em}}";

    /// <summary>A Vietnamese tone: each of the vowels with it, and how to set it on a vowel's LaTeX.</summary>
    private sealed record Tone(string Letters, Func<string, string> SetOn);
}
