using System.Globalization;
using System.Text.RegularExpressions;
using Kdma.Files.Json;
using Kdma.Files.Schedules;
using Kdma.Files.Tables;
using Kdma.Scheduling;

namespace Kdma.Files;

/// <summary>Reads a schedule and checks it against its instance.</summary>
public static partial class ScheduleReader
{
    /// <summary>Reads JSON or CSV as <see cref="PlanFiles"/> writes them, or job sequences as text.</summary>
    /// <param name="file">The schedule's file.</param>
    /// <param name="instance">The instance that it schedules.</param>
    /// <param name="point">Which schedule of a JSON file with several, from 1.</param>
    /// <param name="options">Their encoding and decimal mark apply.</param>
    /// <exception cref="InputException">The file is malformed, misses or repeats a job, or has start times that overlap.</exception>
    public static Schedule Read(InputFile file, Instance instance, int? point = null, ReadOptions? options = null)
    {
        var text = TextDecoder.Decode(file, options?.Encoding).Text;
        return JsonPart.LooksLikeJson(file.Name, text)
                ? ScheduleJson.Read(JsonPart.Parse(file.Name, text), instance, point)
            : point > 1 ? throw file.Error("--point applies only to a front in JSON")
            : text.AsSpan().TrimStart() is [(>= '0' and <= '9') or '|', ..] ? Parse(text, instance, file.Name)
            : ScheduleCsv.Read(new Source(file.Name), text, instance, options ?? new ReadOptions());
    }

    /// <summary>Reads job numbers from 1, with a bar between factories, such as <c>1 2 3|4 5</c>.</summary>
    /// <param name="text">The sequences.</param>
    /// <param name="instance">The instance that they schedule.</param>
    /// <param name="name">What to call the text in a message.</param>
    /// <exception cref="InputException">A word is no job of the instance, or a job is missing or repeated.</exception>
    public static Schedule Parse(string text, Instance instance, string name = "schedule")
    {
        Blame At(int index) =>
            cause => new InputException(
                name,
                text.AsSpan(0, index).Count('\n') + 1,
                index - text.AsSpan(0, index).LastIndexOf('\n'),
                cause
            );

        var draft = new ScheduleDraft(instance);
        var factory = 0;
        for (var word = Word().Match(text); word.Success; word = word.NextMatch())
        {
            if (word.Value == "|")
            {
                factory = ScheduleDraft.Index(
                    factory + 2,
                    $"{factory + 2}",
                    instance.Factories,
                    "factory",
                    At(word.Index)
                );
                continue;
            }

            long? number = long.TryParse(word.Value, NumberStyles.None, CultureInfo.InvariantCulture, out var parsed)
                ? parsed
                : null;
            draft.Append(
                ScheduleDraft.Index(number, word.Value, instance.Jobs, "job", At(word.Index)),
                factory,
                At(word.Index)
            );
        }

        return draft.Finish(At(text.TrimEnd().Length));
    }

    [GeneratedRegex(@"\||[^\s,|]+")]
    private static partial Regex Word();
}
