namespace Kdma.Analysis;

/// <summary>The finite field of a prime order, or of order 4 or 8. Its elements are 0, 1, 2, ….</summary>
internal sealed record GaloisField(int Order)
{
    // In a field of order 4 or 8, an element's bits are the coefficients of a polynomial.
    private bool IsBinary => int.IsPow2(Order);

    // x + 1 above the highest bit: x² + x + 1 and x³ + x + 1 are both irreducible.
    private int Modulus => Order | 0b11;

    public IEnumerable<int> Elements => Enumerable.Range(0, Order);

    public int Add(int left, int right) => IsBinary ? left ^ right : (left + right) % Order;

    public int Multiply(int left, int right)
    {
        if (!IsBinary)
        {
            return left * right % Order;
        }

        var product = 0;
        for (var bit = Order / 2; bit > 0; bit /= 2)
        {
            product *= 2;
            product ^= product >= Order ? Modulus : 0;
            product ^= (right & bit) != 0 ? left : 0;
        }

        return product;
    }

    public int Divide(int dividend, int divisor) => Elements.First(each => Multiply(each, divisor) == dividend);
}
