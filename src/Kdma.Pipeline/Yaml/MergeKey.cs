namespace Kdma.Pipeline;

/// <summary>YAML's <c>&lt;&lt;</c>, which copies the entries of one mapping or of a list of them.</summary>
internal static class MergeKey
{
    private const string Spelled = "<<";

    public static bool Is(Scalar key) => key is { Text: Spelled, IsQuoted: false };

    /// <summary>
    /// A mapping's own keys win wherever they stand, and an earlier source wins over a later one. Values are copied
    /// whole: unlike in a profile, two mappings under one key do not mix.
    /// </summary>
    public static List<MappingEntry> Apply(MappingEntry merge, IReadOnlyList<MappingEntry> own)
    {
        var line = merge.Key.Line;
        MappingEntry Copy(MappingEntry entry) =>
            new(entry.Key with { MergedAt = line }, entry.Value with { MergedAt = line });

        var taken = own.Select(entry => entry.Key.Text).ToHashSet();
        var offered = Sources(merge).SelectMany(source => source.Entries);
        return [.. offered.Where(entry => taken.Add(entry.Key.Text)).Select(Copy), .. own];
    }

    public static BadInputException Repeated(Scalar key, Scalar first) =>
        key.Error(
            $"duplicate key '<<'; it is already on line {first.Line}. To merge several, write <<: [*one, *other]"
        );

    private static IEnumerable<Mapping> Sources(MappingEntry merge)
    {
        var sources = merge.Value is Sequence list ? list.Items : [merge.Value];
        foreach (var source in sources)
        {
            // An alias has its anchor's place, so the key shows better where the mistake is.
            yield return source as Mapping
                ?? throw merge.Key.Error("'<<' takes a mapping or a list of mappings, such as *one or [*one, *other]");
        }
    }
}
