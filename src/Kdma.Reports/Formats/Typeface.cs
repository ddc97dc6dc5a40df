using System.Runtime.Loader;
using OxyPlot;
using UglyToad.PdfPig.Fonts.TrueType;
using UglyToad.PdfPig.Fonts.TrueType.Parser;

namespace Kdma.Reports;

/// <summary>
/// The figures' font. It travels inside this assembly, so layout is the same everywhere and needs no system font.
/// </summary>
internal static class Typeface
{
    /// <summary>What an SVG asks for. The fallbacks are no wider than Inter, so the layout holds with them.</summary>
    public const string Family = "Inter, Helvetica, Arial, sans-serif";

    /// <summary>An invisible character that keeps OxyPlot from reading <c>^{</c> and <c>_{</c> as markup.</summary>
    public const string Joiner = "\u2060";

    // As a share of the font size.
    private const double CapHeight = 0.73;

    public static byte[] File { get; } = Unpack("/Assets/Inter-Regular.ttf");

    private static TrueTypeFont Font { get; } = TrueTypeFontParser.Parse(new TrueTypeDataBytes(File));

    /// <summary>The box from the baseline to the top of the capitals.</summary>
    public static OxySize Measure(string text, double size) =>
        new(Printable(text).Sum(Advance) * size / Font.GetUnitsPerEm(), CapHeight * size);

    /// <summary>The text with a question mark for each character that the font lacks.</summary>
    public static string Printable(string text) =>
        string.Concat(text.Replace(Joiner, "", StringComparison.Ordinal).Select(letter => Has(letter) ? letter : '?'));

    private static bool Has(char letter) => Font.WindowsUnicodeCMap!.CharacterCodeToGlyphIndex(letter) > 0;

    private static double Advance(char letter) => Font.TryGetAdvanceWidth(letter, out var width) ? width : 0;

    // The package keeps its fonts in one resource: the length of an index, the index, and then the files.
    private static byte[] Unpack(string path)
    {
        using var package = typeof(Typeface).Assembly.GetManifestResourceStream("Inter")!;
        var assembly = new AssemblyLoadContext("Inter").LoadFromStream(package);
        using var reader = new BinaryReader(assembly.GetManifestResourceStream("!AvaloniaResources")!);
        var indexLength = reader.ReadInt32();
        _ = reader.ReadInt32(); // The index starts with its version.
        var files = reader.ReadInt32();
        for (var file = 0; file < files; file++)
        {
            var name = reader.ReadString();
            var offset = reader.ReadInt32();
            var length = reader.ReadInt32();
            if (name == path)
            {
                reader.BaseStream.Position = sizeof(int) + indexLength + offset;
                return reader.ReadBytes(length);
            }
        }

        throw new InvalidOperationException($"the font package has no {path}");
    }
}
