using System.Linq.Expressions;
using System.Reflection;
using System.Text.Json;
using Parquet;
using Parquet.Schema;

namespace Kdma.Pipeline;

/// <summary>One property of a row type as a Parquet column.</summary>
/// <param name="Write">Writes the property of each row.</param>
/// <param name="Read">Reads a stored column into an array of the property's type.</param>
internal sealed record ColumnMapping<TRow>(
    DataField Field,
    Func<ParquetRowGroupWriter, TRow[], Task> Write,
    Func<ParquetRowGroupReader, DataField, Task<Array>> Read
)
{
    /// <summary>The column for one parameter of the record's constructor.</summary>
    public static ColumnMapping<TRow> For(ParameterInfo parameter)
    {
        var name = JsonNamingPolicy.SnakeCaseLower.ConvertName(parameter.Name!);
        var getter = CompileGetter(parameter.Name!);
        if (getter is Func<TRow, string> getText)
        {
            return Text(new DataField<string>(name), getText);
        }

        // The library's methods are generic in the type of the values, which is known only at run time.
        var type = parameter.ParameterType;
        var underlyingType = Nullable.GetUnderlyingType(type);
        var factoryName = underlyingType is null ? nameof(Required) : nameof(Optional);
        var factory = typeof(ColumnMapping<TRow>).GetMethod(factoryName, BindingFlags.NonPublic | BindingFlags.Static)!;
        var typedFactory = factory.MakeGenericMethod(underlyingType ?? type);
        return (ColumnMapping<TRow>)typedFactory.Invoke(null, [new DataField(name, type), getter])!;
    }

    private static Delegate CompileGetter(string property)
    {
        var row = Expression.Parameter(typeof(TRow));
        return Expression.Lambda(Expression.Property(row, property), row).Compile();
    }

    // These three look alike, but each calls other overloads of the library.
    private static ColumnMapping<TRow> Text(DataField field, Func<TRow, string> get) =>
        Of(
            field,
            get,
            (group, values) => group.WriteAsync(field, values),
            (group, stored, values) => group.ReadAsync(stored, values.AsMemory()!)
        );

    private static ColumnMapping<TRow> Required<T>(DataField field, Func<TRow, T> get)
        where T : struct =>
        Of(
            field,
            get,
            (group, values) => group.WriteAsync(field, new ReadOnlyMemory<T>(values)),
            (group, stored, values) => group.ReadAsync(stored, values.AsMemory())
        );

    private static ColumnMapping<TRow> Optional<T>(DataField field, Func<TRow, T?> get)
        where T : struct =>
        Of(
            field,
            get,
            (group, values) => group.WriteAsync(field, new ReadOnlyMemory<T?>(values)),
            (group, stored, values) => group.ReadAsync(stored, values.AsMemory())
        );

    private static ColumnMapping<TRow> Of<T>(
        DataField field,
        Func<TRow, T> get,
        Func<ParquetRowGroupWriter, T[], Task> writeValues,
        Func<ParquetRowGroupReader, DataField, T[], ValueTask> readValues
    )
    {
        Task WriteColumn(ParquetRowGroupWriter group, TRow[] rows) => writeValues(group, [.. rows.Select(get)]);

        async Task<Array> ReadColumn(ParquetRowGroupReader group, DataField stored)
        {
            var values = new T[group.RowCount];
            await readValues(group, stored, values);
            return values;
        }

        return new ColumnMapping<TRow>(field, WriteColumn, ReadColumn);
    }
}
