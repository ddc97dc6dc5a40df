using System.Security.Cryptography;
using System.Text;
using Kdma.Shared;

namespace Kdma.Pipeline;

/// <summary>
/// Remembers the units of each assembly from call to call, by its content. It saves time and decides nothing.
/// </summary>
/// <param name="folder">Null to remember them for this call only.</param>
internal sealed class UnitMemo(string? folder = null)
{
    // The units also depend on the code that reads them, and on which assemblies .NET brings.
    private static readonly string Reader = $"{typeof(UnitMemo).Module.ModuleVersionId} {Environment.Version}";

    private readonly Dictionary<string, IReadOnlyList<CodeUnit>?> known = [];
    private readonly List<string> unsaved = [];

    /// <summary>As <see cref="AssemblyFile.Read"/>.</summary>
    public IReadOnlyList<CodeUnit>? UnitsOf(AssemblyFile file, bool byType)
    {
        var key = Blob.HashOf(Encoding.ASCII.GetBytes($"{Reader} {file.Hash} {byType}"));
        if (known.TryGetValue(key, out var units))
        {
            return units;
        }

        units = Load(key);
        if (units is null)
        {
            units = file.Read(byType);
            unsaved.Add(key);
        }

        return known[key] = units;
    }

    /// <summary>Writes what this call had to read. A call that cannot do so only leaves the work to the next.</summary>
    public void Save()
    {
        try
        {
            foreach (var key in unsaved)
            {
                if (folder is not null && known[key] is { } units)
                {
                    var body = ToBytes(units);
                    PendingFile.Write(Path.Combine(folder, key), [.. Seal(key, body), .. body]);
                }
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException) { }
    }

    /// <summary>The files that this call had no use for, leftovers included.</summary>
    public IEnumerable<string> FilesNotUsed() =>
        Directory.Exists(folder)
            ? Directory.GetFiles(folder).Where(file => !known.ContainsKey(Path.GetFileName(file)))
            : [];

    private static byte[] Seal(string key, ReadOnlySpan<byte> body) =>
        HMACSHA256.HashData(Encoding.ASCII.GetBytes(key), body);

    // Not JSON, whose serialiser would take longer to start than the rest of a code version takes.
    private static byte[] ToBytes(IReadOnlyList<CodeUnit> units)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        foreach (var unit in units)
        {
            writer.Write(unit.Name);
            writer.Write(unit.Hash);
            writer.Write((int)unit.Traits);
            writer.Write(unit.Uses.Count);
            foreach (var use in unit.Uses)
            {
                writer.Write(use);
            }
        }

        return stream.ToArray();
    }

    private static List<CodeUnit> FromBytes(byte[] body)
    {
        using var reader = new BinaryReader(new MemoryStream(body));
        List<CodeUnit> units = [];
        while (reader.BaseStream.Position < body.Length)
        {
            var name = reader.ReadString();
            var hash = reader.ReadString();
            var traits = (UnitTraits)reader.ReadInt32();
            var uses = new string[reader.ReadInt32()];
            for (var index = 0; index < uses.Length; index++)
            {
                uses[index] = reader.ReadString();
            }

            units.Add(new CodeUnit(name, hash, traits, uses));
        }

        return units;
    }

    /// <summary>Null if the file is missing or damaged.</summary>
    private List<CodeUnit>? Load(string key)
    {
        const int SealSize = HMACSHA256.HashSizeInBytes;
        if (folder is null || PatientFile.ReadIfPresent(Path.Combine(folder, key)) is not { Length: > SealSize } file)
        {
            return null;
        }

        var body = file[SealSize..];
        return file.AsSpan(0, SealSize).SequenceEqual(Seal(key, body)) ? FromBytes(body) : null;
    }
}
