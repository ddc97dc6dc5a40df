using System.Text.Json;
using Kdma.Scheduling;

namespace Kdma.Files.Json;

/// <summary>The keys of instance JSON that go beyond the paper's model.</summary>
internal static class ConditionsJson
{
    private const string ReleaseTimes = "releaseTimes";
    private const string DueDates = "dueDates";
    private const string Families = "families";
    private const string SetupTimes = "setupTimes";
    private const string GridStep = "gridStep";
    private const string GridEmission = "gridEmission";

    public static ShopConditions Take(UnreadMembers members, int jobs)
    {
        T[]? PerJob<T>(string key, string what, Func<JsonPart, T> read)
        {
            if (members.Take(key) is not { } list)
            {
                return null;
            }

            var items = list.Items(Limits.Jobs, what);
            return items.Count == jobs
                ? [.. items.Select(read)]
                : throw list.Error(
                    $"'{key}' has {Wording.Count(items.Count, "value")} for {Wording.Count(jobs, "job")}"
                );
        }

        return new ShopConditions
        {
            ReleaseTimes = PerJob(ReleaseTimes, "release times", item => item.Number(Quantity.Time)),
            DueDates = PerJob(DueDates, "due dates", DueDate),
            Families = PerJob(Families, "families", item => item.Whole("family", Limits.Jobs) - 1),
            SetupTimes = members.Take(SetupTimes) is { } setups ? Matrices(setups) : null,
            GridStep = members.Take(GridStep)?.Number(Quantity.Time),
            GridEmission = members.Take(GridEmission) is { } grid ? Series(grid) : null,
        };
    }

    public static void Write(Utf8JsonWriter json, ShopConditions conditions)
    {
        if (conditions.ReleaseTimes is { } releases)
        {
            json.WriteRow(ReleaseTimes, releases);
        }

        if (conditions.DueDates is { } dueDates)
        {
            var texts = dueDates.Select(due => due is { } time ? Wording.Number(time) : "null");
            json.WritePropertyName(DueDates);
            json.WriteRawValue($"[{string.Join(", ", texts)}]");
        }

        if (conditions.Families is { } families)
        {
            json.WriteRow(Families, families.Select(family => family + 1m));
        }

        if (conditions.SetupTimes is { } matrices)
        {
            WriteMatrices(json, matrices);
        }

        if (conditions is { GridStep: { } step, GridEmission: { } series })
        {
            json.WriteNumber(GridStep, step);
            json.WriteRows(GridEmission, series);
        }
    }

    private static void WriteMatrices(
        Utf8JsonWriter json,
        IReadOnlyList<IReadOnlyList<IReadOnlyList<decimal>>> matrices
    )
    {
        json.WriteStartArray(SetupTimes);
        foreach (var matrix in matrices)
        {
            json.WriteRows(matrix);
        }

        json.WriteEndArray();
    }

    private static decimal? DueDate(JsonPart item) =>
        item.Kind == JsonTokenType.Null ? null : item.Number(Quantity.DueDate);

    private static decimal[][][] Matrices(JsonPart part)
    {
        var items = part.Items(Limits.Jobs, "rows of setup times");
        var firstRow = items is [var first, ..] ? first.Items(Limits.Jobs, "setup times") : [];
        if (firstRow.Count == 0)
        {
            throw part.Error("there are no setup times");
        }

        List<JsonPart> matrices = firstRow[0].IsList ? items : [part];
        var size = firstRow.Count;
        if ((long)matrices.Count * size * size > Limits.SetupTimes)
        {
            throw part.Error($"there are more setup times than the limit of {Limits.SetupTimes}; use families");
        }

        return [.. matrices.Select(matrix => Matrix(matrix, size))];
    }

    private static decimal[][] Matrix(JsonPart matrix, int size)
    {
        List<JsonPart> Exactly(JsonPart list, string what)
        {
            var items = list.Items(Limits.Jobs, $"{what}s");
            return items.Count == size
                ? items
                : throw list.Error(
                    $"this list has {Wording.Count(items.Count, what)}, but the matrices are {size} by {size}"
                );
        }

        decimal[] Row(JsonPart row) => [.. Exactly(row, "setup time").Select(item => item.Number(Quantity.Time))];
        return [.. Exactly(matrix, "row").Select(Row)];
    }

    private static decimal[][] Series(JsonPart part)
    {
        var room = Limits.GridValues;
        decimal[] Values(JsonPart list)
        {
            var items = list.Items(Limits.GridValues, "grid values");
            room -= items.Count;
            return room >= 0
                ? [.. items.Select(item => item.Number(Quantity.GridEmission))]
                : throw list.Error($"there are more grid values than the limit of {Limits.GridValues}");
        }

        var items = part.Items(Limits.GridValues, "grid values");
        return items is [{ IsList: true }, ..] ? [.. items.Select(Values)] : [Values(part)];
    }
}
