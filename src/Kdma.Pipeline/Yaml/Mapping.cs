namespace Kdma.Pipeline;

/// <summary>A key of a YAML mapping, with its value.</summary>
internal sealed record MappingEntry(Scalar Key, Node Value);

/// <summary>A YAML mapping. The order of its keys carries no meaning.</summary>
internal sealed record Mapping : Node
{
    /// <param name="place">The node whose file, line and key it takes.</param>
    public Mapping(Node place, IEnumerable<MappingEntry> entries)
        : base(place.File, place.Line, place.Column, place.Key)
    {
        Entries = [.. entries];
    }

    public IReadOnlyList<MappingEntry> Entries { get; }

    public Node? this[string key] => Entries.FirstOrDefault(entry => entry.Key.Text == key)?.Value;

    public Node Required(string key) => this[key] ?? throw Error($"'{Key}' needs the key '{key}'");

    /// <summary>The mapping under a key; an empty one if there is none.</summary>
    public Mapping Section(string key) => this[key]?.AsMapping() ?? new Mapping(this with { Key = key }, []);

    /// <summary>Refuses every other key, with the likely spelling.</summary>
    public Mapping Allow(params IReadOnlyCollection<string> keys)
    {
        foreach (var (key, _) in Entries)
        {
            if (!keys.Contains(key.Text))
            {
                throw key.Error(Spelling.Unknown("key", key.Text, keys));
            }
        }

        return this;
    }

    /// <summary>A mapping without entries, in the same place.</summary>
    public Mapping Emptied() => new(this, []);

    public Mapping Only(IEnumerable<string> keys) => new(this, Entries.Where(entry => keys.Contains(entry.Key.Text)));

    public Mapping Without(params IEnumerable<string> keys) =>
        new(this, Entries.Where(entry => !keys.Contains(entry.Key.Text)));

    /// <summary>
    /// Lays another mapping over this one. Mappings merge key by key; lists and single values are replaced.
    /// </summary>
    public Mapping With(Mapping overlay)
    {
        var kept = Entries.Where(entry => overlay[entry.Key.Text] is null);
        return new Mapping(this, [.. kept, .. overlay.Entries.Select(Merged)]);
    }

    private MappingEntry Merged(MappingEntry above)
    {
        var mayMerge = above.Value is Mapping or Scalar { IsEmpty: true };
        if (mayMerge && this[above.Key.Text] is Mapping below)
        {
            return above with { Value = below.With(above.Value.AsMapping()) };
        }

        return above;
    }
}
