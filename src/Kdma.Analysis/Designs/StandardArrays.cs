namespace Kdma.Analysis;

/// <summary>
/// The orthogonal arrays of Taguchi's catalogue up to L50, built by the classical constructions. Rows and columns may
/// stand in another order than in a printed table.
/// </summary>
internal static class StandardArrays
{
    // No square modulo 3 or 5.
    private const int NonSquare = 2;

    /// <summary>From the smallest to the largest. Arrays of one name differ in the levels of their columns.</summary>
    public static IReadOnlyList<OrthogonalArray> All { get; } =
    [
        new(Linear(levels: 2, dimensions: 2)),
        new(Linear(levels: 2, dimensions: 3)),
        new(
            Developed(
                new GaloisField(2),
                ProductScheme(rows: 4, levels: 2),
                [
                    [0, 1, 2, 3],
                ]
            )
        ),
        new(Linear(levels: 3, dimensions: 2)),
        new(PlackettBurman()),
        new(MixedTwelve()),
        new(Linear(levels: 2, dimensions: 4)),
        new(Linear(levels: 4, dimensions: 2)),
        new(WithFirstColumnSplit(Linear(levels: 4, dimensions: 2))),
        new(Developed(new GaloisField(3), QuadraticScheme(3), Factorial(2, 3))),
        new(Linear(levels: 5, dimensions: 2)),
        new(Linear(levels: 3, dimensions: 3)),
        new(Linear(levels: 2, dimensions: 5)),
        new(Developed(new GaloisField(4), ProductScheme(rows: 8, levels: 4), Factorial(2, 4))),
        new(Developed(new GaloisField(3), TwelveRowScheme(), PlackettBurman())),
        new(Developed(new GaloisField(3), TwelveRowScheme(), Factorial(4, 3))),
        new(Developed(new GaloisField(5), QuadraticScheme(5), Factorial(2, 5))),
    ];

    /// <summary>Every combination of levels, with the last factor changing fastest.</summary>
    public static int[][] Combinations(IEnumerable<int> levelCounts)
    {
        int[][] rows =
        [
            [],
        ];
        foreach (var levels in levelCounts)
        {
            rows = [.. rows.SelectMany(row => Enumerable.Range(0, levels).Select(int[] (level) => [.. row, level]))];
        }

        return rows;
    }

    private static int[][] Factorial(params int[] levelCounts)
    {
        var rows = Combinations(levelCounts);
        return [.. levelCounts.Select((_, factor) => rows.Select(row => row[factor]).ToArray())];
    }

    /// <summary>Rao and Hamming: a row per vector, a column per direction, and their scalar product.</summary>
    private static int[][] Linear(int levels, int dimensions)
    {
        var field = new GaloisField(levels);
        var vectors = Combinations(Enumerable.Repeat(levels, dimensions));
        static int Weight(int[] direction) => direction.Count(entry => entry != 0);
        int Product(int[] row, int[] direction) => row.Zip(direction, field.Multiply).Aggregate(field.Add);

        // The axes come first. Among two-level columns of odd weight, none is the interaction of two others.
        var directions = vectors
            .Where(vector => vector.FirstOrDefault(entry => entry != 0) == 1)
            .OrderByDescending(direction => Weight(direction) == 1)
            .ThenByDescending(direction => Weight(direction) % 2)
            .ThenBy(direction => Array.IndexOf(direction, 1));
        return [.. directions.Select(direction => vectors.Select(row => Product(row, direction)).ToArray())];
    }

    /// <summary>Paley's L12: a row of zeros, and the eleven shifts of the squares modulo 11.</summary>
    private static int[][] PlackettBurman()
    {
        var field = new GaloisField(11);
        var squares = field.Elements.Select(each => field.Multiply(each, each)).ToHashSet();
        int[] Column(int shift) =>
            [0, .. field.Elements.Select(row => squares.Contains(field.Add(row, shift)) ? 1 : 0)];
        return [.. field.Elements.Select(Column)];
    }

    /// <summary>One column of three levels and four of two, which is the most that twelve rows hold.</summary>
    private static int[][] MixedTwelve() =>
        [
            [0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2],
            [0, 0, 1, 1, 0, 0, 1, 1, 0, 0, 1, 1],
            [0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1],
            [0, 0, 1, 1, 1, 1, 0, 0, 1, 0, 0, 1],
            [0, 1, 0, 1, 1, 0, 0, 1, 1, 0, 1, 0],
        ];

    /// <summary>A column of four levels holds three of two: its two bits, and their sum.</summary>
    private static int[][] WithFirstColumnSplit(int[][] columns)
    {
        var bits = Linear(levels: 2, dimensions: 2);
        var split = bits.Select(bit => columns[0].Select(level => bit[level]).ToArray());
        return [.. split, .. columns[1..]];
    }

    /// <summary>
    /// Bose and Bush: each row of a difference scheme once for each element that is added to it. In such a scheme, any
    /// two columns differ by every element equally often. A smaller array labels the scheme's rows.
    /// </summary>
    private static int[][] Developed(GaloisField field, int[][] scheme, int[][] labels)
    {
        int[] Repeated(int[] column) => [.. column.SelectMany(level => Enumerable.Repeat(level, field.Order))];
        int[] Shifted(int[] column) => [.. column.SelectMany(_ => field.Elements, field.Add)];
        return [.. labels.Select(Repeated), .. scheme.Select(Shifted)];
    }

    /// <summary>A binary field's multiplication table is a difference scheme, and so are its low bits.</summary>
    private static int[][] ProductScheme(int rows, int levels)
    {
        var field = new GaloisField(rows);
        int[] Column(int factor) => [.. field.Elements.Select(row => field.Multiply(row, factor) % levels)];
        return [.. field.Elements.Select(Column)];
    }

    /// <summary>
    /// Addelman and Kempthorne's scheme of 2p rows. A line and a parabola differ by a square in the upper half and by a
    /// non-square in the lower, and the constants give both halves the same vertex.
    /// </summary>
    private static int[][] QuadraticScheme(int prime)
    {
        var field = new GaloisField(prime);
        int[] Half(int square, int slope, int constant) =>
            [.. field.Elements.Select(x => ((square * x * x) + (slope * x) + constant) % prime)];
        int Constant(int slope, int divisor) => field.Divide((NonSquare - 1) * slope * slope % prime, divisor % prime);

        int[] Line(int slope) => [.. Half(0, slope, 0), .. Half(0, slope, Constant(slope, 4 * NonSquare))];
        int[] Parabola(int slope) => [.. Half(1, slope, 0), .. Half(NonSquare, NonSquare * slope, Constant(slope, 4))];
        return [.. field.Elements.Select(Line), .. field.Elements.Select(Parabola)];
    }

    /// <summary>
    /// Two schemes of six rows, one above the other. Six columns are all that a calibration can use. The lower scheme
    /// has them in another order, so that its rows are new.
    /// </summary>
    private static int[][] TwelveRowScheme()
    {
        var scheme = QuadraticScheme(3);
        int[][] rotated = [.. scheme[1..], scheme[0]];
        return [.. scheme.Zip(rotated, int[] (upper, lower) => [.. upper, .. lower])];
    }
}
