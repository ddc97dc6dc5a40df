using YamlDotNet.Core;
using Events = YamlDotNet.Core.Events;

namespace Kdma.Pipeline;

/// <summary>
/// Builds nodes from YamlDotNet's events. Its own document model has no limit on depth or on aliases.
/// </summary>
internal sealed class YamlReader
{
    public const int MostMegabytes = 1;
    public const int MostBytes = MostMegabytes << 20;
    private const int MostDepth = 20;
    private const int MostValues = 20_000;
    private const string TextTag = "tag:yaml.org,2002:str";

    private readonly string file;
    private readonly Parser parser;
    private readonly Dictionary<AnchorName, AnchoredNode> anchors = [];
    private int valueCount;

    private YamlReader(string file, string text)
    {
        this.file = file;
        parser = new Parser(new StringReader(text));
    }

    /// <exception cref="BadInputException">The text is not one YAML mapping of a sane size.</exception>
    public static Mapping Read(string file, string text)
    {
        var reader = new YamlReader(file, text);
        try
        {
            return reader.ReadDocument();
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or ArgumentException)
        {
            throw SyntaxMistakes.First(file, text) ?? reader.ParserError(error);
        }
    }

    private static Scalar WithContent(Scalar place, Events.Scalar scalar)
    {
        var isQuoted = scalar.Style != ScalarStyle.Plain || scalar.Tag == TextTag;
        var isEmpty = !isQuoted && scalar.Value is ("" or "~" or "null");
        return place with { Text = scalar.Value, IsEmpty = isEmpty, IsQuoted = isQuoted };
    }

    private Mapping ReadDocument()
    {
        parser.Consume<Events.StreamStart>();
        if (!parser.TryConsume<Events.DocumentStart>(out _))
        {
            throw Error(Mark.Empty, "the file is empty");
        }

        var root = ReadValue(Path.GetFileName(file), depth: 0).AsMapping();
        parser.Consume<Events.DocumentEnd>();
        if (parser.TryConsume<Events.DocumentStart>(out var second))
        {
            throw Error(second.Start, "a second YAML document starts here; keep one");
        }

        return root;
    }

    private Node ReadValue(string key, int depth)
    {
        var first = parser.Consume<Events.ParsingEvent>();
        if (depth > MostDepth)
        {
            throw Error(first.Start, $"values are nested more than {MostDepth} deep");
        }

        var countBefore = valueCount;
        valueCount++;
        var node = ReadNode(first, key, depth);
        if (first is Events.NodeEvent { Anchor.IsEmpty: false } anchored)
        {
            anchors[anchored.Anchor] = new AnchoredNode(node, valueCount - countBefore);
        }

        if (valueCount > MostValues)
        {
            throw Error(first.Start, $"the file holds more than {MostValues} values, with its aliases written out");
        }

        return node;
    }

    /// <summary>Reads the rest of the node that starts with this event.</summary>
    private Node ReadNode(Events.ParsingEvent first, string key, int depth)
    {
        var place = new Scalar(file, first.Start.Line, first.Start.Column, key, Text: "", IsEmpty: true);
        return first switch
        {
            Events.Scalar scalar => WithContent(place, scalar),
            Events.SequenceStart => new Sequence(file, place.Line, place.Column, key, ReadItems(key, depth)),
            Events.MappingStart => new Mapping(place, ReadEntries(depth)),
            Events.AnchorAlias alias => Expand(alias) with { Key = key },
            _ => throw Error(first.Start, "a value is missing here"),
        };
    }

    private Node Expand(Events.AnchorAlias alias)
    {
        if (!anchors.TryGetValue(alias.Value, out var anchored))
        {
            throw Error(alias.Start, $"no anchor &{alias.Value} comes before this alias");
        }

        valueCount += anchored.ValueCount;
        return anchored.Node;
    }

    private List<Node> ReadItems(string key, int depth)
    {
        List<Node> items = [];
        while (!parser.TryConsume<Events.SequenceEnd>(out _))
        {
            items.Add(ReadValue(key, depth + 1));
        }

        return items;
    }

    private List<MappingEntry> ReadEntries(int depth)
    {
        List<MappingEntry> entries = [];
        Dictionary<string, long> lineOfKey = [];
        MappingEntry? merge = null;
        while (!parser.TryConsume<Events.MappingEnd>(out _))
        {
            var node = ReadValue("key", depth + 1);
            if (node is not Scalar key)
            {
                throw node.Error("a key must be plain text");
            }

            if (MergeKey.Is(key))
            {
                merge = merge is null
                    ? new MappingEntry(key, ReadValue(key.Text, depth + 1))
                    : throw MergeKey.Repeated(key, merge.Key);
                continue;
            }

            if (lineOfKey.TryGetValue(key.Text, out var line))
            {
                throw key.Error($"duplicate key '{Spelling.Shorten(key.Text)}'; it is already on line {line}");
            }

            lineOfKey[key.Text] = key.Line;
            entries.Add(new MappingEntry(key, ReadValue(key.Text, depth + 1)));
        }

        return merge is null ? entries : MergeKey.Apply(merge, entries);
    }

    private BadInputException ParserError(Exception error)
    {
        var mark = (error as YamlException)?.Start ?? parser.Current?.End ?? Mark.Empty;
        return Error(mark, $"this is not valid YAML: {error.Message}");
    }

    private BadInputException Error(Mark mark, string cause) => new($"{file}:{mark.Line}:{mark.Column}: {cause}");

    /// <summary>A node that aliases may repeat, and the number of values that each repeat adds.</summary>
    private sealed record AnchoredNode(Node Node, int ValueCount);
}
