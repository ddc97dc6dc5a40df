using Kdma.Analysis;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>A claim and its entry in <c>pipeline.yaml</c>, so that a complaint can name the line.</summary>
internal sealed record WrittenClaim(DeclaredClaim Claim, Mapping Entry)
{
    /// <summary>Whether it is worded as one of the paper's, and names no other algorithm as its subject.</summary>
    public bool IsThePapers => Entry[ClaimsSection.AboutKey] is null && PaperStudy.Shipped.States(Claim.Statement);

    public Mapping ShownBy => Entry.Section(ClaimsSection.ShownByKey);
}

/// <summary>The top-level list <c>claims</c>.</summary>
internal static class ClaimsSection
{
    public const string AboutKey = "about";
    public const string ShownByKey = "shown-by";

    public static IReadOnlyList<string> Keys { get; } = ["statement", AboutKey, ShownByKey, "reported"];

    /// <param name="subject">The label of the algorithm that a claim is about unless it says otherwise.</param>
    public static List<WrittenClaim> Read(Node list, string subject)
    {
        List<WrittenClaim> claims = [];
        foreach (var item in list.AsList())
        {
            if (item is Scalar)
            {
                throw item.Error($"a claim needs the keys 'statement' and '{ShownByKey}'");
            }

            var written = ReadClaim(item.AsMapping().Allow(Keys), subject);

            // A review follows a claim by its statement.
            if (claims.Find(other => other.Claim.Statement == written.Claim.Statement) is { } twin)
            {
                throw item.Error($"the claim on line {twin.Entry.Line} has the same statement");
            }

            claims.Add(written);
        }

        return claims;
    }

    private static WrittenClaim ReadClaim(Mapping entry, string subject)
    {
        Node Required(string key) => entry[key] ?? throw entry.Error($"a claim needs the key '{key}'");

        var statement = TitleSection.Line(Required("statement"));
        var usualSubject = PaperStudy.Shipped.States(statement) ? PaperStudy.Subject : subject;
        var about = entry[AboutKey]?.AsText() ?? usualSubject;
        var shownBy = ShownBySection.Read(Required(ShownByKey).AsMapping());
        var reported = entry["reported"] is { } figure ? TitleSection.Line(figure) : "";
        return new WrittenClaim(new DeclaredClaim(statement, about, shownBy, reported), entry);
    }
}
