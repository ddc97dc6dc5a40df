using System.Text.Json;
using Kdma.Pipeline;

namespace Kdma.Outside;

/// <summary>
/// Reads a program's answers, or what <c>kdma solve --json</c> prints: one, a list of them, or one on each line.
/// </summary>
internal static class JsonImport
{
    /// <param name="named">What the file's path says. The members <c>instance</c> and <c>run</c> win over it.</param>
    /// <exception cref="BadInputException">The file is malformed.</exception>
    public static List<ImportedRun> Read(string file, ReadOnlySpan<byte> content, RunName named)
    {
        List<ImportedRun> runs = [];
        var reader = new Utf8JsonReader(content, new JsonReaderOptions { AllowMultipleValues = true });
        var line = 1;
        var counted = 0;
        try
        {
            while (reader.Read())
            {
                if (reader is { CurrentDepth: 0, TokenType: JsonTokenType.StartArray or JsonTokenType.EndArray })
                {
                    continue;
                }

                line += content[counted..(int)reader.TokenStartIndex].Count((byte)'\n');
                counted = (int)reader.TokenStartIndex;
                runs.AddRange(RunsOf(JsonElement.ParseValue(ref reader), $"{file}:{line}", named));
            }
        }
        catch (JsonException error)
        {
            throw new BadInputException($"{file}:{error.LineNumber + 1}: this is not valid JSON: {error.Message}");
        }
        catch (FormatException error)
        {
            throw new BadInputException($"{file}:{line}: {error.Message}");
        }

        return runs;
    }

    private static IEnumerable<ImportedRun> RunsOf(JsonElement value, string place, RunName named)
    {
        var instance = InstanceOf(value) ?? named.Instance;
        var first = NumberOf(value) ?? named.Run ?? 1;
        var runs = value.Member("runs")?.Items("'runs'") ?? [value];
        foreach (var (index, run) in runs.Index())
        {
            var number = NumberOf(run) ?? first + index;
            yield return new ImportedRun(
                place,
                InstanceOf(run) ?? instance,
                number,
                run.Member("seed")?.Whole("'seed'"),
                run.Member("evaluations")?.Whole("'evaluations'"),
                [.. FrontJson.Points(run).Select((point, position) => PointOf(point, place, number, position))]
            );
        }
    }

    private static ImportedPoint PointOf(JsonElement point, string file, int run, int position)
    {
        var place = $"{file}: schedule {position + 1}";
        try
        {
            var makespan = point.Member("makespan")?.Number("'makespan'");
            var carbon = point.Member("carbon")?.Number("'carbon'");
            return new ImportedPoint(place, FrontJson.Schedule(point), makespan, carbon);
        }
        catch (FormatException error)
        {
            throw new BadInputException($"{place} of run {run}: {error.Message}");
        }
    }

    private static int? NumberOf(JsonElement value) => (int?)value.Member("run")?.Whole("'run'", int.MaxValue);

    // A name, or the instance JSON that the program was given.
    private static string? InstanceOf(JsonElement value)
    {
        var instance = value.Member("instance");
        return (instance?.Member("name") ?? instance)?.ToString();
    }
}
