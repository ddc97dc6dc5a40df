namespace Kdma.Study;

/// <summary>One reason why a study is not verified.</summary>
internal sealed record Discrepancy(string Text, bool BytesOnly = false)
{
    /// <summary>Says what happened to a file, and what became of its values.</summary>
    public static Discrepancy OfFile(string what, FileDifference difference)
    {
        if (difference.Values == ValueChange.Same)
        {
            return new Discrepancy($"{what}, but only in its bytes: it has the same values", BytesOnly: true);
        }

        if (difference.Values == ValueChange.Different)
        {
            var where = difference.Where is null ? "" : $": {difference.Where}";
            return new Discrepancy($"{what}, with other values{where}");
        }

        var reason = difference.Where ?? "the published file is not at hand, and the manifest has no digest of them";
        return new Discrepancy($"{what}; its values cannot be compared: {reason}");
    }
}
