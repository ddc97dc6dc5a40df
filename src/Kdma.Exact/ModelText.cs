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
        IEnumerable<string> Lines(Constraint row) =>
            [
                $" {row.Name}:",
                .. row
                    .Terms.Chunk(TermsPerLine)
                    .Select(terms =>
                        "  "
                        + string.Concat(
                            terms.Select(term =>
                                $" {(term.Factor < 0 ? '-' : '+')} {Number(Math.Abs(term.Factor))} {term.Variable.Name}"
                            )
                        )
                    ),
                $"   {(row.IsEquation ? "=" : ">=")} {Number(row.Bound)}",
            ];

        return model
            .Notes.Select(note => $"\\ {note}")
            .Concat(["Minimize", $" objective: {model.Objective.Name}", "Subject To"])
            .Concat(model.Constraints.SelectMany(Lines))
            .Append("Bounds")
            .Concat(
                model
                    .Variables.Where(each => each is { IsBinary: false, Most: not null })
                    .Select(each => $" 0 <= {each.Name} <= {Number(each.Most!.Value)}")
            )
            .Append("Binaries")
            .Concat(model.Variables.Where(each => each.IsBinary).Select(each => $" {each.Name}"))
            .Append("End");
    }

    public static IEnumerable<string> Mps(LinearModel model)
    {
        var columns = model
            .Constraints.SelectMany(row => row.Terms.Select(term => (term.Variable, Row: row.Name, term.Factor)))
            .Prepend((Variable: model.Objective, Row: "objective", Factor: 1))
            .ToLookup(entry => entry.Variable);
        IEnumerable<string> Columns(bool binary) =>
            model
                .Variables.Where(each => each.IsBinary == binary)
                .SelectMany(each =>
                    columns[each].Select(entry => $"    {each.Name} {entry.Row} {Number(entry.Factor)}")
                );

        return model
            .Notes.Select(note => $"* {note}")
            .Concat(["NAME kdma FREE", "ROWS", " N objective"])
            .Concat(model.Constraints.Select(row => $" {(row.IsEquation ? 'E' : 'G')} {row.Name}"))
            .Concat(["COLUMNS", "    MARKER 'MARKER' 'INTORG'"])
            .Concat(Columns(binary: true))
            .Append("    MARKER 'MARKER' 'INTEND'")
            .Concat(Columns(binary: false))
            .Append("RHS")
            .Concat(
                model.Constraints.Where(row => row.Bound != 0).Select(row => $"    RHS {row.Name} {Number(row.Bound)}")
            )
            .Append("BOUNDS")
            .Concat(
                model
                    .Variables.Where(each => each.Most is not null)
                    .Select(each => $" UP BOUND {each.Name} {Number(each.Most!.Value)}")
            )
            .Append("ENDATA");
    }

    // Solvers read doubles, so further digits would only be noise.
    public static string Number(decimal value) =>
        value == 0 ? "0" : Portable.ToDouble(value).ToString("R", CultureInfo.InvariantCulture);
}
