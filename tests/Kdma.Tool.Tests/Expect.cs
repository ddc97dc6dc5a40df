namespace Kdma.Tool.Tests;

internal static class Expect
{
    /// <summary>Unlike Assert.Empty, this shows every item in full.</summary>
    public static void None(IEnumerable<string> faults, string heading)
    {
        var lines = faults.Distinct().ToList();
        Assert.True(lines.Count == 0, $"{heading}:\n{string.Join('\n', lines)}");
    }
}
