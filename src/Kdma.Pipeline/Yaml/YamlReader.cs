using YamlDotNet.Core;
using Events = YamlDotNet.Core.Events;
using Tokens = YamlDotNet.Core.Tokens;

namespace Kdma.Pipeline;

/// <summary>Builds nodes from YamlDotNet's events. Its own document model has no limit on depth or on aliases.</summary>
internal sealed class YamlReader
{
    public const int MostBytes = 1 << 20;
    private const int MostDepth = 20, MostValues = 20_000;

    private readonly string file;
    private readonly Parser parser;
    private readonly Dictionary<AnchorName, (Node Node, int Size)> anchors = [];
    private readonly Stack<Mark> openBrackets = [];
    private int values;

    private YamlReader(string file, string text) => (this.file, parser) = (file, new Parser(new StringReader(text)));

    /// <exception cref="BadInputException">The text is not one YAML mapping of a sane size.</exception>
    public static Mapping Read(string file, string text)
    {
        var reader = new YamlReader(file, text);
        reader.CheckBrackets(text);
        try
        {
            return reader.Document();
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or ArgumentException)
        {
            throw reader.Error((error as YamlException)?.Start ?? reader.parser.Current?.End ?? Mark.Empty, $"this is not valid YAML: {error.Message}");
        }
    }

    // The parser reports an unclosed bracket lines later, or with no place at all. The scanner shows where it opened.
    private void CheckBrackets(string text)
    {
        var scanner = new Scanner(new StringReader(text));
        var stoppedAt = Mark.Empty;
        try
        {
            while (scanner.MoveNext() && scanner.Current is not (Tokens.Error or null))
            {
                stoppedAt = scanner.Current.Start;
                if (scanner.Current is Tokens.FlowSequenceStart or Tokens.FlowMappingStart)
                {
                    openBrackets.Push(openBrackets.Count < MostDepth ? stoppedAt : throw TooDeep(stoppedAt));
                }
                else if (scanner.Current is Tokens.FlowSequenceEnd or Tokens.FlowMappingEnd
                    && openBrackets.TryPop(out var opened) && (text[(int)opened.Index] == '[') != scanner.Current is Tokens.FlowSequenceEnd)
                {
                    throw Unclosed(opened, text);
                }
            }
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or ArgumentException)
        {
            // The parser meets the same fault and words it.
        }

        if (openBrackets.TryPeek(out var unclosed))
        {
            throw Unclosed(unclosed, text);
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
        return parser.TryConsume<Events.DocumentStart>(out var second) ? throw Error(second.Start, "a second YAML document starts here; keep one") : root;
    }

    private Node Value(string key, int depth)
    {
        var (next, before) = (parser.Consume<Events.ParsingEvent>(), values++);
        var (line, column) = (next.Start.Line, next.Start.Column);
        var node = next switch
        {
            _ when depth > MostDepth => throw TooDeep(next.Start),
            Events.Scalar scalar => new Scalar(file, line, column, key, scalar.Value, scalar.Style == ScalarStyle.Plain && scalar.Value is "" or "~" or "null"),
            Events.SequenceStart => new Sequence(file, line, column, key, [.. Items(key, depth)]),
            Events.MappingStart => new Mapping(new Scalar(file, line, column, key, "", true), Entries(depth)),
            Events.AnchorAlias alias => Expand(alias) with { Key = key },
            _ => throw Error(next.Start, "a value is missing here"),
        };
        if (next is Events.NodeEvent { Anchor.IsEmpty: false } anchored)
        {
            anchors[anchored.Anchor] = (node, values - before);
        }

        return values <= MostValues ? node : throw Error(next.Start, $"the file holds more than {MostValues} values, with its aliases written out");
    }

    private Node Expand(Events.AnchorAlias alias)
    {
        var (node, size) = anchors.TryGetValue(alias.Value, out var found) ? found : throw Error(alias.Start, $"no anchor &{alias.Value} comes before this alias");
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
                : throw key.Error($"duplicate key '{Spelling.Shorten(key.Text)}'; it is already on line {lines[key.Text]}");
        }
    }

    private BadInputException Unclosed(Mark opened, string text) => Error(opened, $"this '{text[(int)opened.Index]}' is never closed");

    private BadInputException TooDeep(Mark mark) => Error(mark, $"values are nested more than {MostDepth} deep");

    private BadInputException Error(Mark mark, string cause) => new($"{file}:{mark.Line}:{mark.Column}: {cause}");
}
