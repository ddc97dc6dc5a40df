using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Kdma.Pipeline;

/// <summary>A step whose inputs are all at hand, so that it has a key.</summary>
internal sealed record Job(Step Step, IReadOnlyList<Blob> Inputs, Recipe Recipe, string Key);

/// <summary>Works out keys and finds outputs, changing nothing on disk. It checks each cache entry once.</summary>
internal sealed class Resolver(Store store, CodeVersions versions)
{
    private readonly ConcurrentDictionary<Step, Job> jobs = [];
    private readonly ConcurrentDictionary<string, Lookup> lookups = [];
    private readonly HashSet<string> adopted = [];

    // One configuration runs on every class, so many steps share a computation.
    private readonly ConcurrentDictionary<Computation, Recipe> recipes = new(ReferenceEqualityComparer.Instance);

    /// <summary>Null while one of the step's inputs is still to be computed.</summary>
    public Job? JobOf(Step step)
    {
        if (jobs.TryGetValue(step, out var known))
        {
            return known;
        }

        List<Blob> inputs = [];
        foreach (var link in step.Inputs)
        {
            if (Follow(link) is not { } blobs)
            {
                return null;
            }

            inputs.AddRange(blobs);
        }

        var recipe = RecipeOf(step).With(inputs);
        var job = new Job(step, inputs, recipe, recipe.Key());
        jobs[step] = job;
        return job;
    }

    /// <summary>The step's recipe without its inputs.</summary>
    public Recipe RecipeOf(Step step) => recipes.GetOrAdd(step.Computation, Recipe.Of, versions);

    /// <summary>Null while the link's producer is still to be computed.</summary>
    public IEnumerable<Blob>? Follow(Link link)
    {
        var outputs = link.Producer is null ? [] : OutputsOf(link.Producer);
        return outputs is null ? null : link.Choose(outputs);
    }

    public IReadOnlyList<Blob>? OutputsOf(Step step) => JobOf(step) is { } job ? Find(job).Outputs : null;

    public Lookup Find(Job job) => lookups.GetOrAdd(job.Key, store.Find);

    /// <summary>Checks these steps' entries in parallel, which is most of the work of a cached call.</summary>
    public void Prefetch(IEnumerable<Step> steps, ParallelOptions parallel)
    {
        try
        {
            Parallel.ForEach(steps, parallel, step => OutputsOf(step));
        }
        catch (AggregateException error)
        {
            ExceptionDispatchInfo.Throw(error.InnerExceptions[0]);
        }
    }

    /// <summary>Takes these outputs for the job's own until the call ends, whatever the cache has.</summary>
    public void Adopt(Job job, IReadOnlyList<Blob> outputs)
    {
        adopted.Add(job.Key);
        Computed(job, outputs);
    }

    public bool IsAdopted(Job job) => adopted.Contains(job.Key);

    public void Computed(Job job, IReadOnlyList<Blob> outputs) => lookups[job.Key] = new Lookup(outputs, Damage: null);
}
