using Kdma.Analysis;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>A claim's <c>shown-by</c>. Names that depend on the study are left to <see cref="ClaimCheck"/>.</summary>
internal static class ShownBySection
{
    public const string BeatsKey = "beats";
    public const string LeadGrowsKey = "lead-grows";
    public const string MattersMostKey = "matters-most";
    public const string FactorOrderKey = "factor-order";
    public const string BestKey = "best";

    /// <summary>The key that names each form, and the keys that may go with it.</summary>
    public static IReadOnlyDictionary<string, string[]> Forms { get; } =
        new OrderedDictionary<string, string[]>
        {
            [BeatsKey] = ["indicators", "in", "for-each", "also"],
            [LeadGrowsKey] = ["indicator", "in", "with", "also"],
            [MattersMostKey] = [],
            [FactorOrderKey] = [],
            [BestKey] = [],
        };

    private static IEnumerable<string> IndicatorNames => Measures.All.Select(metric => metric.Name);

    public static Criterion Read(Mapping entry) =>
        FormOf(entry) switch
        {
            BeatsKey => ReadBeats(entry),
            LeadGrowsKey => ReadLeadGrows(entry),
            MattersMostKey => new MattersMost(entry.Required(MattersMostKey).AsText()),
            FactorOrderKey => ReadOrder(entry.Required(FactorOrderKey)),
            _ => ReadBest(entry.Required(BestKey).AsMapping()),
        };

    private static string FormOf(Mapping entry)
    {
        Scalar[] forms = [.. entry.Entries.Select(each => each.Key).Where(key => Forms.ContainsKey(key.Text))];
        if (forms is [var first, var second, ..])
        {
            throw second.Error($"a claim is shown by '{first.Text}' or by '{second.Text}'; make two claims of it");
        }

        if (forms is not [var form])
        {
            entry.Allow([.. Forms.Keys.Union(Forms.Values.SelectMany(keys => keys))]);
            throw entry.Error($"'{entry.Key}' needs one of the keys {string.Join(", ", Forms.Keys)}");
        }

        entry.Allow([form.Text, .. Forms[form.Text]]);
        return form.Text;
    }

    private static Beats ReadBeats(Mapping entry)
    {
        var indicators = entry.Required("indicators").AsSet(ReadIndicator);
        var forEach = entry["for-each"] is { } dimension ? ReadDimension(dimension) : null;
        return new Beats(Names(entry.Required(BeatsKey)), indicators, forEach)
        {
            Experiment = ReadExperiment(entry),
            Also = ReadOtherMeasures(entry, indicators, ClaimRow.HigherSpread),
        };
    }

    private static LeadGrows ReadLeadGrows(Mapping entry)
    {
        var indicator = entry["indicator"] is { } name ? ReadIndicator(name) : Metric.Igd.Name;
        var with = entry["with"] is { } dimension ? ReadDimension(dimension) : Dimension.Jobs.Name;
        return new LeadGrows(Names(entry.Required(LeadGrowsKey)), indicator, with)
        {
            Experiment = ReadExperiment(entry),
            Also = ReadOtherMeasures(entry, [indicator], ClaimRow.AbsoluteLead),
        };
    }

    private static FactorOrder ReadOrder(Node list)
    {
        var factors = Names(list);
        return factors.Count > 1
            ? new FactorOrder(factors)
            : throw list.Error($"'{list.Key}' needs two factors or more; for one, write '{MattersMostKey}'");
    }

    private static BestLevels ReadBest(Mapping levels) =>
        levels.Entries.Count > 0
            ? new BestLevels([.. levels.Entries.Select(each => new ClaimedLevel(each.Key.Text, each.Value.AsText()))])
            : throw levels.Error($"'{levels.Key}' is empty");

    /// <param name="ofThisForm">The measure that this form offers besides the indicators.</param>
    private static IReadOnlyList<string> ReadOtherMeasures(
        Mapping entry,
        IReadOnlyList<string> indicators,
        string ofThisForm
    )
    {
        string ReadMeasure(Node node)
        {
            var measure = node.AsOneOf([.. IndicatorNames, ofThisForm], "measure");
            if (indicators.Contains(measure))
            {
                throw node.Error($"the claim is judged by {measure} already");
            }

            if (measure == ClaimRow.HigherSpread && !indicators.Contains(Metric.Spread.Name))
            {
                throw node.Error($"'{measure}' is another reading of spread, which is not among the indicators");
            }

            return measure;
        }

        return entry["also"]?.AsSet(ReadMeasure, least: 0) ?? [];
    }

    private static string ReadExperiment(Mapping entry) =>
        entry["in"]?.AsOneOf([Criterion.Comparison, Criterion.Ablation], "experiment") ?? Criterion.Comparison;

    private static string ReadIndicator(Node node) => node.AsOneOf(IndicatorNames, "indicator");

    private static string ReadDimension(Node node) => node.AsOneOf(Dimension.All.Select(each => each.Name), "size");

    private static IReadOnlyList<string> Names(Node list) => list.AsSet(name => name.AsText());
}
