using System.CommandLine;
using Kdma.Analysis;
using Kdma.Files;
using Kdma.Pipeline;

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
    private readonly Terminal terminal;

    public IndicatorsCommand(Terminal terminal)
        : base("indicators", "Measure a front against a reference front.")
    {
        this.terminal = terminal;
        reference.Required = true;
        Arguments.Add(front);
        this.AddAll([reference, json, .. text.All]);
        SetAction(Run);
    }

    private IReadOnlyList<FrontPoint> Read(string path, ReadOptions options)
    {
        var all = FrontReader.Read(TextFlags.Load(path), options);
        var kept = Indicators.NonDominated(all.Select(point => new FrontPoint(point.Makespan, point.Carbon)));
        var dropped = all.Count - kept.Count;
        var remark = dropped > 0 ? $"; dropped as dominated or repeated: {dropped}" : "";
        terminal.Note($"Points read from {path}: {all.Count}{remark}.");
        return kept;
    }

    private void Run(ParseResult parsed)
    {
        var options = text.Options(parsed);
        var points = Read(parsed.GetRequiredValue(front), options);
        var referencePoints = Read(parsed.GetValue(reference)!, options);
        var quality = Indicators.Measure(points, referencePoints);
        PrintedIndicator[] indicators =
        [
            new("gd", "GD", quality.Gd),
            new("meanGd", "Mean GD", quality.MeanGd),
            new("igd", "IGD", quality.Igd),
            new("igdPlus", "IGD+", quality.IgdPlus),
            new("spread", "Spread", quality.Spread),
            new("hypervolume", "Hypervolume (higher is better)", quality.Hypervolume),
        ];
        if (parsed.GetValue(json))
        {
            StandardOutput.PrintJson(writer =>
            {
                foreach (var indicator in indicators)
                {
                    writer.WriteNumber(indicator.Key, indicator.Value);
                }
            });
        }
        else
        {
            var rows = indicators.Select(indicator => new[] { indicator.Title, $"{indicator.Value:0.000000}" });
            StandardOutput.PrintTable(["Indicator", "Value"], rows, textColumn: 0);
        }
    }

    private sealed record PrintedIndicator(string Key, string Title, double Value);
}
