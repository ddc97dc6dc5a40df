namespace Kdma.Reports;

/// <summary>The words around the verdicts. Only the KDMA paper's own claims are presented as that paper's.</summary>
/// <param name="Title">Of the table of verdicts.</param>
/// <param name="Reported">The heading of the figures that were published elsewhere.</param>
/// <param name="Variants">What explains the lines that judge a claim by another measure.</param>
/// <param name="GridTitle">Of the table of readings.</param>
/// <param name="Readings">What is said of the readings, before their sample.</param>
internal sealed record ClaimWording(string Title, string Reported, string Variants, string GridTitle, string Readings)
{
    private static readonly ClaimWording OfThePaper = new(
        Title: "The paper's claims",
        Reported: "The paper",
        Variants: "Spread is Deb's Δ, for which lower is better; the paper takes higher as better, "
            + "and its formula for GD differs from the mean that it describes, so both are judged both ways.",
        GridTitle: "The verdicts under other readings of the paper",
        Readings: "Each reading changes one thing, on"
    );

    private static readonly ClaimWording OfAnyStudy = new(
        Title: "The claims",
        Reported: "Reported",
        Variants: "A line that begins with dots judges the claim above it by another measure.",
        GridTitle: "The verdicts under other readings",
        Readings: "Each reading is judged on"
    );

    public static ClaimWording Of(IEnumerable<ClaimRow> claims) =>
        claims.All(claim => PaperStudy.Shipped.Reports(claim.Statement, claim.Paper)) ? OfThePaper : OfAnyStudy;
}
