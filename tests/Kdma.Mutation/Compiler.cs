using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Kdma.Mutation;

/// <summary>Compiles C# in this process, which takes a fraction of the time of a build.</summary>
internal static class Compiler
{
    private static readonly string ReferencePack = typeof(Compiler)
        .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .Single(attribute => attribute.Key == "ReferencePack")
        .Value!;

    private static readonly MetadataReference[] Runtime =
    [
        .. Directory.GetFiles(Path.Combine(ReferencePack, "ref"), "*.dll", SearchOption.AllDirectories).Select(Read),
    ];

    private static readonly CSharpCompilationOptions Options = new(
        OutputKind.DynamicallyLinkedLibrary,
        optimizationLevel: OptimizationLevel.Release,
        allowUnsafe: true,
        deterministic: true,
        nullableContextOptions: NullableContextOptions.Annotations
    );

    public static CSharpCompilation Of(string name, IEnumerable<SyntaxTree> sources, IEnumerable<string> references) =>
        CSharpCompilation.Create(name, sources, [.. Runtime, .. references.Select(Read)], Options);

    /// <summary>Adds the code behind each <c>[GeneratedRegex]</c>.</summary>
    public static Compilation WithRegexes(Compilation compilation)
    {
        var path = Path.Combine(ReferencePack, "analyzers/dotnet/cs/System.Text.RegularExpressions.Generator.dll");
        var type = Assembly.LoadFrom(path).GetType("System.Text.RegularExpressions.Generator.RegexGenerator")!;
        var driver = CSharpGeneratorDriver.Create((IIncrementalGenerator)Activator.CreateInstance(type)!);
        driver.RunGeneratorsAndUpdateCompilation(compilation, out var completed, out _);
        return completed;
    }

    /// <summary>Writes the assembly and returns nothing, or returns the errors.</summary>
    public static string[] Emit(Compilation compilation, string path, IEnumerable<ResourceDescription> resources)
    {
        using var image = new MemoryStream();
        var result = compilation.Emit(image, manifestResources: resources);
        if (result.Success)
        {
            File.WriteAllBytes(path, image.ToArray());
        }

        var errors = result.Diagnostics.Where(each => each.Severity == DiagnosticSeverity.Error);
        return [.. errors.Select(error => error.ToString())];
    }

    private static MetadataReference Read(string path) => MetadataReference.CreateFromFile(path);
}
