using YamlDotNet.Core;
using Events = YamlDotNet.Core.Events;

namespace Kdma.Pipeline;

/// <summary>Builds nodes from YamlDotNet's events. Its own document model has no limit on depth or on aliases.</summary>
internal sealed class YamlReader
{
    public const int MostBytes = 1 << 20;
    private const int MostDepth = 20,
        MostValues = 20_000;

    private readonly string file;
    private readonly Parser parser;
    private readonly Dictionary<AnchorName, (Node Node, int Size)> anchors = [];
    private int values;

    private YamlReader(string file, string text) => (this.file, parser) = (file, new Parser(new StringReader(text)));

    /// <exception cref="BadInputException">The text is not one YAML mapping of a sane size.</exception>
    public static Mapping Read(string file, string text)
    {
        var reader = new YamlReader(file, text);
        try
        {
            return reader.Document();
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or ArgumentException)
        {
            throw Slips.First(text) is var (line, column, cause)
                ? new BadInputException($"{file}:{line}:{column}: {cause}")
                : reader.Error(
                    (error as YamlException)?.Start ?? reader.parser.Current?.End ?? Mark.Empty,
                    $"this is not valid YAML: {error.Message}"
                );
        }
    }

    private Mapping Document()
    {
        parser.Consume<Events.StreamStart>();
        if (!parser.TryConsume<Events.DocumentStart>(out _))
        {
            throw Error(Mark.Empty, "the file is empty");
        }

        var root = Value(Path.GetFileName(file), 0).AsMapping();
        parser.Consume<Events.DocumentEnd>();
        return parser.TryConsume<Events.DocumentStart>(out var second)
            ? throw Error(second.Start, "a second YAML document starts here; keep one")
            : root;
    }

    private Node Value(string key, int depth)
    {
        var (next, before) = (parser.Consume<Events.ParsingEvent>(), values++);
        var (line, column) = (next.Start.Line, next.Start.Column);
        var node = next switch
        {
            _ when depth > MostDepth => throw Error(next.Start, $"values are nested more than {MostDepth} deep"),
            Events.Scalar scalar => new Scalar(
                file,
                line,
                column,
                key,
                scalar.Value,
                scalar.Style == ScalarStyle.Plain && scalar.Value is "" or "~" or "null"
            ),
            Events.SequenceStart => new Sequence(file, line, column, key, [.. Items(key, depth)]),
            Events.MappingStart => new Mapping(new Scalar(file, line, column, key, "", true), Entries(depth)),
            Events.AnchorAlias alias => Expand(alias) with { Key = key },
            _ => throw Error(next.Start, "a value is missing here"),
        };
        if (next is Events.NodeEvent { Anchor.IsEmpty: false } anchored)
        {
            anchors[anchored.Anchor] = (node, values - before);
        }

        return values <= MostValues
            ? node
            : throw Error(next.Start, $"the file holds more than {MostValues} values, with its aliases written out");
    }

    private Node Expand(Events.AnchorAlias alias)
    {
        var (node, size) = anchors.TryGetValue(alias.Value, out var found)
            ? found
            : throw Error(alias.Start, $"no anchor &{alias.Value} comes before this alias");
        values += size;
        return node;
    }

    private IEnumerable<Node> Items(string key, int depth)
    {
        while (!parser.TryConsume<Events.SequenceEnd>(out _))
        {
            yield return Value(key, depth + 1);
        }
    }

    private IEnumerable<(Scalar Key, Node Value)> Entries(int depth)
    {
        Dictionary<string, long> lines = [];
        while (!parser.TryConsume<Events.MappingEnd>(out _))
        {
            var node = Value("key", depth + 1);
            var key = node as Scalar ?? throw node.Error("a key must be plain text");
            yield return lines.TryAdd(key.Text, key.Line)
                ? (key, Value(key.Text, depth + 1))
                : throw key.Error(
                    $"duplicate key '{Spelling.Shorten(key.Text)}'; it is already on line {lines[key.Text]}"
                );
        }
    }

    private BadInputException Error(Mark mark, string cause) => new($"{file}:{mark.Line}:{mark.Column}: {cause}");
}
