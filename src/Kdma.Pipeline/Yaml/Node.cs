using System.Globalization;
using System.Numerics;
using System.Text.Json;

namespace Kdma.Pipeline;

/// <summary>A YAML value that knows its place, so that every complaint about it can name file, line and key.</summary>
internal abstract record Node(string File, long Line, long Column, string Key)
{
    // Dividing by it drops a decimal's trailing zeros.
    private const decimal OneAtFullScale = 1.0000000000000000000000000000m;

    /// <summary>The line of the merge key that copied it from its own line, if one did.</summary>
    public long? MergedAt { get; init; }

    public BadInputException Error(string cause)
    {
        var copy = MergedAt is { } line && line != Line ? $" (as merged by the '<<' on line {line})" : "";
        return new BadInputException($"{File}:{Line}:{Column}: {cause}{copy}");
    }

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
            Scalar { IsEmpty: true } => [],
            Scalar scalar => [scalar],
            _ => throw Expected("a list"),
        };

    /// <summary>A list without repeats that has at least this many items.</summary>
    public IReadOnlyList<T> AsSet<T>(Func<Node, T> read, int least = 1)
    {
        HashSet<T> seen = [];
        List<T> values = [];
        foreach (var item in AsList())
        {
            var value = read(item);
            if (!seen.Add(value))
            {
                throw item.Error($"'{Key}' lists {value} twice");
            }

            values.Add(value);
        }

        if (values.Count < least)
        {
            throw Error($"'{Key}' is empty");
        }

        return values.ToArray();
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

    public long AsLong(long least, long most)
    {
        if (Number() is not { } number || !decimal.IsInteger(number))
        {
            throw Expected("a whole number");
        }

        return (long)InRange(number, least, most);
    }

    public decimal AsDecimal(decimal least, decimal most)
    {
        var number = Number() ?? throw Expected("a number such as 0.5");
        return InRange(number, least, most);
    }

    /// <summary>The nearest double, on every runtime. Infinity is written <c>.inf</c>.</summary>
    public double AsDouble(double least, double most)
    {
        var text = NumberText()?.Replace(".inf", "Infinity", StringComparison.OrdinalIgnoreCase);
        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        if (!isNumber || double.IsNaN(number))
        {
            throw Expected("a number such as 0.5");
        }

        // Adding zero turns -0 into 0, so that both give the same key.
        return InRange(number + 0.0, least, most);
    }

    /// <param name="what">What the choices are, for the message.</param>
    public string AsOneOf(IEnumerable<string> choices, string what)
    {
        var text = AsText();
        if (!choices.Contains(text))
        {
            throw Error(Spelling.Unknown(what, text, choices));
        }

        return text;
    }

    public T AsEnum<T>()
        where T : struct, Enum => (T)AsEnum(typeof(T));

    public object AsEnum(Type type)
    {
        var namesBySpelling = Enum.GetNames(type).ToDictionary(JsonNamingPolicy.KebabCaseLower.ConvertName);
        var spelling = AsOneOf(namesBySpelling.Keys, Key);
        return Enum.Parse(type, namesBySpelling[spelling]);
    }

    // Digits may be grouped, as in 25_000.
    private string? NumberText() => (this as Scalar)?.Text.Replace("_", "", StringComparison.Ordinal);

    // Always decimal, so 010 is ten. Trailing zeros are dropped, so that 2.0 and 2 give the same key.
    private decimal? Number()
    {
        var isNumber = decimal.TryParse(NumberText(), NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return isNumber ? number / OneAtFullScale : null;
    }

    private T InRange<T>(T number, T least, T most)
        where T : INumber<T>
    {
        if (number >= least && number <= most)
        {
            return number;
        }

        throw Error(FormattableString.Invariant($"'{Key}' must be between {least} and {most}, but is {number}"));
    }

    private BadInputException Expected(string what)
    {
        var found = this switch
        {
            Scalar { IsEmpty: true } => "empty",
            Scalar scalar => $"'{Spelling.Shorten(scalar.Text)}'",
            Sequence => "a list",
            _ => "a mapping",
        };
        return Error($"'{Key}' must be {what}, but is {found}");
    }
}

internal sealed record Scalar(string File, long Line, long Column, string Key, string Text, bool IsEmpty)
    : Node(File, Line, Column, Key)
{
    /// <summary>Whether it is text whatever it looks like: in quotes, in a block, or tagged <c>!!str</c>.</summary>
    public bool IsQuoted { get; init; }
}

internal sealed record Sequence(string File, long Line, long Column, string Key, IReadOnlyList<Node> Items)
    : Node(File, Line, Column, Key);
