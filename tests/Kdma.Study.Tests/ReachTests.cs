using Kdma.Analysis;
using Kdma.Pipeline;

namespace Kdma.Study.Tests;

/// <summary>Which edits to a dll change a key. Each that must is first shown to change what the code does.</summary>
public class ReachTests
{
    private const string Whole = "assembly Research";
    private const string Module = "a resource, attribute or initialiser of Research";

    [Theory]
    [InlineData("Mine", "«1¦2»", "")]
    [InlineData("Mine", "Part.Rate", "class Part { public const int Rate = «1¦2»; }")]
    [InlineData("Mine", "new { «A¦B» = 1 }", "")]
    [InlineData("Mine", "new[] { 1, 2, 3, 4, «5¦6» }.Sum()", "")]
    [InlineData("Mine", "\"\\ud80«0¦1»\".Sum(c => c)", "")]
    [InlineData("Part", "Part.Data[2]", "class Part { public static ReadOnlySpan<byte> Data => [1, 2, «3¦4»]; }")]
    [InlineData("Part", "Part.Data[1]", "class Part { public static ReadOnlySpan<double> Data => [1, «2¦3», 4]; }")]
    [InlineData("Part", "Part.Rate", "class Part { public static readonly int Rate; static Part() => Rate = «1¦2»; }")]
    [InlineData("Part", "Part.Get()()", "class Part { public static Func<int> Get() => () => «1¦2»; }")]
    [InlineData(
        "Part",
        "Part.All().Sum()",
        "class Part { public static IEnumerable<int> All() { yield return «1¦2»; } }"
    )]
    [InlineData("Part", "Part.Inner.Get()", "class Part { public class Inner { public static int Get() => «1¦2»; } }")]
    [InlineData("Part", "(Part)1", "enum Part { «A, B¦B, A» }")]
    [InlineData("Part", "Marshal.SizeOf<Part>()", "[StructLayout(LayoutKind.Sequential, Size = «8¦16»)] struct Part;")]
    [InlineData("Part", "Unsafe.SizeOf<Part>()", "[InlineArray(«2¦3»)] struct Part { int first; }")]
    [InlineData("Part", "(object)new Part() is IMark", "interface IMark; class Part «¦: IMark»;")]
    [InlineData("Part", "new Part().ToString()", "class Part : «Exception¦Random»;")]
    [InlineData("Part", "new Child().Rate", "class Part { public int Rate = «1¦2»; } class Child : Part;")]
    [InlineData("Part`1", "Part<int>.Get()", "class Part<T> { public static int Get() => «1¦2»; }")]
    [InlineData("IPart", "((IPart)new A()).Get()", "interface IPart { int Get() => «1¦2»; } class A : IPart;")]
    [InlineData(
        "Part",
        "Maker.Make<Part>()",
        """
            class Maker { public static T Make<T>() where T : new() => new T(); }
            class Part { public override string ToString() => "«a¦b»"; }
            """
    )]
    [InlineData(
        "Part",
        "Part.Get()",
        """
            class Part
            {
                public static int Get()
                {
                    try { try { throw new IOException(); } catch («IOException¦FormatException») { return 1; } }
                    catch { return 2; }
                }
            }
            """
    )]
    [InlineData(
        "Part",
        "JsonSerializer.Serialize(new Part())",
        """class Part { [JsonPropertyName("«a¦b»")] public int Rate => 1; }"""
    )]
    [InlineData(
        "Part",
        "JsonSerializer.Serialize(new Row())",
        """
            [JsonConverter(typeof(Part))] class Row;
            class Part : JsonConverter<Row>
            {
                public override Row Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) => null;
                public override void Write(Utf8JsonWriter json, Row row, JsonSerializerOptions options) =>
                    json.WriteNumberValue(«1¦2»);
            }
            """
    )]
    [InlineData(
        "Part",
        "Get(null)",
        """
            class Part { static int Get() => «1¦2»; }
            partial class Mine
            {
                [UnsafeAccessor(UnsafeAccessorKind.StaticMethod)]
                static extern int Get([UnsafeAccessorType("Part")] object part);
            }
            """
    )]
    public void An_edit_to_what_an_algorithm_uses_is_named(string type, string behaviour, string declarations) =>
        AssertNamed($"type {type}", isEdited => new ResearchersDll(isEdited, behaviour, declarations));

