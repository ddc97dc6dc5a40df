using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Kdma.Pipeline;

/// <summary>The hash of a series of values. Each is preceded by its length, so no two series read the same.</summary>
internal sealed class Fingerprint : IDisposable
{
    // Every step's record lists about a hundred of these. An edit keeps 64 bits as they were once in 10^19 times.
    private const int BytesKept = 8;

    private readonly MemoryStream content = new();

    public void Add(int number) => content.Write(MemoryMarshal.AsBytes([number]));

    // Not as UTF-8, which would make all unpaired surrogates the same.
    public void Add(string text) => Add(MemoryMarshal.AsBytes(text.AsSpan()));

    public void Add(ReadOnlySpan<byte> bytes)
    {
        Add(bytes.Length);
        content.Write(bytes);
    }

    public string Hash()
    {
        var hash = SHA256.HashData(content.GetBuffer().AsSpan(0, (int)content.Length));
        return Convert.ToHexStringLower(hash, 0, BytesKept);
    }

    public void Dispose() => content.Dispose();
}
