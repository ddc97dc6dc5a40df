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
    private const int Western = 1252;

    // UTF-32 first: its little-endian mark begins with UTF-16's.
    private static readonly Encoding[] Marked =
    [
        new UTF32Encoding(bigEndian: false, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UTF32Encoding(bigEndian: true, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UnicodeEncoding(bigEndian: false, byteOrderMark: true, throwOnInvalidBytes: true),
        new UnicodeEncoding(bigEndian: true, byteOrderMark: true, throwOnInvalidBytes: true),
        new UTF8Encoding(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true),
    ];

    /// <summary>Goes by the byte-order mark, else the named encoding, else UTF-8, -16 or -32, else the likeliest code page.</summary>
    /// <exception cref="InputException">The file is not text, or not in that encoding.</exception>
    public static DecodedText Decode(InputFile file, string? encoding = null)
    {
        InputFile.CheckSize(file.Name, file.Bytes.Length);
        var bytes = file.Bytes;
        var known = Marked.FirstOrDefault(each => bytes.AsSpan().StartsWith(each.Preamble))
            ?? (
                encoding is null
                    ? Unmarked(bytes)
                    : Named(encoding) ?? throw file.Error($"there is no encoding {Wording.Quote(encoding)}")
            );
        var chosen = known ?? CodePage(bytes);
        try
        {
            // Files joined from parts carry further marks, and DOS tools end a file with Ctrl-Z.
            var text = chosen
                .GetString(bytes)
                .Replace("\uFEFF", "")
                .TrimEnd('\0', '\x1A')
                .Replace("\r\r\n", "\n")
                .Replace("\r\n", "\n")
                .Replace('\r', '\n');
            text = text.Contains('\0') ? Padding().Replace(text, "") : text;
            return text.Contains('\0')
                ? throw file.Error("this is not a text file")
                : new DecodedText(text, chosen.WebName, known is null);
        }
        catch (DecoderFallbackException)
        {
            throw file.Error($"the file is not valid {chosen.WebName}; it may be damaged or cut off");
        }
    }

    // Digits and separators are ASCII, so wide encodings show in where their zero bytes stand.
    private static Encoding? Unmarked(ReadOnlySpan<byte> bytes)
    {
        var sample = bytes[..Math.Min(bytes.Length, 4096)];
        Span<int> zeros = stackalloc int[4];
        for (var index = 0; index < sample.Length; index++)
        {
            zeros[index % 4] += sample[index] == 0 ? 1 : 0;
        }

        var often = sample.Length / 16;
        return (zeros[0] > often, zeros[1] > often, zeros[2] > often, zeros[3] > often) switch
        {
            (false, _, true, true) => Marked[0],
            (true, true, _, false) => Marked[1],
            (false, true, false, true) => Marked[2],
            (true, false, true, false) => Marked[3],
            _ => Utf8.IsValid(bytes) ? Marked[4] : null,
        };
    }

    private static Encoding CodePage(byte[] bytes)
    {
        var best = CharsetDetector.DetectFromBytes(bytes, 0, Math.Min(bytes.Length, 1 << 18)).Detected;
        var name = best is { Confidence: > 0.5f } ? best.EncodingName : null;
        return (name is null || name.StartsWith("utf", StringComparison.OrdinalIgnoreCase) ? null : Named(name))
            ?? CodePagesEncodingProvider.Instance.GetEncoding(Western)!;
    }

    private static Encoding? Named(string name)
    {
        var digits = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
        try
        {
            return ushort.TryParse(digits, out var page)
                ? CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page)
                : CodePagesEncodingProvider.Instance.GetEncoding(name)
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
