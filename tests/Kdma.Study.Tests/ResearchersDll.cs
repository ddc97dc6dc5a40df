using System.Reflection;
using System.Text;
using System.Text.RegularExpressions;
using Kdma.Experiments;
using Kdma.Mutation;
using Kdma.Pipeline;
using Kdma.Scheduling;
using Kdma.Search;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Kdma.Study.Tests;

/// <summary>
/// A compiled and loaded dll with the algorithms <c>Mine</c> and <c>Other</c>. In its sources, <c>«a¦b»</c> stands for
/// <c>a</c> before an edit and for <c>b</c> after it.
/// </summary>
internal sealed class ResearchersDll
{
    private const string Usings = """
        using System; using System.Collections.Generic; using System.IO; using System.Linq; using System.Reflection;
        using System.Runtime.CompilerServices; using System.Runtime.InteropServices; using System.Text.Json;
        using System.Text.Json.Serialization; using Kdma.Pipeline; using Kdma.Search;
        """;

    private static readonly string[] KdmaLibraries = Directory.GetFiles(AppContext.BaseDirectory, "Kdma.*.dll");

    // Windows cannot delete a loaded assembly, so each run of the tests removes those of the last.
    private static readonly string Root = Emptied(Path.Combine(AppContext.BaseDirectory, "compiled"));

    private readonly string folder = Directory.CreateDirectory(Path.Combine(Root, $"{Guid.NewGuid()}")).FullName;
    private readonly bool isEdited;

    /// <param name="behaviour">An expression, which <c>Mine</c> gives as its text.</param>
    /// <param name="library">The source of a second dll, which the first may use.</param>
    public ResearchersDll(
        bool isEdited,
        string behaviour,
        string declarations,
        string library = "",
        string resource = ""
    )
    {
        this.isEdited = isEdited;
        var source = $$"""
            {{declarations}}
            public abstract class Idle : IAlgorithm { public IEnumerable<Solution> Search(SearchRun run) => []; }
            public partial class Other : Idle;
            public partial class Mine : Idle { public override string ToString() => "" + ({{behaviour}}); }
            """;
        var libraryPath = Compile("Library", library, [], []);
        var note = new ResourceDescription(
            "note",
            () => new MemoryStream(Encoding.UTF8.GetBytes(Text(resource))),
            true
        );
        Assembly = new AlgorithmLoadContext(Compile("Research", source, [libraryPath], [note])).Root;
    }

    public Assembly Assembly { get; }

    public static Recipe RecipeOf(Computation computation) =>
        Recipe.Of(computation, new CodeVersions(new UnitMemo(), typeof(Files.InstanceReader).Assembly));

    public T New<T>(string type) => (T)Assembly.CreateInstance(type);

    /// <summary>What <c>Mine</c> does in a study that has both algorithms.</summary>
    public string Behaviour()
    {
        New<IAlgorithm>("Other");
        return New<IAlgorithm>("Mine").ToString();
    }

    public Recipe RecipeOfMine()
    {
        IAlgorithm Create() => New<IAlgorithm>("Mine");
        return RecipeOf(new RunAlgorithm(Create(), new CarbonRules(), 1, 1, 1) { Create = Create });
    }

    private static string Emptied(string path)
    {
        Directory.CreateDirectory(path).Delete(recursive: true);
        return path;
    }

    private string Text(string marked) => Regex.Replace(marked, "(?s)«(.*?)¦(.*?)»", isEdited ? "$2" : "$1");

    private string Compile(string name, string source, string[] references, ResourceDescription[] resources)
    {
        var path = Path.Combine(folder, name + ".dll");
        var tree = CSharpSyntaxTree.ParseText($"{Usings}\n{Text(source)}");
        Assert.Empty(Compiler.Emit(Compiler.Of(name, [tree], [.. KdmaLibraries, .. references]), path, resources));
        return path;
    }
}
