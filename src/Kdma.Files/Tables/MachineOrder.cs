using System.IO.Enumeration;

namespace Kdma.Files.Tables;

/// <summary>A job's machines in the order that it visits them, each by the cell that names it.</summary>
internal sealed record Route(string Job, List<Cell> Visits);

/// <summary>Finds the one order of the machines that all routes agree with, as a flow shop has.</summary>
/// <param name="routes">Each job's route. None visits a machine twice.</param>
/// <param name="source">Where they come from.</param>
/// <param name="haveSteps">Whether step numbers gave their order, rather than the order of the rows.</param>
internal sealed class MachineOrder(List<Route> routes, Source source, bool haveSteps)
{
    private const string Flag = "--route";

    private readonly List<string> machines =
    [
        .. routes.SelectMany(route => route.Visits).Select(visit => visit.Text).Distinct(),
    ];

    /// <summary>
    /// The order that the user gave. Step numbers must agree with it; the order of the rows need not.
    /// </summary>
    public List<string> Given(IReadOnlyList<string> names)
    {
        List<string> order = [];
        foreach (var name in names.Select(name => name.Trim()))
        {
            List<string> found = machines.Contains(name)
                ? [name]
                : machines.FindAll(machine => FileSystemName.MatchesSimpleExpression(name, machine));
            if (found.Count == 0)
            {
                throw source.Error($"{Flag} names {Wording.Quote(name)}, but there is only {Quoted(machines)}");
            }

            order.AddRange(found);
        }

        if (order.Count != machines.Count || order.Distinct().Count() < order.Count)
        {
            throw source.Error($"{Flag} must name each of {Quoted(machines)} once");
        }

        var against = routes.Find(route =>
            !route
                .Visits.Select(visit => visit.Text)
                .SequenceEqual(order.Intersect(route.Visits.Select(visit => visit.Text)))
        );
        if (haveSteps && against is not null)
        {
            throw source.Error(against.Visits[0], $"the steps of {Wording.Quote(against.Job)} do not follow {Flag}");
        }

        return order;
    }

    /// <param name="rank">Each machine's place, where numbers give one. It settles what the routes leave open.</param>
    public List<string> Common(Dictionary<string, decimal>? rank)
    {
        var before = machines.ToDictionary(machine => machine, _ => new HashSet<string>());
        foreach (var route in routes)
        {
            foreach (var (first, second) in route.Visits.Zip(route.Visits.Skip(1)))
            {
                before[second.Text].Add(first.Text);
            }
        }

        var order = Sorted(before, ready => rank is null ? ready[0] : ready.MinBy(machine => rank[machine])!);
        if (order.Count < machines.Count)
        {
            throw Crossed([.. machines.Except(order)]);
        }

        var other = Sorted(before, ready => rank is null ? ready[^1] : ready.MinBy(machine => rank[machine])!);
        var open = Enumerable.Range(0, order.Count).FirstOrDefault(place => order[place] != other[place], -1);
        if (open >= 0)
        {
            var cause =
                $"no route shows whether {Wording.Quote(order[open])} or {Wording.Quote(other[open])} comes first";
            throw new DoubtException(
                source.Error(cause),
                [AsReading(order, "the machines stand"), AsReading(other, "the machines stand")]
            );
        }

        return order;
    }

    /// <summary>Rows that were sorted by the machines' names show no route.</summary>
    public void DoubtAlphabetical(List<string> order)
    {
        var isSeries = order.DistinctBy(Vocabulary.Stem).Count() == 1 || order.TrueForAll(Vocabulary.LettersMachine);
        var areLetters = order.TrueForAll(name => name.Length == 1);
        if (!isSeries && !areLetters && IsAlphabetical(order))
        {
            var cause = $"the rows seem to be sorted by machine, which hides the route; give it with {Flag}";
            throw new DoubtException(source.Error(cause), [AsReading(order, "the machines do stand")]);
        }
    }

    public static bool IsAlphabetical(List<string> names) =>
        names.SequenceEqual(names.Order(StringComparer.OrdinalIgnoreCase));

    private static string Quoted(IEnumerable<string> names) => Wording.List(names.Select(Wording.Quote));

    // A question mark matches any character that a shell would not pass on.
    private static Reading AsReading(List<string> order, string meaning)
    {
        static string Pattern(string name) =>
            string.Concat(name.Select(character => Reading.IsSafe(character) ? character : '?'));
        return new Reading(Flag, string.Join(',', order.Select(Pattern)), $"{meaning} in the order {Quoted(order)}");
    }

    // It stops short where the routes cross.
    private List<string> Sorted(Dictionary<string, HashSet<string>> before, Func<List<string>, string> choose)
    {
        List<string> order = [];
        HashSet<string> placed = [];
        while (true)
        {
            var ready = machines.FindAll(machine => !placed.Contains(machine) && before[machine].IsSubsetOf(placed));
            if (ready.Count == 0)
            {
                return order;
            }

            order.Add(choose(ready));
            placed.Add(order[^1]);
        }
    }

    private Exception Crossed(List<string> entangled)
    {
        var error = FirstCrossing() ?? Circle(entangled);
        if (haveSteps)
        {
            return error;
        }

        var longest = routes.MaxBy(route => route.Visits.Count)!.Visits.Select(visit => visit.Text);
        return new DoubtException(
            error,
            [AsReading([.. longest.Union(machines)], "the rows are in no order, and all jobs pass the machines")]
        );
    }

    private InputException? FirstCrossing()
    {
        Dictionary<(string First, string Second), string> jobsByOrder = [];
        foreach (var route in routes)
        {
            foreach (var (place, second) in route.Visits.Index())
            {
                foreach (var first in route.Visits.Take(place))
                {
                    if (jobsByOrder.TryGetValue((second.Text, first.Text), out var other))
                    {
                        return source.Error(
                            first,
                            $"this is a job shop, not a flow shop: "
                                + $"{Wording.Quote(other)} visits {Wording.Quote(second.Text)} "
                                + $"before {Wording.Quote(first.Text)}, and {Wording.Quote(route.Job)} after it"
                        );
                    }

                    jobsByOrder.TryAdd((first.Text, second.Text), route.Job);
                }
            }
        }

        return null;
    }

    private InputException Circle(List<string> entangled)
    {
        var jobs = routes
            .Where(route => route.Visits.Count(visit => entangled.Contains(visit.Text)) > 1)
            .Select(route => route.Job);
        return source.Error(
            $"this is a job shop, not a flow shop: no order of {Quoted(entangled)} fits the routes of {Quoted(jobs)}"
        );
    }
}
