using System.Globalization;
using System.Numerics;
using System.Text.Json;

namespace Kdma.Pipeline;

/// <summary>A YAML value that knows its place, so that every complaint about it can name file, line and key.</summary>
internal abstract record Node(string File, long Line, long Column, string Key)
{
    public BadInputException Error(string cause) => new($"{File}:{Line}:{Column}: {cause}");

    public Mapping AsMapping() =>
        this switch
        {
            Mapping mapping => mapping,
            Scalar { IsEmpty: true } => new Mapping(this, []),
            _ => throw Expected("a mapping of keys to values"),
        };

    /// <summary>A single value counts as a list of one.</summary>
    public IReadOnlyList<Node> AsList() =>
        this switch
        {
            Sequence sequence => sequence.Items,
            Scalar scalar => scalar.IsEmpty ? [] : [scalar],
            _ => throw Expected("a list"),
        };

    /// <summary>A list without repeats that has at least this many items.</summary>
    public IReadOnlyList<T> AsSet<T>(Func<Node, T> read, int least = 1)
    {
        HashSet<T> seen = [];
        T[] items =
        [
            .. AsList()
                .Select(item =>
                    read(item) is var value && seen.Add(value)
                        ? value
                        : throw item.Error($"'{Key}' lists {value} twice")
                ),
        ];
        return items.Length >= least ? items : throw Error($"'{Key}' is empty");
    }

    public string AsText() => this is Scalar { IsEmpty: false } scalar ? scalar.Text : throw Expected("some text");

    public bool AsBool() =>
        (this as Scalar)?.Text.ToUpperInvariant() switch
        {
            "TRUE" => true,
            "FALSE" => false,
            _ => throw Expected("true or false"),
        };

    public int AsInt(int least, int most) => (int)AsLong(least, most);

    public long AsLong(long least, long most) =>
        Number() is { } number && decimal.IsInteger(number)
            ? (long)InRange(number, least, most)
            : throw Expected("a whole number");

    public decimal AsDecimal(decimal least, decimal most) =>
        InRange(Number() ?? throw Expected("a number such as 0.5"), least, most);

    /// <summary>The nearest double, on every runtime. Infinity is written <c>.inf</c>.</summary>
    public double AsDouble(double least, double most)
    {
        var text = (this as Scalar)?.Text.Replace("_", "", StringComparison.Ordinal);
        var spelled = text?.Replace(".inf", "Infinity", StringComparison.OrdinalIgnoreCase);
        if (
            !double.TryParse(spelled, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            || double.IsNaN(number)
        )
        {
            throw Expected("a number such as 0.5");
        }

        // Adding zero turns -0 into 0, so that both give the same key.
        return InRange(number + 0.0, least, most);
    }

    public string AsOneOf(IEnumerable<string> choices, string what) =>
        choices.Contains(AsText()) ? AsText() : throw Error(Spelling.Unknown(what, AsText(), choices));

    public T AsEnum<T>()
        where T : struct, Enum => (T)AsEnum(typeof(T));

    public object AsEnum(Type type)
    {
        var values = Enum.GetNames(type).ToDictionary(JsonNamingPolicy.KebabCaseLower.ConvertName);
        return Enum.Parse(type, values[AsOneOf(values.Keys, Key)]);
    }

    // Always decimal, so 010 is ten. The division drops trailing zeros, so that 2.0 and 2 give the same key.
    private decimal? Number() =>
        this is Scalar scalar
        && decimal.TryParse(
            scalar.Text.Replace("_", "", StringComparison.Ordinal),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out var number
        )
            ? number / 1.0000000000000000000000000000m
            : null;

    private T InRange<T>(T number, T least, T most)
        where T : INumber<T> =>
        number >= least && number <= most
            ? number
            : throw Error(FormattableString.Invariant($"'{Key}' must be between {least} and {most}, but is {number}"));

    private BadInputException Expected(string what) =>
        Error(
            $"'{Key}' must be {what}, but is "
                + this switch
                {
                    Scalar scalar => scalar.IsEmpty ? "empty" : $"'{Spelling.Shorten(scalar.Text)}'",
                    Sequence => "a list",
                    _ => "a mapping",
                }
        );
}

internal sealed record Scalar(string File, long Line, long Column, string Key, string Text, bool IsEmpty)
    : Node(File, Line, Column, Key);

internal sealed record Sequence(string File, long Line, long Column, string Key, IReadOnlyList<Node> Items)
    : Node(File, Line, Column, Key);
