using System.CommandLine;
using Kdma.Analysis;
using Kdma.Files;

namespace Kdma.Cli;

internal sealed class IndicatorsCommand : Command
{
    private readonly Argument<string> front = Flags.File(
        "FRONT",
        "CSV with the columns makespan and carbon, or the JSON of 'kdma solve'."
    );
    private readonly Option<string?> reference = Flags.Text(
        "--reference",
        "FILE",
        "The reference front, whose range scales both objectives."
    );
    private readonly Option<bool> json = Flags.Json();
    private readonly TextFlags text = new();

    public IndicatorsCommand()
        : base("indicators", "Measure a front against a reference front.")
    {
        reference.Required = true;
        Arguments.Add(front);
        this.AddAll([reference, json, .. text.All]);
        SetAction(Run);
    }

    private static IReadOnlyList<FrontPoint> Read(string path, ReadOptions options)
    {
        var all = FrontReader.Read(TextFlags.Load(path), options);
        var kept = Indicators.NonDominated(all.Select(point => new FrontPoint(point.Makespan, point.Carbon)));
        Terminal.Note(
            $"Points read from {path}: {all.Count}{(kept.Count < all.Count ? $"; dropped as dominated or repeated: {all.Count - kept.Count}" : "")}."
        );
        return kept;
    }

    private void Run(ParseResult parsed)
    {
        var options = text.Options(parsed);
        var quality = Indicators.Measure(
            Read(parsed.GetRequiredValue(front), options),
            Read(parsed.GetValue(reference)!, options)
        );
        (string Key, string Title, double Value)[] values =
        [
            ("gd", "GD", quality.Gd),
            ("meanGd", "Mean GD", quality.MeanGd),
            ("igd", "IGD", quality.Igd),
            ("igdPlus", "IGD+", quality.IgdPlus),
            ("spread", "Spread", quality.Spread),
            ("hypervolume", "Hypervolume (higher is better)", quality.Hypervolume),
        ];
        if (parsed.GetValue(json))
        {
            Terminal.PrintJson(writer => Array.ForEach(values, each => writer.WriteNumber(each.Key, each.Value)));
        }
        else
        {
            Terminal.PrintTable(
                ["Indicator", "Value"],
                values.Select(each => new[] { each.Title, $"{each.Value:0.000000}" }),
                textColumn: 0
            );
        }
    }
}
