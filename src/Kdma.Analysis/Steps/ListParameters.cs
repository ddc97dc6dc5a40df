using System.Text.Json;
using System.Text.Json.Serialization;
using Kdma.Pipeline;

namespace Kdma.Analysis;

/// <summary>
/// Writes <c>results/STAGE-parameters.parquet</c>. The rows reach the step as one input, so that they do not crowd its
/// key and the reasons that <c>Status</c> gives.
/// </summary>
/// <param name="Stage">The name that the output starts with.</param>
/// <param name="Rows">What the plan says that the stage runs with.</param>
internal sealed record ListParameters(string Stage, [property: JsonIgnore] IReadOnlyList<ParameterRow> Rows)
    : Computation
{
    public const string Input = "parameters";

    public byte[] InputContent() => JsonSerializer.SerializeToUtf8Bytes(Rows);

    public override void Run(StepContext context)
    {
        var rows = JsonSerializer.Deserialize<ParameterRow[]>(context.Input(Input).Bytes())!;
        context.WriteRows(ResultFiles.ParametersOf(Stage), rows);
    }
}
