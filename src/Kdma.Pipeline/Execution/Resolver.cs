namespace Kdma.Pipeline;

/// <summary>A step whose inputs are all at hand, so that it has a key.</summary>
internal sealed record Job(Step Step, IReadOnlyList<Blob> Inputs, Recipe Recipe, string Key);

/// <summary>Works out keys and finds outputs, changing nothing on disk. It checks each cache entry once.</summary>
internal sealed class Resolver(Store store, CodeVersions versions)
{
    private readonly Dictionary<Step, Job> jobs = [];
    private readonly Dictionary<string, Lookup> lookups = [];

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

        var recipe = RecipeOf(step, inputs);
        return jobs[step] = new Job(step, inputs, recipe, recipe.Key());
    }

    public Recipe RecipeOf(Step step, IEnumerable<Blob> inputs) => Recipe.Of(step.Computation, inputs, versions);

    /// <summary>Null while the link's producer is still to be computed.</summary>
    public IEnumerable<Blob>? Follow(Link link) => (link.Producer is null ? [] : OutputsOf(link.Producer)) is { } outputs ? link.Choose(outputs) : null;

    public IReadOnlyList<Blob>? OutputsOf(Step step) => JobOf(step) is { } job ? Find(job).Outputs : null;

    public Lookup Find(Job job) => lookups.TryGetValue(job.Key, out var known) ? known : lookups[job.Key] = store.Find(job.Key);

    public void Computed(Job job, IReadOnlyList<Blob> outputs) => lookups[job.Key] = new Lookup(outputs, null);
}
