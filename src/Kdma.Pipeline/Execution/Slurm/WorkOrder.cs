using System.Globalization;
using System.Text;

namespace Kdma.Pipeline;

/// <summary>What the tasks of one job array are to do.</summary>
/// <param name="Study">The submitter's declaration, from which a worker plans the stage again.</param>
/// <param name="Stage">The stage that the steps belong to.</param>
/// <param name="Code">The submitter's code versions, to explain keys that a worker does not arrive at.</param>
/// <param name="Tasks">The keys that each task computes.</param>
internal sealed record WorkOrder(
    string Study,
    string Stage,
    IReadOnlyDictionary<string, string> Code,
    IReadOnlyList<IReadOnlyList<string>> Tasks
)
{
    public const string FileName = "order.json";

    // The script reaches a node through the controller, so these are current even where the folder's files are not.
    public const string HashVariable = "KDMA_ORDER_SHA256";
    public const string LatencyVariable = "KDMA_LATENCY_SECONDS";

    /// <summary>Writes the order and the batch script that carries it out, and returns the script's path.</summary>
    public string Write(string folder, IReadOnlyList<string> workerCommand, TimeSpan latency)
    {
        var orderPath = Path.Combine(folder, FileName);
        var content = StoredJson.ToBytes(this);
        PendingFile.Write(orderPath, content);

        var variables = SlurmEnvironment.OfRuntime();
        variables[HashVariable] = Blob.HashOf(content);
        variables[LatencyVariable] = latency.TotalSeconds.ToString(CultureInfo.InvariantCulture);
        string[] lines =
        [
            "#!/bin/sh",
            .. variables.Select(variable => $"export {variable.Key}={Quoted(variable.Value)}"),
            $"exec {string.Join(' ', workerCommand.Append(orderPath).Select(Quoted))} \"$SLURM_ARRAY_TASK_ID\"",
        ];
        var scriptPath = Path.Combine(folder, "job.sh");
        PendingFile.Write(scriptPath, Encoding.UTF8.GetBytes(string.Join('\n', lines) + '\n'));
        return scriptPath;
    }

    private static string Quoted(string word) => $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
