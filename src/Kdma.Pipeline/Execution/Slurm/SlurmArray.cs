using System.Globalization;
using System.Text;
using Kdma.Shared;

namespace Kdma.Pipeline;

/// <summary>A submitted array: the keys of each task, and what the controller last said of it.</summary>
internal sealed class SlurmArray(string id, string folder, IReadOnlyList<IReadOnlyList<string>> tasks)
{
    // The controller forgets a task some minutes after its end.
    private readonly Dictionary<int, SlurmTask> lastSeen = [];

    /// <summary>Whether no other submission follows, so that a wrong guess would fail the call.</summary>
    public bool IsLastAttempt { get; init; }

    private IEnumerable<int> Indexes => Enumerable.Range(0, tasks.Count);

    public void Update(IReadOnlyList<SlurmTask> queue)
    {
        foreach (var task in queue.Where(task => task.Job == id))
        {
            if (task.Index is { } index)
            {
                lastSeen[index] = task;
            }
        }
    }

    /// <summary>Each running task's keys, in the order that it computes them.</summary>
    public IEnumerable<IReadOnlyList<string>> KeysOfRunningTasks() =>
        Indexes.Where(index => lastSeen.GetValueOrDefault(index) is { IsRunning: true }).Select(index => tasks[index]);

    /// <summary>Once all tasks have ended: the keys whose results the file system may merely be hiding.</summary>
    public IEnumerable<string> KeysWorthWaitingFor() =>
        Indexes.Where(IsWorthWaitingFor).SelectMany(index => tasks[index]);

    /// <summary>Where to look for why these keys have no result, and what it says there.</summary>
    public string Explain(Func<string, bool> isMissing)
    {
        int[] unfinished = [.. Indexes.Where(index => tasks[index].Any(isMissing))];
        foreach (var path in unfinished.Select(LogPath))
        {
            var lines = Encoding.UTF8.GetString(PatientFile.ReadIfPresent(path) ?? []).Split('\n');
            string?[] telling =
            [
                FirstError(lines),
                lines.LastOrDefault(line => line.StartsWith(StageProgress.InterruptedPrefix, StringComparison.Ordinal)),
            ];
            if (telling.Any(line => line is not null))
            {
                return $"See {path}, which says:\n{string.Join('\n', telling.OfType<string>())}";
            }
        }

        var states = unfinished.Select(index => lastSeen.GetValueOrDefault(index));
        var seemedFine = !states.Any(task => task is { HasFailed: true } or { WasCutShort: true });
        var advice = seemedFine ? ". If the file system is slow to show new files, raise 'latency' under 'slurm'." : "";
        return $"See the logs in {folder}{advice}";
    }

    /// <summary>With what it quotes: indented lines, and the heading above them.</summary>
    private static string? FirstError(string[] lines)
    {
        var start = Array.FindIndex(lines, line => line.Contains("error", StringComparison.OrdinalIgnoreCase));
        if (start < 0)
        {
            return null;
        }

        var quoted = lines.Skip(start + 1).TakeWhile(line => line.StartsWith(' ') || line.EndsWith(':'));
        return string.Join('\n', quoted.Prepend(lines[start]));
    }

    private bool IsWorthWaitingFor(int index)
    {
        var task = lastSeen.GetValueOrDefault(index);
        if (task is null or { IsPending: true })
        {
            // A task that is cancelled before it starts leaves no trace, but nor does one that is soon forgotten.
            var endsAreListed = lastSeen.Values.Any(other => other.HasEnded);
            return IsLastAttempt || !endsAreListed;
        }

        // A failure without a log is the file system's: it hides the log from here, or hid the folder from the node.
        return task.HasFailed ? !File.Exists(LogPath(index)) : !task.WasCutShort;
    }

    private string LogPath(int index) =>
        Path.Combine(folder, Slurm.LogName(id, index.ToString(CultureInfo.InvariantCulture)));
}
