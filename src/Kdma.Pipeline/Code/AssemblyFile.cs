using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Runtime.InteropServices;
using System.Runtime.Loader;
using System.Text;
using Kdma.Shared;

namespace Kdma.Pipeline;

/// <summary>A loaded assembly and the file that it came from.</summary>
internal sealed class AssemblyFile(Assembly assembly)
{
    private readonly string? contentHash = Blob.HashOfFile(assembly.Location);

    public Assembly Assembly => assembly;

    public string Name { get; } = assembly.GetName().Name!;

    // The module id is a hash of the loaded code, which the file may no longer be after a rebuild during the call.
    public string Hash => field ??= Blob.HashOf(Encoding.ASCII.GetBytes($"{contentHash} {ModuleId}"));

    /// <summary>Whether it is one of the libraries that this program is built from.</summary>
    public bool IsKdmas =>
        Name.StartsWith("Kdma.", StringComparison.Ordinal)
        && AssemblyLoadContext.GetLoadContext(assembly) == AssemblyLoadContext.GetLoadContext(typeof(Step).Assembly);

    private Guid ModuleId => assembly.ManifestModule.ModuleVersionId;

    /// <summary>Its units, or null if the file is no longer the loaded code, or cannot be understood.</summary>
    public IReadOnlyList<CodeUnit>? Read(bool byType)
    {
        if (PatientFile.ReadIfPresent(assembly.Location) is not { } content || Blob.HashOf(content) != contentHash)
        {
            return null;
        }

        try
        {
            using var image = new PEReader(ImmutableCollectionsMarshal.AsImmutableArray(content));
            var reader = image.GetMetadataReader();
            if (reader.GetGuid(reader.GetModuleDefinition().Mvid) != ModuleId)
            {
                return null;
            }

            return byType ? UnitReader.Types(image) : [UnitReader.Library(image, Hash)];
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // An obfuscator may leave anything in code that never runs.
            return null;
        }
    }

    /// <summary>What it references outside .NET. A reference that is not deployed cannot have run.</summary>
    public IEnumerable<Assembly> References()
    {
        var context = AssemblyLoadContext.GetLoadContext(assembly)!;
        Assembly? Load(AssemblyName reference)
        {
            try
            {
                return context.LoadFromAssemblyName(reference);
            }
            catch (FileNotFoundException)
            {
                return null;
            }
        }

        var references = assembly.GetReferencedAssemblies().Where(reference => !DotnetRuntime.Has(reference.Name!));
        return references.Select(Load).OfType<Assembly>();
    }
}