    [Theory]
    [InlineData("Part.Rate", "class Part { public static int Rate; }", "Part.Rate = «1¦2»")]
    [InlineData("Part.Rates[0]", "class Part { public static readonly int[] Rates = [0]; }", "Part.Rates[0] = «1¦2»")]
    [InlineData("Part<int>.Rate", "class Part<T> { public static T Rate { get; set; } }", "Part<int>.Rate = «1¦2»")]
    [InlineData(
        "Part.Rate",
        "class Part { public static int Rate; } class Setter { public static void Set(int to) => Part.Rate = to; }",
        "Setter.Set(«1¦2»)"
    )]
    [InlineData("Part.Rate", "file class Part { public static int Rate; }", "Part.Rate = «1¦2»")]
    [InlineData("Settings.Rate", "", "Settings.Rate = «1¦2»")]
    [InlineData("""AppContext.GetData("rate")""", "", """AppContext.SetData("rate", «1¦2»)""")]
    public void An_edit_to_what_writes_its_static_state_is_named(string behaviour, string declarations, string write) =>
        AssertNamed("type Other", isEdited => new ResearchersDll(
            isEdited,
            behaviour,
            $"{declarations} partial class Other {{ public Other() => {write}; }}",
            library: "public class Settings { public static int Rate; }"
        ));

    [Theory]
    [InlineData("""Activator.CreateInstance(Type.GetType("Pa" + "rt"))""")]
    [InlineData("""Activator.CreateInstance("Research", "Part").Unwrap()""")]
    [InlineData("""GetType().Assembly.CreateInstance("Part")""")]
    [InlineData("""((dynamic)GetType().Assembly).CreateInstance("Part")""")]
    [InlineData("""Finder.Make(GetType(), "Part")""")]
    public void Reflection_keeps_the_assembly_whole(string behaviour) =>
        AssertNamed(Whole, isEdited => new ResearchersDll(
            isEdited,
            behaviour,
            """class Part { public override string ToString() => "«a¦b»"; }""",
            library: """
            public class Finder { public static object Make(Type t, string name) => t.Assembly.CreateInstance(name); }
            """
        ));

    [Fact]
    public void Reflection_elsewhere_could_write_its_static_state() =>
        AssertNamed(Whole, isEdited => new ResearchersDll(
            isEdited,
            "Part.Rate",
            """
            class Part { public static int Rate; }
            partial class Other { public Other() => Type.GetType("Part").GetField("Rate").SetValue(null, «1¦2»); }
            """
        ));

    [Fact]
    public void A_module_initialiser_counts_for_every_algorithm() =>
        AssertNamed("type Start", isEdited => new ResearchersDll(
            isEdited,
            "File.ReadAllText(Path.Combine(AppContext.BaseDirectory, \"compiled\", \"started\"))",
            """
            class Start
            {
                [ModuleInitializer]
                internal static void Run() =>
                    File.WriteAllText(Path.Combine(AppContext.BaseDirectory, "compiled", "started"), "«a¦b»");
            }
            """
        ));

    [Fact]
    public void A_resource_counts() =>
        AssertNamed(Module, isEdited => new ResearchersDll(
            isEdited,
            """GetType().Assembly.GetManifestResourceStream("note").ReadByte()""",
            "",
            resource: "«a¦b»"
        ));

    [LinuxFact]
    public void Native_code_may_share_state_with_any_other_call_of_it() =>
        AssertNamed("type Other", isEdited => new ResearchersDll(
            isEdited,
            "lrand48()",
            """
            partial class Mine { [DllImport("libc")] static extern long lrand48(); }
            partial class Other { [DllImport("libc")] static extern void srand48(long seed); }
            partial class Other { public Other() => srand48(«1¦2»); }
            """
        ));

    [Fact]
    public void A_library_counts_whole_and_so_do_the_types_that_it_uses()
    {
        const string Library = "public class Part { public static int Get() => new Moead().Neighbours + «1¦2»; }";
        AssertNamed("assembly Library", isEdited => new ResearchersDll(isEdited, "Part.Get()", "", Library));

        var code = new ResearchersDll(isEdited: false, "Part.Get()", "", Library).RecipeOfMine().Code;
        Assert.Contains("Kdma.Search/Kdma.Search.Subproblems", code.Keys);
        Assert.DoesNotContain("Kdma.Search/Kdma.Search.WasfGa", code.Keys);
    }

