using System.Text.Json;

namespace Kdma.Outside;

/// <summary>Reads the parts of an answer. Each method throws <see cref="FormatException"/> at a wrong shape.</summary>
internal static class FrontJson
{
    private const int LongestShown = 40;

    /// <summary>Null also stands for a member that is null.</summary>
    public static JsonElement? Member(this JsonElement owner, string name)
    {
        var isThere = owner.ValueKind == JsonValueKind.Object && owner.TryGetProperty(name, out _);
        return isThere && owner.GetProperty(name) is { ValueKind: not JsonValueKind.Null } value ? value : null;
    }

    public static JsonElement[] Items(this JsonElement list, string what) =>
        list.ValueKind == JsonValueKind.Array ? [.. list.EnumerateArray()] : throw Expected(what, "a list", list);

    /// <summary>The points of an answer; at least one.</summary>
    public static JsonElement[] Points(JsonElement answer)
    {
        var front = answer.Member("front") ?? throw new FormatException("'front' is missing");
        var points = front.Items("'front'");
        return points.Length > 0 ? points : throw new FormatException("the front is empty");
    }

    public static StatedSchedule Schedule(JsonElement point)
    {
        static int[] Jobs(JsonElement factory) =>
            [.. factory.Items("a factory").Select(job => (int)job.Whole("a job", int.MaxValue))];
        static decimal[] Starts(JsonElement job) =>
            [.. job.Items("a row of 'starts'").Select(start => start.Number("a start"))];

        var factories = point.Member("factories") ?? throw new FormatException("'factories' is missing");
        var starts = point.Member("starts")?.Items("'starts'").Select(Starts).ToArray();
        return new StatedSchedule([.. factories.Items("'factories'").Select(Jobs)], starts);
    }

    public static decimal Number(this JsonElement value, string what) =>
        value.ValueKind == JsonValueKind.Number && value.TryGetDecimal(out var number)
            ? number
            : throw Expected(what, "a number", value);

    /// <summary>Not negative. It may be written 3.0, as languages without integers do.</summary>
    public static long Whole(this JsonElement value, string what, long most = long.MaxValue)
    {
        var number = value.Number(what);
        var isWhole = decimal.IsInteger(number) && number >= 0 && number <= most;
        return isWhole ? (long)number : throw Expected(what, $"a whole number from 0 to {most}", value);
    }

    private static FormatException Expected(string what, string shape, JsonElement found)
    {
        var text = found.GetRawText().ReplaceLineEndings(" ");
        var shown = text.Length <= LongestShown ? text : $"{text[..LongestShown]}...";
        return new FormatException($"{what} must be {shape}, but is {shown}");
    }
}
