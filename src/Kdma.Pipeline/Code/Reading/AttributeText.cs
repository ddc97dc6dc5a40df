using System.Text;

namespace Kdma.Pipeline;

/// <summary>
/// Finds the names in an attribute's arguments, where a <c>typeof</c> is stored as text. Decoding them exactly would
/// take the definition of each enum among them, so this takes all that could be a name.
/// </summary>
internal static class AttributeText
{
    // A text starts with its length: in one byte below this value, and otherwise in two.
    private const int TwoByteLength = 0x80;

    private static readonly char[] Punctuation = [',', '[', ']', '+', '&', '*', ' '];

    public static List<string> Names(ReadOnlySpan<byte> arguments)
    {
        List<string> names = [];
        for (var position = 0; position < arguments.Length - 1; position++)
        {
            int length = arguments[position];
            var start = position + 1;
            if (length >= TwoByteLength)
            {
                length = ((length - TwoByteLength) << 8) | arguments[start++];
            }

            if (length == 0 || start + length > arguments.Length)
            {
                continue;
            }

            var text = arguments.Slice(start, length);
            if (!text.ContainsAnyInRange((byte)0, (byte)(' ' - 1)))
            {
                var words = Encoding.UTF8.GetString(text).Split(Punctuation, StringSplitOptions.RemoveEmptyEntries);
                names.AddRange(words.Where(word => CodeUnit.TypeOf(word) is null));
            }
        }

        return names;
    }
}
