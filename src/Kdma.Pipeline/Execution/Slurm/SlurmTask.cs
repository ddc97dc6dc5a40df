using System.Globalization;

namespace Kdma.Pipeline;

/// <summary>One task of an array, as squeue lists it.</summary>
/// <param name="Job">The array's job id.</param>
/// <param name="Index">Null if squeue gave no single number.</param>
internal sealed record SlurmTask(string Job, int? Index, string State, string Reason)
{
    public const string Format = "%F|%K|%T|%r";

    public bool IsPending => State == "PENDING";

    public bool IsRunning => State == "RUNNING";

    /// <summary>Its script exited with an error, or could not be started.</summary>
    public bool HasFailed => State == "FAILED";

    public bool WasCutShort =>
        State is "CANCELLED" or "TIMEOUT" or "NODE_FAIL" or "PREEMPTED" or "BOOT_FAIL" or "DEADLINE" or "OUT_OF_MEMORY";

    /// <summary>A state that is not known here counts as alive, since waiting is safer than submitting twice.</summary>
    public bool HasEnded => HasFailed || WasCutShort || State is "COMPLETED" or "REVOKED";

    /// <summary>Null for a line that is no task, such as the heading of a cluster or a site's banner.</summary>
    public static SlurmTask? Parse(string line)
    {
        if (line.Split('|', 4, StringSplitOptions.TrimEntries) is not [var job, var index, var state, var reason])
        {
            return null;
        }

        if (!IsJobId(job))
        {
            return null;
        }

        var isSingle = int.TryParse(index, NumberStyles.None, CultureInfo.InvariantCulture, out var number);
        return new SlurmTask(job, isSingle ? number : null, state, reason);
    }

    public static bool IsJobId(string text) => text.Length > 0 && text.All(char.IsAsciiDigit);
}
