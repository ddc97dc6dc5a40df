using System.Security.Cryptography;
using Kdma.Shared;

namespace Kdma.Pipeline;

/// <summary>Named content, known by its SHA-256.</summary>
internal sealed record Blob(string Name, string Hash, Func<Stream> Open)
{
    // Hashing is most of a cached call, and large reads keep its system calls few.
    private const int ReadSize = 1 << 16;

    public Blob(string name, Blob content)
        : this(name, content.Hash, content.Open) { }

    public static Blob Of(string name, byte[] content) =>
        new(name, HashOf(content), () => new MemoryStream(content, writable: false));

    /// <summary>The file as it is now, or null if there is none.</summary>
    public static Blob? OfFile(string name, string path) =>
        HashOfFile(path) is { } hash ? new(name, hash, () => PatientFile.Open(path)) : null;

    public static string HashOf(ReadOnlySpan<byte> content) => Convert.ToHexStringLower(SHA256.HashData(content));

    public static string? HashOfFile(string path)
    {
        using var stream = PatientFile.OpenIfPresent(path);
        if (stream is null)
        {
            return null;
        }

        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        Span<byte> buffer = stackalloc byte[ReadSize];
        for (var count = stream.Read(buffer); count > 0; count = stream.Read(buffer))
        {
            hash.AppendData(buffer[..count]);
        }

        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }

    public StepInput AsInput() => new(Name, Open);

    public void CopyTo(Stream target)
    {
        using var source = Open();
        source.CopyTo(target);
    }
}
