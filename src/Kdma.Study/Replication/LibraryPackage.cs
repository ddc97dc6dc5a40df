using System.Xml.Linq;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>
/// A NuGet package of one of Kdma's libraries, made from the assembly that ran the study. The installed tool has no
/// source to pack, and <c>dotnet pack</c> gives other bytes each time.
/// </summary>
internal static class LibraryPackage
{
    private const string Framework = "net10.0";

    private static readonly XNamespace Nuspec = "http://schemas.microsoft.com/packaging/2013/05/nuspec.xsd";

    public static Blob Write(ToolLibrary library, IEnumerable<Blob> assemblies, Blob licence)
    {
        Blob[] entries =
        [
            Archive.Text($"{library.Name}.nuspec", Describe(library).ToString().ReplaceLineEndings("\n")),
            licence,
            .. assemblies.Select(assembly => new Blob($"lib/{Framework}/{assembly.Name}", assembly)),
        ];
        using var package = new MemoryStream();
        StableZip.Write(package, entries, executables: [], CancellationToken.None);
        return Blob.Of($"{library.Name}.{library.Version}.nupkg", package.ToArray());
    }

    private static XElement Describe(ToolLibrary library)
    {
        var dependencies = library.Dependencies.Select(each =>
            Element("dependency", new XAttribute("id", each.Name), new XAttribute("version", each.Version))
        );
        var group = Element("group", new XAttribute("targetFramework", Framework), dependencies);
        var metadata = Element(
            "metadata",
            Element("id", library.Name),
            Element("version", library.Version),
            Element("authors", "Kdma maintainers"),
            Element("description", $"{library.Name}, as it ran an archived study."),
            Element("license", new XAttribute("type", "expression"), "MIT"),
            Element("dependencies", group)
        );
        return Element("package", metadata);
    }

    private static XElement Element(string name, params object[] content) => new(Nuspec + name, content);
}
