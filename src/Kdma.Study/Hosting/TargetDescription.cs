namespace Kdma.Study;

/// <summary>What a target does, for the tool's help and for Cake's list of targets.</summary>
/// <param name="Words">They begin with a regular verb in the imperative.</param>
internal sealed record TargetDescription(string Words)
{
    public static TargetDescription Status => new("Say what would run, and why");

    public static TargetDescription Verify => new("Compare what this code computes with the published manifest");

    public static TargetDescription Diff => new("Print, as Markdown, which numbers and verdicts moved");

    public static TargetDescription Archive => new("Write the replication package");

    public static TargetDescription Prune => new("Drop cache entries that no profile uses");

    /// <summary>As in "Write the replication package."</summary>
    public string ForTool => $"{Words}.";

    /// <summary>As in "Writes the replication package".</summary>
    public string ForCake
    {
        get
        {
            var endOfVerb = Words.IndexOfAny([' ', ',']);
            return Words.Insert(endOfVerb, "s");
        }
    }
}
