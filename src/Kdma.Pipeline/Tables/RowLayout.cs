using System.Linq.Expressions;
using System.Reflection;
using System.Text.Json;
using Parquet;
using Parquet.Schema;

namespace Kdma.Pipeline;

/// <summary>Maps a positional record to columns. The column API is over ten times faster than Parquet.Net's serialiser.</summary>
internal sealed class RowLayout<TRow>
{
    private readonly ColumnMapping[] columns;
    private readonly Func<Array[], int, TRow> build;

    private RowLayout()
    {
        var constructor = typeof(TRow).GetConstructors().MaxBy(each => each.GetParameters().Length)!;
        var parameters = constructor.GetParameters();
        columns = [.. parameters.Select(ColumnFor)];
        Schema = new ParquetSchema([.. columns.Select(column => column.Field)]);

        var (arrays, row) = (Expression.Parameter(typeof(Array[])), Expression.Parameter(typeof(int)));
        var values = parameters.Select(parameter =>
            Expression.ArrayIndex(
                Expression.Convert(
                    Expression.ArrayIndex(arrays, Expression.Constant(parameter.Position)),
                    parameter.ParameterType.MakeArrayType()
                ),
                row
            )
        );
        build = Expression.Lambda<Func<Array[], int, TRow>>(Expression.New(constructor, values), arrays, row).Compile();
    }

    public static RowLayout<TRow> Instance { get; } = new();

    public ParquetSchema Schema { get; }

    public void Write(ParquetRowGroupWriter group, TRow[] rows)
    {
        foreach (var column in columns)
        {
            column.Write(group, rows).GetAwaiter().GetResult();
        }
    }

    public IEnumerable<TRow> Read(ParquetSchema stored, ParquetRowGroupReader group)
    {
        DataField Stored(string name) =>
            stored.DataFields.FirstOrDefault(field => field.Name == name)
            ?? throw new InvalidDataException($"the column '{name}' is missing");

        Array[] arrays =
        [
            .. columns.Select(column => column.Read(group, Stored(column.Field.Name)).GetAwaiter().GetResult()),
        ];
        return Enumerable.Range(0, (int)group.RowCount).Select(row => build(arrays, row));
    }

    private static ColumnMapping ColumnFor(ParameterInfo parameter)
    {
        var (name, type) = (JsonNamingPolicy.SnakeCaseLower.ConvertName(parameter.Name!), parameter.ParameterType);
        var row = Expression.Parameter(typeof(TRow));
        var get = Expression.Lambda(Expression.Property(row, parameter.Name!), row).Compile();
        if (get is Func<TRow, string> text)
        {
            return Text(new DataField<string>(name), text);
        }

        var optional = Nullable.GetUnderlyingType(type);
        var make = typeof(RowLayout<TRow>).GetMethod(
            optional is null ? nameof(Required) : nameof(Optional),
            BindingFlags.NonPublic | BindingFlags.Static
        )!;
        return (ColumnMapping)make.MakeGenericMethod(optional ?? type).Invoke(null, [new DataField(name, type), get])!;
    }

    private static ColumnMapping Text(DataField field, Func<TRow, string> get) =>
        Of(
            field,
            get,
            (group, values) => group.WriteAsync(field, values),
            (group, stored, values) => group.ReadAsync(stored, values.AsMemory()!)
        );

    private static ColumnMapping Required<T>(DataField field, Func<TRow, T> get)
        where T : struct =>
        Of(
            field,
            get,
            (group, values) => group.WriteAsync(field, new ReadOnlyMemory<T>(values)),
            (group, stored, values) => group.ReadAsync(stored, values.AsMemory())
        );

    private static ColumnMapping Optional<T>(DataField field, Func<TRow, T?> get)
        where T : struct =>
        Of(
            field,
            get,
            (group, values) => group.WriteAsync(field, new ReadOnlyMemory<T?>(values)),
            (group, stored, values) => group.ReadAsync(stored, values.AsMemory())
        );

    private static ColumnMapping Of<T>(
        DataField field,
        Func<TRow, T> get,
        Func<ParquetRowGroupWriter, T[], Task> write,
        Func<ParquetRowGroupReader, DataField, T[], ValueTask> read
    ) =>
        new(
            field,
            (group, rows) => write(group, [.. rows.Select(get)]),
            async (group, stored) =>
            {
                var values = new T[group.RowCount];
                await read(group, stored, values);
                return values;
            }
        );

    private sealed record ColumnMapping(
        DataField Field,
        Func<ParquetRowGroupWriter, TRow[], Task> Write,
        Func<ParquetRowGroupReader, DataField, Task<Array>> Read
    );
}
