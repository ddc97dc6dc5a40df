using System.Globalization;
using Kdma.Scheduling;

namespace Kdma.Exact;

/// <summary>The two file formats that every MILP solver reads. Lines end in a line feed on every platform.</summary>
internal static class ModelText
{
    // Some LP readers stop at 255 characters a line.
    private const int TermsPerLine = 4;

    public static IEnumerable<string> Lp(LinearModel model)
    {
        foreach (var note in model.Notes)
        {
            yield return $"\\ {note}";
        }

        yield return "Minimize";
        yield return $" objective: {model.Objective.Name}";
        yield return "Subject To";
        foreach (var row in model.Constraints)
        {
            yield return $" {row.Name}:";
            foreach (var terms in row.Terms.Chunk(TermsPerLine))
            {
                yield return "   " + string.Join(' ', terms.Select(LpTerm));
            }

            var relation = row.IsEquation ? "=" : ">=";
            yield return $"   {relation} {Number(row.Bound)}";
        }

        yield return "Bounds";
        foreach (var variable in model.Variables)
        {
            if (!variable.IsBinary && variable.Most is { } most)
            {
                yield return $" 0 <= {variable.Name} <= {Number(most)}";
            }
        }

        yield return "Binaries";
        foreach (var variable in model.Variables.Where(variable => variable.IsBinary))
        {
            yield return $" {variable.Name}";
        }

        yield return "End";
    }

    public static IEnumerable<string> Mps(LinearModel model)
    {
        foreach (var note in model.Notes)
        {
            yield return $"* {note}";
        }

        yield return "NAME kdma FREE";
        yield return "ROWS";
        yield return " N objective";
        foreach (var row in model.Constraints)
        {
            var relation = row.IsEquation ? 'E' : 'G';
            yield return $" {relation} {row.Name}";
        }

        yield return "COLUMNS";
        foreach (var line in MpsColumns(model))
        {
            yield return line;
        }

        yield return "RHS";
        foreach (var row in model.Constraints.Where(row => row.Bound != 0))
        {
            yield return $"    RHS {row.Name} {Number(row.Bound)}";
        }

        yield return "BOUNDS";
        foreach (var variable in model.Variables)
        {
            if (variable.Most is { } most)
            {
                yield return $" UP BOUND {variable.Name} {Number(most)}";
            }
        }

        yield return "ENDATA";
    }

    private static string LpTerm(Term term)
    {
        var sign = term.Factor < 0 ? '-' : '+';
        return $"{sign} {Number(Math.Abs(term.Factor))} {term.Variable.Name}";
    }

    // MPS lists the matrix variable by variable, with the whole-numbered ones between two markers.
    private static IEnumerable<string> MpsColumns(LinearModel model)
    {
        var columns = Coefficients(model).ToLookup(coefficient => coefficient.Variable);
        IEnumerable<string> Lines(bool binary) =>
            from variable in model.Variables
            where variable.IsBinary == binary
            from coefficient in columns[variable]
            select $"    {variable.Name} {coefficient.Row} {Number(coefficient.Factor)}";

        return Lines(binary: true)
            .Prepend("    MARKER 'MARKER' 'INTORG'")
            .Append("    MARKER 'MARKER' 'INTEND'")
            .Concat(Lines(binary: false));
    }

    private static IEnumerable<Coefficient> Coefficients(LinearModel model)
    {
        yield return new Coefficient("objective", model.Objective, 1);
        foreach (var row in model.Constraints)
        {
            foreach (var term in row.Terms)
            {
                yield return new Coefficient(row.Name, term.Variable, term.Factor);
            }
        }
    }

    // Solvers read doubles, so further digits would only be noise.
    private static string Number(decimal value) =>
        value == 0 ? "0" : Portable.ToDouble(value).ToString("R", CultureInfo.InvariantCulture);

    private readonly record struct Coefficient(string Row, Variable Variable, decimal Factor);
}
