namespace Kdma.Pipeline;

/// <summary>Explains why a step would run.</summary>
internal sealed class Staleness(Store store, Resolver resolver, History history)
{
    /// <summary>Empty for a cached step.</summary>
    public IReadOnlyList<string> Reasons(Step step)
    {
        var earlier = history.LastKey(step) is { } key ? store.RecipeOf(key) : null;
        if (resolver.JobOf(step) is not { } job)
        {
            var waitingFor = step.Inputs.First(link => resolver.Follow(link) is null).Producer!.Stage;
            return
            [
                .. earlier is null || step.Provisional
                    ? []
                    : (resolver.RecipeOf(step) with { Inputs = earlier.Inputs }).ChangesSince(earlier),
                waitingFor == step.Stage ? "follows other steps of this stage" : $"follows {waitingFor}",
            ];
        }

        return resolver.Find(job).Outputs is not null ? []
            : Damage(job) is { } damage ? [damage]
            : earlier is null ? ["not computed yet"]
            : [.. job.Recipe.ChangesSince(earlier).DefaultIfEmpty("the order of its inputs changed")];
    }

    /// <summary>What happened to the cache entry of a job that has none, if it ever had one.</summary>
    public string? Damage(Job job) =>
        resolver.Find(job).Damage
        ?? (history.LastKey(job.Step) == job.Key ? $"{store.RecordPath(job.Key)} is missing" : null);
}
