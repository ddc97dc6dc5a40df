using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using UtfUnknown;

namespace Kdma.Files;

/// <summary>A file's text.</summary>
/// <param name="Text">The text, without a byte-order mark and with <c>\n</c> for every line end.</param>
/// <param name="Encoding">The encoding's name, such as <c>utf-8</c>.</param>
/// <param name="Guessed">Whether this is a legacy code page, which no file can declare.</param>
public sealed record DecodedText(string Text, string Encoding, bool Guessed);

/// <summary>Turns bytes into text, however an editor or a spreadsheet saved them.</summary>
public static partial class TextDecoder
{
    private const int WesternCodePage = 1252;
    private const int ZeroSampleBytes = 4096;
    private const int CodePageSampleBytes = 1 << 18;
    private const float LeastConfidence = 0.5f;
    private const char CtrlZ = '\x1A';

    private static readonly Encoding Utf32LittleEndian = new UTF32Encoding(
        bigEndian: false,
        byteOrderMark: true,
        throwOnInvalidCharacters: true
    );
    private static readonly Encoding Utf32BigEndian = new UTF32Encoding(
        bigEndian: true,
        byteOrderMark: true,
        throwOnInvalidCharacters: true
    );
    private static readonly Encoding Utf16LittleEndian = new UnicodeEncoding(
        bigEndian: false,
        byteOrderMark: true,
        throwOnInvalidBytes: true
    );
    private static readonly Encoding Utf16BigEndian = new UnicodeEncoding(
        bigEndian: true,
        byteOrderMark: true,
        throwOnInvalidBytes: true
    );
    private static readonly Encoding StrictUtf8 = new UTF8Encoding(
        encoderShouldEmitUTF8Identifier: true,
        throwOnInvalidBytes: true
    );

    // UTF-32 first: its little-endian mark begins with UTF-16's.
    private static readonly Encoding[] Marked =
    [
        Utf32LittleEndian,
        Utf32BigEndian,
        Utf16LittleEndian,
        Utf16BigEndian,
        StrictUtf8,
    ];

    /// <summary>
    /// Goes by the byte-order mark, else the named encoding, else UTF-8, -16 or -32, else the likeliest code page.
    /// </summary>
    /// <exception cref="InputException">The file is not text, or not in that encoding.</exception>
    public static DecodedText Decode(InputFile file, string? encoding = null)
    {
        InputFile.CheckSize(file.Name, file.Bytes.Length);
        var known = KnownEncoding(file, encoding);
        var chosen = known ?? GuessCodePage(file.Bytes);
        var text = Clean(GetString(file, chosen));
        if (text.Contains('\0'))
        {
            throw file.Error("this is not a text file");
        }

        return new DecodedText(text, chosen.WebName, Guessed: known is null);
    }

    private static Encoding? KnownEncoding(InputFile file, string? name)
    {
        var marked = Marked.FirstOrDefault(each => file.Bytes.AsSpan().StartsWith(each.Preamble));
        if (marked is not null)
        {
            return marked;
        }

        if (name is null)
        {
            return UnmarkedUnicode(file.Bytes);
        }

        return Named(name) ?? throw file.Error($"there is no encoding {Wording.Quote(name)}");
    }

    private static string GetString(InputFile file, Encoding encoding)
    {
        try
        {
            return encoding.GetString(file.Bytes);
        }
        catch (DecoderFallbackException)
        {
            throw file.Error($"the file is not valid {encoding.WebName}; it may be damaged or cut off");
        }
    }

    private static string Clean(string text)
    {
        // Files joined from parts carry further marks, and DOS tools end a file with Ctrl-Z.
        text = text.Replace("\uFEFF", "").TrimEnd('\0', CtrlZ);
        text = text.Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n');
        return text.Contains('\0') ? Padding().Replace(text, "") : text;
    }

    // Digits and separators are ASCII, so wide encodings show in where their zero bytes stand.
    private static Encoding? UnmarkedUnicode(ReadOnlySpan<byte> bytes)
    {
        var sample = bytes[..Math.Min(bytes.Length, ZeroSampleBytes)];
        Span<int> zeros = stackalloc int[4];
        for (var index = 0; index < sample.Length; index++)
        {
            if (sample[index] == 0)
            {
                zeros[index % 4]++;
            }
        }

        // Each of the four places has a quarter of the bytes, and often means over a quarter of those.
        var often = sample.Length / 16;
        return (zeros[0] > often, zeros[1] > often, zeros[2] > often, zeros[3] > often) switch
        {
            (false, _, true, true) => Utf32LittleEndian,
            (true, true, _, false) => Utf32BigEndian,
            (false, true, false, true) => Utf16LittleEndian,
            (true, false, true, false) => Utf16BigEndian,
            _ => Utf8.IsValid(bytes) ? StrictUtf8 : null,
        };
    }

    private static Encoding GuessCodePage(byte[] bytes)
    {
        var western = CodePagesEncodingProvider.Instance.GetEncoding(WesternCodePage)!;
        var best = CharsetDetector.DetectFromBytes(bytes, 0, Math.Min(bytes.Length, CodePageSampleBytes)).Detected;
        if (best is not { Confidence: > LeastConfidence, EncodingName: { } name })
        {
            return western;
        }

        var isUnicode = name.StartsWith("utf", StringComparison.OrdinalIgnoreCase);
        if (isUnicode)
        {
            return western;
        }

        return Named(name) ?? western;
    }

    private static Encoding? Named(string name)
    {
        var digits = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
        try
        {
            if (ushort.TryParse(digits, out var page))
            {
                return CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page);
            }

            return CodePagesEncodingProvider.Instance.GetEncoding(name)
                ?? Encoding.GetEncoding(name, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    // Fixed-width exports pad a name with zero bytes.
    [GeneratedRegex("""(?<=[\p{L}\p{N}])\x00{1,255}(?=[,;|"\s])""")]
    private static partial Regex Padding();
}
