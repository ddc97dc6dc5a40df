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
    private const string PointNeedsJson = "--point applies only to a front in JSON";

    /// <summary>Reads JSON or CSV as <see cref="PlanFiles"/> writes them, or job sequences as text.</summary>
    /// <param name="file">The schedule's file.</param>
    /// <param name="instance">The instance that it schedules.</param>
    /// <param name="point">Which schedule of a JSON file with several, from 1.</param>
    /// <param name="options">Their encoding and decimal mark apply.</param>
    /// <exception cref="InputException">
    /// The file is malformed, misses or repeats a job, or has start times that overlap.
    /// </exception>
    public static Schedule Read(InputFile file, Instance instance, int? point = null, ReadOptions? options = null)
    {
        if (Workbook.LooksLikeWorkbook(file))
        {
            return point > 1 ? throw file.Error(PointNeedsJson) : PlanSheets.ReadSchedule(file, instance);
        }

        var text = TextDecoder.Decode(file, options?.Encoding).Text;
        if (JsonPart.LooksLikeJson(file.Name, text))
        {
            return ScheduleJson.Read(JsonPart.Parse(file.Name, text), instance, point);
        }

        if (point > 1)
        {
            throw file.Error(PointNeedsJson);
        }

        var isSequences = text.AsSpan().TrimStart() is [(>= '0' and <= '9') or '|', ..];
        return isSequences
            ? Parse(text, instance, file.Name)
            : ScheduleCsv.Read(new Source(file.Name), text, instance, options ?? new ReadOptions());
    }

    /// <summary>Reads job numbers from 1, with a bar between factories, such as <c>1 2 3|4 5</c>.</summary>
    /// <param name="text">The sequences.</param>
    /// <param name="instance">The instance that they schedule.</param>
    /// <param name="name">What to call the text in a message.</param>
    /// <exception cref="InputException">A word is no job of the instance, or a job is missing or repeated.</exception>
    public static Schedule Parse(string text, Instance instance, string name = "schedule")
    {
        var draft = new ScheduleDraft(instance);
        var factory = 0;
        for (var word = Word().Match(text); word.Success; word = word.NextMatch())
        {
            var errorAt = At(name, text, word.Index);
            if (word.Value == "|")
            {
                factory++;
                draft.CheckFactory(factory, errorAt);
                continue;
            }

            long? number = long.TryParse(word.Value, NumberStyles.None, CultureInfo.InvariantCulture, out var parsed)
                ? parsed
                : null;
            var job = ScheduleDraft.Index(number, word.Value, instance.Jobs, "job", errorAt);
            draft.Append(job, factory, errorAt);
        }

        return draft.Finish(At(name, text, text.TrimEnd().Length));
    }

    private static ErrorAt At(string file, string text, int index) =>
        cause =>
        {
            var before = text.AsSpan(0, index);
            var line = before.Count('\n') + 1;
            var column = index - before.LastIndexOf('\n');
            return new InputException(file, line, column, cause);
        };

    [GeneratedRegex(@"\||[^\s,|]+")]
    private static partial Regex Word();
}