    [Theory]
    [InlineData("1", "partial class Other { int Get() => «1¦2»; }")]
    [InlineData("1", "[assembly: AssemblyInformationalVersion(\"1.0+«abc¦def»\")]")]
    [InlineData("\"text\".Trim()", "«¦class Added { string Get() => \"first\" + new Random().Next(); }»")]
    [InlineData("new { B = 1 }", "partial class Other { object Get() => «1¦new { A = 1 }»; }")]
    [InlineData("new[] { 1, 2, 3, 4 }.Sum()", "partial class Other { int[] Get() => [5, 6, 7, «8¦9, 10»]; }")]
    [InlineData("new[] { 1 }.Sum(x => x)", "partial class Other { «¦Func<int> Get(int x) => () => x;» }")]
    [InlineData("1", "partial class Other { static int[] table = [«1¦2»]; }")]
    [InlineData("1", "partial class Other { object Get() => Type.GetType(\"«A¦B»\"); }")]
    [InlineData(
        "Part.Rate",
        """
            class Part { public static readonly double Rate = Math.Sqrt(2); }
            partial class Other { double Get() => Part.Rate * «2¦3»; }
            """
    )]
    public void An_edit_elsewhere_leaves_the_key(string behaviour, string declarations)
    {
        var before = new ResearchersDll(isEdited: false, behaviour, declarations);
        var after = new ResearchersDll(isEdited: true, behaviour, declarations);

        Assert.NotEqual(before.Assembly.ManifestModule.ModuleVersionId, after.Assembly.ManifestModule.ModuleVersionId);
        Assert.Equal(before.RecipeOfMine().Key(), after.RecipeOfMine().Key());
    }

    [Theory]
    [InlineData("type Part changed", "new Work(new Part())", "")]
    [InlineData("type Part changed", "new Work(new List<object[]> { new[] { new Part() } })", "")]
    [InlineData("type Part changed", "new Work((Func<int>)Part.Get)", "")]
    [InlineData("type Part changed", "new Work(typeof(Part))", "")]
    [InlineData(null, "new Work(1)", "")]
    [InlineData($"{Whole} changed", "new Work(typeof(Work).Assembly)", "")]
    [InlineData($"{Whole} changed", "new Work(1)", "public override IEnumerable<Assembly> Code() => base.Code();")]
    public void A_computation_is_keyed_on_what_it_holds(string? reason, string work, string members)
    {
        var declarations = $$"""
            class Part { public static int Get() => «1¦2»; }
            record Work([property: JsonIgnore] object Held) : Computation
            {
                public override void Run(StepContext context) { }
                {{members}}
            }
            class Plan : List<Computation> { public Plan() => Add({{work}}); }
            """;
        Recipe Of(bool isEdited) =>
            ResearchersDll.RecipeOf(new ResearchersDll(isEdited, "1", declarations).New<List<Computation>>("Plan")[0]);

        Assert.Equal(reason, Of(isEdited: true).ChangesSince(Of(isEdited: false)).SingleOrDefault());
    }

    [Fact]
    public void Code_from_outside_its_assemblies_keeps_them_whole()
    {
        var plain = new GatherFronts("stage", []);
        var withForeignList = new GatherFronts("stage", new ForeignList());

        Assert.DoesNotContain("Kdma.Analysis", ResearchersDll.RecipeOf(plain).Code.Keys);
        Assert.Contains("Kdma.Analysis", ResearchersDll.RecipeOf(withForeignList).Code.Keys);
    }

    [LinuxFact]
    public void A_file_that_was_rebuilt_after_it_was_loaded_gives_neither_version_its_key()
    {
        var loaded = new ResearchersDll(isEdited: false, "«1¦2»", "");
        var rebuilt = new ResearchersDll(isEdited: true, "«1¦2»", "");
        string[] keys = [loaded.RecipeOfMine().Key(), rebuilt.RecipeOfMine().Key()];

        File.Delete(loaded.Assembly.Location);
        File.Copy(rebuilt.Assembly.Location, loaded.Assembly.Location);

        Assert.DoesNotContain(loaded.RecipeOfMine().Key(), keys);
    }

    private static void AssertNamed(string changed, Func<bool, ResearchersDll> compile)
    {
        var before = compile(false);
        var after = compile(true);

        Assert.NotEqual(before.Behaviour(), after.Behaviour());
        Assert.Equal([$"{changed} changed"], after.RecipeOfMine().ChangesSince(before.RecipeOfMine()));
    }

    private sealed class ForeignList : List<FrontSource>;
}
