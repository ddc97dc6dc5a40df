using System.Security.Cryptography;
using System.Text.Json;
using Kdma.Experiments;
using Kdma.Pipeline;
using Kdma.Scheduling;

namespace Kdma.Study;

/// <summary>An instance from one of the user's files, with one number of factories.</summary>
/// <param name="Name">Unique in the study. It does not depend on the class, so neither do its runs.</param>
/// <param name="FactorySuffix">What the name ends with if the entry sets the factories, such as -f2.</param>
/// <param name="Table">The instance as it was understood, so a file saved again in another form reruns nothing.</param>
/// <param name="Hash">Of its values. The table's own follows the version of the Parquet library too.</param>
internal sealed record UserInstance(
    string Name,
    UserFile File,
    ChosenInstance Chosen,
    string FactorySuffix,
    InstanceSize Size,
    Blob Table,
    string Hash
)
{
    // The published hash of a file's values depends on it, so it may not change.
    private const int RowsPerHash = 1000;

    public static UserInstance Of(Instance instance, string name, UserFile file, ChosenInstance chosen, string suffix)
    {
        InstanceRow[] rows = [.. InstanceRow.Of(instance).Select(row => row with { Instance = name })];
        var table = new MemoryStream();
        InstanceTable.Write(table, rows);
        var size = new InstanceSize(instance.Factories, instance.Jobs, instance.Machines);
        return new UserInstance(name, file, chosen, suffix, size, Blob.Of(name, table.ToArray()), HashOfValues(rows));
    }

    private static string HashOfValues(InstanceRow[] rows)
    {
        static byte[] HashOfChunk(InstanceRow[] chunk) => SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(chunk));

        byte[] hashes = [.. rows.Chunk(RowsPerHash).SelectMany(HashOfChunk)];
        return Blob.HashOf(hashes);
    }
}
