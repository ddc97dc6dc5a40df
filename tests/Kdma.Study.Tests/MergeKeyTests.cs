using Kdma.Pipeline;

namespace Kdma.Study.Tests;

public class MergeKeyTests
{
    private const string Anchors = """
        one: &one { a: 1, b: 1, deep: { x: 1, y: 1 } }
        two: &two { b: 2, c: 2 }
        both: &both [*two, *one]
        more: &more { <<: *two, c: 3 }
        word: &word text

        """;

    [Theory]
    [InlineData("{ <<: *two }", "{b: 2, c: 2}")]
    [InlineData("{ <<: *two, b: 0 }", "{b: 0, c: 2}")]
    [InlineData("{ b: 0, <<: *two }", "{b: 0, c: 2}")]
    [InlineData("{ <<: *two, b: ~ }", "{b: null, c: 2}")]
    [InlineData("{ <<: [*one, *two], deep: 0 }", "{a: 1, b: 1, c: 2, deep: 0}")]
    [InlineData("{ <<: *both, deep: 0 }", "{a: 1, b: 2, c: 2, deep: 0}")]
    [InlineData("{ <<: *one, deep: { x: 0 } }", "{a: 1, b: 1, deep: {x: 0}}")]
    [InlineData("{ <<: *more }", "{b: 2, c: 3}")]
    [InlineData("{ <<: { d: 4 } }", "{d: 4}")]
    [InlineData("{ <<: [] }", "{}")]
    [InlineData("\n  <<: *two\n  c: 0", "{b: 2, c: 0}")]
    [InlineData("\n  <<:\n    - *more\n    - *two", "{b: 2, c: 3}")]
    [InlineData("{ '<<': *two }", "{\"<<\": {b: 2, c: 2}}")]
    [InlineData("{ !!str <<: *two }", "{\"<<\": {b: 2, c: 2}}")]
    [InlineData("{ \"<<\": 1, <<: *two }", "{\"<<\": 1, b: 2, c: 2}")]
    public void Own_keys_win_and_then_the_earlier_source(string mapping, string expected)
    {
        var merged = YamlReader.Read("pipeline.yaml", $"{Anchors}merged: {mapping}").Required("merged");

        Assert.Equal(expected, LevelSpelling.Of(merged, type: null).Value);
    }

    [Theory]
    [InlineData("{ <<: *word }", "'<<' takes a mapping or a list of mappings")]
    [InlineData("{ <<: [*one, 5] }", "'<<' takes a mapping or a list of mappings")]
    [InlineData("{ <<: [*both] }", "'<<' takes a mapping or a list of mappings")]
    [InlineData("{ <<: }", "'<<' takes a mapping or a list of mappings")]
    [InlineData("{ <<: *one, <<: *two }", "To merge several, write <<: [*one, *other]")]
    [InlineData("{ <<: *two, c: 1, c: 2 }", "duplicate key 'c'")]
    [InlineData("&self { <<: *self }", "no anchor &self comes before")]
    public void A_mistake_is_named_where_the_merge_is(string mapping, string cause)
    {
        var message = ErrorOf(() => YamlReader.Read("pipeline.yaml", $"{Anchors}merged: {mapping}"));

        Assert.StartsWith("pipeline.yaml:6:", message);
        Assert.Contains(cause, message);
    }

    [Theory]
    [InlineData("{ <<: *first, name: b, type: nsga2 }", "unknown key 'neighbours'")]
    [InlineData("{ <<: *first, neighbours: 5 }", "the name 'a' is already taken")]
    public void A_merged_key_that_does_not_fit_is_named_with_both_lines(string entry, string cause)
    {
        var text = $"algorithms:\n  - &first {{ name: a, type: moead, neighbours: 3 }}\n  - {entry}\nstages: {{}}";

        var message = ErrorOf(() => new StudyFile("pipeline.yaml", Repository.Root, text).Profile("paper"));

        Assert.StartsWith("pipeline.yaml:2:", message);
        Assert.Contains(cause, message);
        Assert.EndsWith("(as merged by the '<<' on line 3)", message);
    }

    [Fact]
    public void Merges_count_towards_the_limit_on_values()
    {
        var levels = Enumerable
            .Range(1, 30)
            .Select(level => $"a{level}: &a{level} {{ <<: [*a{level - 1}, *a{level - 1}] }}");
        var text = string.Join('\n', levels.Prepend("a0: &a0 { x: 1 }"));

        Assert.Contains("more than 20000 values", ErrorOf(() => YamlReader.Read("pipeline.yaml", text)));
    }

    [Fact]
    public void A_study_with_merge_keys_is_the_study_written_out()
    {
        using var lab = Lab.AfterTiny();
        lab.Edit("  - { name: kdma }", "  - &first { <<: { name: kdma } }");
        lab.Edit("{ name: gated,", "{ <<: *first, name: gated,");
        lab.Edit("runs: 2", "<<: [{ runs: 2 }, { runs: 9, evaluations: 9 }]");
        lab.Program = Lab.Tool;

        Assert.Equal(0, lab.Computes("reproduce"));
        Assert.Equal(Lab.TinyManifest, lab.Manifest());
    }

    private static string ErrorOf(Func<object> read) => Assert.Throws<BadInputException>(read).Message;
}
