using System.Linq.Expressions;
using System.Reflection;
using Parquet;
using Parquet.Schema;

namespace Kdma.Pipeline;

/// <summary>
/// Maps a positional record to columns. The column API is over ten times faster than Parquet.Net's serialiser.
/// </summary>
internal sealed class RowLayout<TRow>
{
    private readonly ColumnMapping<TRow>[] columns;
    private readonly Func<Array[], int, TRow> buildRow;

    private RowLayout()
    {
        var constructor = typeof(TRow).GetConstructors().MaxBy(each => each.GetParameters().Length)!;
        columns = [.. constructor.GetParameters().Select(ColumnMapping<TRow>.For)];
        Schema = new ParquetSchema([.. columns.Select(column => column.Field)]);
        buildRow = CompileRowBuilder(constructor);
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
        Array[] arrays = [.. columns.Select(column => ReadColumn(column, stored, group))];
        return Enumerable.Range(0, (int)group.RowCount).Select(row => buildRow(arrays, row));
    }

    private static Array ReadColumn(ColumnMapping<TRow> column, ParquetSchema stored, ParquetRowGroupReader group)
    {
        var name = column.Field.Name;
        var storedField = stored.DataFields.FirstOrDefault(field => field.Name == name)
            ?? throw new InvalidDataException($"the column '{name}' is missing");
        return column.Read(group, storedField).GetAwaiter().GetResult();
    }

    // Compiles (arrays, row) => new TRow(((int[])arrays[0])[row], ((string[])arrays[1])[row], ...).
    private static Func<Array[], int, TRow> CompileRowBuilder(ConstructorInfo constructor)
    {
        var arrays = Expression.Parameter(typeof(Array[]));
        var row = Expression.Parameter(typeof(int));
        List<Expression> values = [];
        foreach (var parameter in constructor.GetParameters())
        {
            var array = Expression.ArrayIndex(arrays, Expression.Constant(parameter.Position));
            var typedArray = Expression.Convert(array, parameter.ParameterType.MakeArrayType());
            values.Add(Expression.ArrayIndex(typedArray, row));
        }

        var newRow = Expression.New(constructor, values);
        return Expression.Lambda<Func<Array[], int, TRow>>(newRow, arrays, row).Compile();
    }
}
