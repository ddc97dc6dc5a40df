using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace Kdma.Mutation;

/// <summary>A built project of the checkout, which can be compiled again with one edit.</summary>
internal sealed class SourceProject
{
    private readonly CSharpCompilation compilation;
    private readonly ResourceDescription[] resources;
    private readonly string target;

    /// <param name="binaries">Holds its assembly, which it replaces, and all that this references.</param>
    public SourceProject(string name, string[] folders, string binaries)
    {
        Name = name;
        target = Path.Combine(binaries, name + ".dll");
        Sources = [.. folders.SelectMany(SourcesUnder).Order(StringComparer.Ordinal).Select(Parse)];
        var generated = Directory.GetFiles(Checkout.Built(folders[0], "obj"), "*.cs").Select(Parse);

        // The front ends see the internals of all projects, and are no reference of any.
        bool IsReference(string path) => path != target && Path.GetFileName(path) != Checkout.Tool;
        var references = Directory.GetFiles(binaries, "*.dll").Where(IsReference);
        compilation = Compiler.Of(name, [.. Sources, .. generated], references);

        var built = new AssemblyLoadContext(name).LoadFromStream(new MemoryStream(File.ReadAllBytes(target)));
        ResourceDescription Resource(string resource) =>
            new(resource, () => built.GetManifestResourceStream(resource)!, isPublic: true);
        resources = [.. built.GetManifestResourceNames().Select(Resource)];
    }

    public string Name { get; }

    public IReadOnlyList<SyntaxTree> Sources { get; }

    /// <summary>An edit of the first place in a file that has this text.</summary>
    public SourceEdit Edit(string fileName, string text, string replacement)
    {
        var file = Sources.Single(source => Path.GetFileName(source.FilePath) == fileName);
        var start = file.ToString().IndexOf(text, StringComparison.Ordinal);
        return start >= 0
            ? new SourceEdit(EditKind.Body, file, new TextSpan(start, text.Length), replacement)
            : throw new InvalidOperationException($"{fileName} no longer has {text}");
    }

    /// <summary>Replaces the assembly and returns nothing, or returns the errors.</summary>
    public string[] Compile(SourceEdit? edit = null)
    {
        var edited = compilation;
        if (edit is not null)
        {
            var text = edit.File.GetText().WithChanges(new TextChange(edit.Span, edit.Replacement));
            edited = compilation.ReplaceSyntaxTree(edit.File, edit.File.WithChangedText(text));
        }

        return Compiler.Emit(Compiler.WithRegexes(edited), target, resources);
    }

    /// <summary>Tries something with an edited assembly. Null if the edit does not compile.</summary>
    public T? WithEdit<T>(SourceEdit edit, Func<T> trial)
        where T : class
    {
        var original = File.ReadAllBytes(target);
        var outcome = Compile(edit) is [] ? trial() : null;
        File.WriteAllBytes(target, original);
        return outcome;
    }

    private static IEnumerable<string> SourcesUnder(string folder) =>
        Directory
            .GetFiles(folder, "*.cs", SearchOption.AllDirectories)
            .Where(path => !Path.GetRelativePath(folder, path).Split('/', '\\').Contains("obj"));

    private static SyntaxTree Parse(string path) => CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: path);
}
