using System.Security.Cryptography;

namespace Kdma.Pipeline;

/// <summary>Named content, known by its SHA-256.</summary>
internal sealed record Blob(string Name, string Hash, Func<Stream> Open)
{
    public Blob(string name, Blob content)
        : this(name, content.Hash, content.Open)
    {
    }

    public static Blob Of(string name, byte[] content) => new(name, HashOf(content), () => new MemoryStream(content, writable: false));

    /// <summary>The file as it is now, or null if there is none.</summary>
    public static Blob? OfFile(string name, string path) => HashOfFile(path) is { } hash ? new(name, hash, () => File.OpenRead(path)) : null;

    public static string HashOf(ReadOnlySpan<byte> content) => Convert.ToHexStringLower(SHA256.HashData(content));

    public static string? HashOfFile(string path)
    {
        if (!File.Exists(path))
        {
            return null;
        }

        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 1 << 16);
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }

    public StepInput AsInput() => new(Name, Open);

    public void CopyTo(Stream target)
    {
        using var source = Open();
        source.CopyTo(target);
    }
}
