using System.Globalization;
using Kdma.Files;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>An instance that an entry of <c>files</c> takes.</summary>
/// <param name="Label">What its name adds to the file's; null if the file holds no other.</param>
/// <param name="StandsAlone">Whether its entry names just this one, which then counts as a file of its own.</param>
internal sealed record ChosenInstance(HeldInstance Held, string? Label, bool StandsAlone);

/// <summary>The key <c>instance</c>: a name, a number, a range such as 1-5, or a list of these.</summary>
internal static class InstanceChoice
{
    /// <summary>Refuses what could fit no file.</summary>
    public static void Check(Node? wanted) => wanted?.AsSet(item => item.AsText());

    /// <summary>The wanted instances in the file's order, and all if none is named.</summary>
    public static ChosenInstance[] Among(IReadOnlyList<HeldInstance> held, Node? wanted, string file)
    {
        // The name has the user's own spelling, and the seeds of its runs follow from the name.
        if (wanted is Scalar single && Find(held, single.Text) is { } one)
        {
            return [new ChosenInstance(one, single.Text, StandsAlone: true)];
        }

        HashSet<int> numbers = [];
        foreach (var item in wanted?.AsList() ?? [])
        {
            foreach (var number in NumbersOf(item, held, file))
            {
                if (!numbers.Add(number))
                {
                    throw item.Error($"'instance' lists instance {number} of {file} twice");
                }
            }
        }

        var taken = held.Where(each => wanted is null || numbers.Contains(each.Number));
        return [.. taken.Select(each => new ChosenInstance(each, Label(each, held), StandsAlone: false))];
    }

    private static string? Label(HeldInstance instance, IReadOnlyList<HeldInstance> held)
    {
        if (held.Count == 1)
        {
            return null;
        }

        // A name that two instances share, or that is another's number, would not tell them apart.
        var isUsable = instance.Name is { } name && held.Count(each => IsCalled(each, name)) == 1;
        return isUsable ? instance.Name : NumberOf(instance);
    }

    private static IEnumerable<int> NumbersOf(Node item, IReadOnlyList<HeldInstance> held, string file)
    {
        var text = item.AsText();
        string[] ends = Find(held, text) is null ? text.Split('-', StringSplitOptions.TrimEntries) : [text];
        if (ends.Length > 2 || Find(held, ends[0]) is not { } first || Find(held, ends[^1]) is not { } last)
        {
            throw item.Error($"there is no instance '{Spelling.Shorten(text)}' in {file}; {Offer(held)}");
        }

        if (first.Number > last.Number)
        {
            throw item.Error($"the range {text} runs backwards in {file}; write {ends[^1]}-{ends[0]}");
        }

        return Enumerable.Range(first.Number, last.Number - first.Number + 1);
    }

    private static string Offer(IReadOnlyList<HeldInstance> held)
    {
        if (held.Count == 1)
        {
            return "it holds just one, so leave 'instance' out";
        }

        var names = held.Select(each => each.Name).OfType<string>().ToArray();
        var named = names is [] ? "" : $" ({Spelling.Shorten(string.Join(", ", names))})";
        return $"it holds 1 to {held.Count}{named}. Give one, a range such as 1-2, or a list in brackets";
    }

    private static HeldInstance? Find(IReadOnlyList<HeldInstance> held, string text) =>
        held.FirstOrDefault(each => IsCalled(each, text));

    private static bool IsCalled(HeldInstance instance, string text) =>
        text == NumberOf(instance) || text.Equals(instance.Name, StringComparison.OrdinalIgnoreCase);

    private static string NumberOf(HeldInstance instance) => instance.Number.ToString(CultureInfo.InvariantCulture);
}
