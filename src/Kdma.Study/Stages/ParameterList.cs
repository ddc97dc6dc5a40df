using Kdma.Analysis;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>The step that publishes what a stage ran with.</summary>
internal static class ParameterList
{
    /// <param name="awaited">The calibration, if the rows are placeholders until it has run.</param>
    public static Step Step(string stage, IReadOnlyList<ParameterRow> rows, Link? awaited = null)
    {
        var list = new ListParameters(stage, rows);
        Link?[] inputs = [Link.To(Blob.Of(ListParameters.Input, list.InputContent())), awaited];
        return new Step(stage, "parameters", list, inputs.OfType<Link>()) { Provisional = awaited is not null };
    }
}
