using System.Globalization;
using System.Text.Json.Serialization;
using Kdma.Scheduling;
using Kdma.Search;

namespace Kdma.Fixtures;

/// <summary>Deals the jobs to the factories in turn, starting from the job that <see cref="Moves"/> names.</summary>
public class Dealing : IAlgorithm
{
    public int Moves { get; init; } = 1;

    public int Neighbours { get; init; } = 3;

    public int Population { get; init; } = 5;

    public double Temperature { get; init; } = double.PositiveInfinity;

    [JsonIgnore]
    public int Hidden { get; init; }

    /// <summary>No parameter, and nothing that can be serialised.</summary>
    public Func<int> Offset => () => Moves + Hidden;

    public virtual IEnumerable<Solution> Search(SearchRun run) => [run.Score(Deal(run.Instance, Offset()))];

    protected static Schedule Deal(Instance instance, int first)
    {
        var jobs = Enumerable.Range(first, instance.Jobs).Select(job => job % instance.Jobs);
        return new Schedule(jobs.GroupBy(job => job % instance.Factories));
    }
}

/// <summary>Keeps its archive in a field.</summary>
public sealed class Hoarding : Dealing
{
    private readonly List<Solution> archive = [];

    public override IEnumerable<Solution> Search(SearchRun run)
    {
        archive.AddRange(base.Search(run));
        return archive;
    }
}

/// <summary>Keeps its archive where a new object does not help.</summary>
public sealed class HoardingStatically : Dealing
{
    private static readonly List<Solution> Archive = [];

    public override IEnumerable<Solution> Search(SearchRun run)
    {
        Archive.AddRange(base.Search(run));
        return Archive;
    }
}

/// <summary>Has another run do the work, on another budget.</summary>
public sealed class Nesting : IAlgorithm
{
    public IEnumerable<Solution> Search(SearchRun run) => Solver.Solve(run.Instance, new Nsga2()).Front;
}

/// <summary>Reads the first job from a file, and may then overwrite it.</summary>
public sealed class Reading : Dealing
{
    public string Data { get; init; } = "";

    public bool Overwrites { get; init; }

    public override IEnumerable<Solution> Search(SearchRun run)
    {
        var first = int.Parse(File.ReadAllText(Data), CultureInfo.InvariantCulture);
        if (Overwrites)
        {
            File.WriteAllText(Data, $"{first + 1}");
        }

        return [run.Score(Deal(run.Instance, first))];
    }
}

/// <summary>Has a parameter with the name of an entry's key.</summary>
public sealed class Counting : Dealing
{
    public int Inputs { get; init; }
}
