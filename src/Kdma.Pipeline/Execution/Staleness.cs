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
            return ReasonsWhileWaiting(step, earlier);
        }

        if (resolver.Find(job).Outputs is not null)
        {
            return [];
        }

        if (Damage(job) is { } damage)
        {
            return [damage];
        }

        if (earlier is null)
        {
            return ["not computed yet"];
        }

        return [.. job.Recipe.ChangesSince(earlier).DefaultIfEmpty("the order of its inputs changed")];
    }

    /// <summary>What happened to the cache entry of a job that has none, if it ever had one.</summary>
    public string? Damage(Job job)
    {
        if (resolver.Find(job).Damage is { } damage)
        {
            return damage;
        }

        var wasComputed = history.LastKey(job.Step) == job.Key;
        return wasComputed ? $"{store.RecordPath(job.Key)} is missing" : null;
    }

    // While an input is still to be computed, only the parameters and the code can be compared.
    private List<string> ReasonsWhileWaiting(Step step, Recipe? earlier)
    {
        var awaitedStage = step.Inputs.First(link => resolver.Follow(link) is null).Producer!.Stage;
        List<string> reasons = [];
        if (earlier is not null && !step.Provisional)
        {
            var withEarlierInputs = resolver.RecipeOf(step) with { Inputs = earlier.Inputs };
            reasons.AddRange(withEarlierInputs.ChangesSince(earlier));
        }

        reasons.Add(awaitedStage == step.Stage ? "follows other steps of this stage" : $"follows {awaitedStage}");
        return reasons;
    }
}
