using Kdma.Search;

namespace Kdma.Fixtures;

/// <summary>
/// NSGA-II that a test can hold or break in mid-step, through files in the folder that KDMA_TEST_GATE names.
/// While held it ignores cancellation, like a careless outside algorithm.
/// </summary>
public sealed class Gated : IAlgorithm
{
    public IEnumerable<Solution> Search(SearchRun run)
    {
        var gate = Environment.GetEnvironmentVariable("KDMA_TEST_GATE") ?? "";
        if (File.Exists(Path.Combine(gate, "throw")) && run.Instance.Factories == 3)
        {
            throw new InvalidOperationException("the fixture was told to throw");
        }

        if (File.Exists(Path.Combine(gate, "hold")))
        {
            Directory.CreateDirectory(Path.Combine(gate, "entered", $"{Environment.ProcessId}"));
        }

        while (File.Exists(Path.Combine(gate, "hold")))
        {
            Thread.Sleep(20);
        }

        return new Nsga2().Search(run);
    }
}
