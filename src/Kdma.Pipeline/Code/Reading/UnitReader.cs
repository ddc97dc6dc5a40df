using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace Kdma.Pipeline;

/// <summary>Reads an assembly's file into units.</summary>
internal static class UnitReader
{
    /// <summary>A unit for each outermost type.</summary>
    /// <exception cref="BadImageFormatException">It holds code that its metadata does not describe.</exception>
    public static List<CodeUnit> Types(PEReader image)
    {
        if ((image.PEHeaders.CorHeader!.Flags & (CorFlags.ILOnly | CorFlags.ILLibrary)) == 0)
        {
            throw new BadImageFormatException("it holds native code");
        }

        var reader = image.GetMetadataReader();
        var runtime = new RuntimeReferences(reader);
        List<CodeUnit> units = [];
        foreach (var handle in reader.TypeDefinitions)
        {
            var type = reader.GetTypeDefinition(handle);
            if (!type.IsNested && !TokenNames.IsCompilers(reader.GetString(type.Name)))
            {
                using var typeReader = new TypeReader(image, reader, runtime);
                units.Add(typeReader.Read(handle));
            }
        }

        return units;
    }

    /// <summary>One unit for the whole file. Its tables of references tell all that its code names.</summary>
    public static CodeUnit Library(PEReader image, string hash)
    {
        var reader = image.GetMetadataReader();
        var runtime = new RuntimeReferences(reader);
        var names = new TokenNames(reader, runtime);
        foreach (var type in reader.TypeReferences)
        {
            names.Of(type);
        }

        foreach (var member in reader.MemberReferences)
        {
            names.Of(member);
        }

        // An attribute gives a type of another assembly with that assembly's version.
        foreach (var attribute in reader.CustomAttributes)
        {
            var arguments = reader.GetBlobBytes(reader.GetCustomAttribute(attribute).Value);
            if (arguments.AsSpan().IndexOf(", Version="u8) >= 0)
            {
                names.Uses.UnionWith(AttributeText.Names(arguments));
            }
        }

        var name = reader.GetString(reader.GetAssemblyDefinition().Name);
        var uses = names.Uses.Where(use => CodeUnit.AssemblyOf(use) != name).Union(runtime.Others);
        var forwardsTypes = reader.ExportedTypes.Count > 0;
        var traits = names.Traits | UnitTraits.HoldsState | (forwardsTypes ? UnitTraits.Reflects : UnitTraits.None);
        return new CodeUnit(name, hash, traits, [.. uses]);
    }
}
