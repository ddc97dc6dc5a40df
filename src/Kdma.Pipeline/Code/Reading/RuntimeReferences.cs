using System.Reflection.Metadata;

namespace Kdma.Pipeline;

/// <summary>Those of an assembly's references that .NET itself brings.</summary>
internal sealed class RuntimeReferences(MetadataReader reader)
{
    private readonly HashSet<string> names = [.. All(reader).Where(DotnetRuntime.Has)];

    public IEnumerable<string> Others => All(reader).Except(names);

    public bool Contains(string assembly) => names.Contains(assembly);

    private static IEnumerable<string> All(MetadataReader reader)
    {
        foreach (var handle in reader.AssemblyReferences)
        {
            yield return reader.GetString(reader.GetAssemblyReference(handle).Name);
        }
    }
}
