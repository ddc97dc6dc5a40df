namespace Kdma.Mutation;

internal sealed record Mutant(SourceProject Project, SourceEdit Edit);

/// <summary>Draws each possible edit once, so that rare kinds and small projects get their turn.</summary>
internal static class MutantOrder
{
    public static IEnumerable<Mutant> Drawn(IEnumerable<SourceProject> projects, int seed)
    {
        Mutant[] all =
        [
            .. from project in projects
            from edit in project.Sources.SelectMany(SourceEdit.All)
            select new Mutant(project, edit),
        ];
        var random = new Random(seed);
        random.Shuffle(all);

        // Each round takes one edit of each kind from each project that has one left.
        var rounds = all.GroupBy(mutant => (mutant.Project, mutant.Edit.Kind))
            .SelectMany(group => group.Index())
            .GroupBy(each => each.Index, each => each.Item);
        foreach (var round in rounds)
        {
            Mutant[] mutants = [.. round];
            random.Shuffle(mutants);
            foreach (var mutant in mutants)
            {
                yield return mutant;
            }
        }
    }
}
