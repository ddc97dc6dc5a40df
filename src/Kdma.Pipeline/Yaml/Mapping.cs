namespace Kdma.Pipeline;

/// <summary>A YAML mapping. The order of its keys carries no meaning.</summary>
internal sealed record Mapping : Node
{
    public Mapping(Node place, IEnumerable<(Scalar Key, Node Value)> entries)
        : base(place.File, place.Line, place.Column, place.Key) => Entries = [.. entries];

    public IReadOnlyList<(Scalar Key, Node Value)> Entries { get; }

    public Node? this[string key] => Entries.FirstOrDefault(entry => entry.Key.Text == key).Value;

    public Node Required(string key) => this[key] ?? throw Error($"'{Key}' needs the key '{key}'");

    /// <summary>The mapping under a key; an empty one if there is none.</summary>
    public Mapping Section(string key) => this[key]?.AsMapping() ?? new Mapping(this with { Key = key }, []);

    /// <summary>Refuses every other key, with the likely spelling.</summary>
    public Mapping Allow(params IReadOnlyCollection<string> keys) =>
        Entries.FirstOrDefault(entry => !keys.Contains(entry.Key.Text)).Key is { } unknown
            ? throw unknown.Error(Spelling.Unknown("key", unknown.Text, keys))
            : this;

    public Mapping Only(IEnumerable<string> keys) => new(this, Entries.Where(entry => keys.Contains(entry.Key.Text)));

    public Mapping Without(params IEnumerable<string> keys) =>
        new(this, Entries.Where(entry => !keys.Contains(entry.Key.Text)));

    /// <summary>Lays another mapping over this one. Mappings merge key by key; lists and single values are replaced.</summary>
    public Mapping With(Mapping overlay) =>
        new(
            this,
            [
                .. Entries.Where(entry => overlay[entry.Key.Text] is null),
                .. overlay.Entries.Select(entry =>
                    (
                        entry.Key,
                        this[entry.Key.Text] is Mapping below && entry.Value is Mapping or Scalar { IsEmpty: true }
                            ? below.With(entry.Value.AsMapping())
                            : entry.Value
                    )
                ),
            ]
        );
}
