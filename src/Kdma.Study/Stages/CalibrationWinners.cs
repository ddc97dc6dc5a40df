using System.Globalization;
using Kdma.Analysis;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>The best level of each calibrated parameter.</summary>
/// <param name="Values">The levels, as if <c>pipeline.yaml</c> had them under <c>published</c>.</param>
/// <param name="Awaited">While the calibration is still to run, a link that waits for it.</param>
internal sealed record CalibrationWinners(Mapping Values, Link? Awaited)
{
    public static CalibrationWinners None(Settings settings) => new(settings.Published.Emptied(), Awaited: null);

    /// <summary>No values yet. The link brings no input; it only makes a step follow this one.</summary>
    public static CalibrationWinners Awaiting(Step effects, Settings settings) =>
        new(settings.Published.Emptied(), effects.Outputs(_ => false));

    public static CalibrationWinners Read(Blob effects, Settings settings)
    {
        var place = settings.Published;
        List<MappingEntry> entries = [];
        foreach (var row in effects.AsInput().Rows<EffectRow>().Where(row => row.Best))
        {
            var key = new Scalar(place.File, place.Line, place.Column, row.Factor, Text: row.Factor, IsEmpty: false);
            var value = key with { Text = row.Value.ToString(CultureInfo.InvariantCulture) };
            entries.Add(new MappingEntry(key, value));
        }

        return new CalibrationWinners(new Mapping(place, entries), Awaited: null);
    }
}
