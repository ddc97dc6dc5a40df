namespace Kdma.Exact;

/// <summary>A variable that is at least 0. Variables are told apart by identity.</summary>
internal sealed class Variable(string name, bool isBinary, decimal? most)
{
    public string Name => name;

    public bool IsBinary => isBinary;

    public decimal? Most => most;

    public static implicit operator Sum(Variable variable) => new([new Term(variable, 1)], 0);
}

/// <summary>A variable times a factor.</summary>
internal readonly record struct Term(Variable Variable, decimal Factor);

/// <summary>A linear expression, so that constraints can be written as the paper writes them.</summary>
internal sealed record Sum(Term[] Terms, decimal Constant)
{
    public static implicit operator Sum(decimal constant) => new([], constant);

    public static Sum operator +(Sum left, Sum right) =>
        new([.. left.Terms, .. right.Terms], left.Constant + right.Constant);

    public static Sum operator -(Sum left, Sum right) => left + (-1 * right);

    public static Sum operator *(decimal factor, Sum sum)
    {
        var terms = Array.ConvertAll(sum.Terms, term => new Term(term.Variable, factor * term.Factor));
        return new(terms, factor * sum.Constant);
    }

    public static Sum Of(IEnumerable<Sum> parts)
    {
        var all = parts.ToList();
        return new([.. all.SelectMany(part => part.Terms)], all.Sum(part => part.Constant));
    }

    /// <summary>The terms with each variable once, in order of first appearance, and none that is 0.</summary>
    public Term[] Collected()
    {
        var byVariable = Terms.GroupBy(term => term.Variable);
        var collected = byVariable.Select(terms => new Term(terms.Key, terms.Sum(term => term.Factor)));
        return [.. collected.Where(term => term.Factor != 0)];
    }
}

/// <summary>The terms add up to at least the bound, or to exactly the bound.</summary>
internal sealed record Constraint(string Name, Term[] Terms, bool IsEquation, decimal Bound);

/// <summary>A mixed-integer programme that minimises one of its variables.</summary>
internal sealed class LinearModel
{
    public List<string> Notes { get; } = [];

    public List<Variable> Variables { get; } = [];

    public List<Constraint> Constraints { get; } = [];

    public Variable Objective { get; set; } = null!;

    public Sum Binary(string name) => Add(new Variable(name, isBinary: true, most: 1));

    public Variable Continuous(string name, decimal? most = null) => Add(new Variable(name, isBinary: false, most));

    public void AtLeast(string name, Sum left, Sum right) => Add(name, left - right, isEquation: false);

    public void Equal(string name, Sum left, Sum right) => Add(name, left - right, isEquation: true);

    private Variable Add(Variable variable)
    {
        Variables.Add(variable);
        return variable;
    }

    private void Add(string name, Sum difference, bool isEquation) =>
        Constraints.Add(new Constraint(name, difference.Collected(), isEquation, -difference.Constant));
}
