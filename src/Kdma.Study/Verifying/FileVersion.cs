using System.Text;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>What became of the values in a file whose bytes changed.</summary>
internal enum ValueChange
{
    Same,
    Different,
    Unknown,
}

/// <param name="Where">The first difference, if both versions are at hand.</param>
internal sealed record FileDifference(ValueChange Values, string? Where = null);

/// <summary>One version of a result or table, as far as it is known: git holds no bulk results.</summary>
/// <param name="Content">Null if it is not at hand.</param>
/// <param name="Digest">The digest of its values, if a manifest has it.</param>
internal sealed record FileVersion(Blob? Content, string? Digest = null)
{
    /// <summary>The version that a manifest lists. Of the copies, only one with the listed hash counts.</summary>
    public static FileVersion Listed(Manifest manifest, string name, IEnumerable<Blob?> copies)
    {
        var content = copies.FirstOrDefault(copy => copy?.Hash == manifest.Files[name]);
        return new FileVersion(content, manifest.Values.GetValueOrDefault(name));
    }

    public FileDifference ComparedWith(FileVersion later)
    {
        try
        {
            if (Content is { } before && later.Content is { } after)
            {
                var where = ParquetValues.IsTable(before.Name)
                    ? ParquetValues.FirstDifference(before, after)
                    : FirstDifferentLine(before, after);
                return new FileDifference(where is null ? ValueChange.Same : ValueChange.Different, where);
            }

            if (KnownDigest() is { } old && later.KnownDigest() is { } now)
            {
                return new FileDifference(old == now ? ValueChange.Same : ValueChange.Different);
            }
        }
        catch (BadInputException unreadable)
        {
            return new FileDifference(ValueChange.Unknown, unreadable.Message);
        }

        return new FileDifference(ValueChange.Unknown);
    }

    // Git may rewrite the line ends of a text, which changes no value.
    private static string? FirstDifferentLine(Blob before, Blob after)
    {
        static string[] Lines(Blob text) =>
            Encoding.UTF8.GetString(text.AsInput().Bytes()).Split(["\r\n", "\n"], StringSplitOptions.None);

        var old = Lines(before);
        var now = Lines(after);
        return old.SequenceEqual(now) ? null : $"first in line {old.AsSpan().CommonPrefixLength(now) + 1}";
    }

    private string? KnownDigest()
    {
        if (Digest is not null)
        {
            return Digest;
        }

        return Content is not null && ParquetValues.IsTable(Content.Name) ? ParquetValues.Digest(Content) : null;
    }
}
