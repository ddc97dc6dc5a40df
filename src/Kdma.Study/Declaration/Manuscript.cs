using Kdma.Analysis;
using Kdma.Pipeline;
using Kdma.Reports;
using Kdma.Search;

namespace Kdma.Study;

/// <summary>What a study says of itself: its title, authors and description, and its claims.</summary>
internal sealed record Manuscript(TitleBlock TitleBlock, IReadOnlyList<DeclaredClaim> Claims)
{
    public static IReadOnlyList<string> Keys { get; } = ["title", "authors", "description", "claims"];

    /// <summary>Those of the claims that the file spells out.</summary>
    public IReadOnlyList<WrittenClaim> Written { get; init; } = [];

    /// <summary>What its author should be told.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Whether it is the study of the KDMA paper that Kdma ships.</summary>
    public bool IsThePapers => TitleBlock.Title == Paper.Title;

    private static PaperStudy Paper => PaperStudy.Shipped;

    /// <param name="subject">The label of the algorithm that a claim is about unless it says otherwise.</param>
    public static Manuscript Read(Mapping root, Contender tested, string subject)
    {
        var declared = AsDeclared(root, tested, subject);
        var isKdma = tested.Source is ClassSource source && source.Type == typeof(KdmaAlgorithm);
        var testsKdma = isKdma && tested.Label == PaperStudy.Subject;
        if (!testsKdma)
        {
            return declared.WithoutThePaper(root, tested);
        }

        // Before there were these keys, a claims stage meant the paper's claims.
        var hasClaimsStage = root.Section("stages")[StageKinds.Claims] is not null;
        var meansThePaper = hasClaimsStage && root["title"] is null && root["claims"] is null;
        return meansThePaper ? declared.WithThePaper() : declared;
    }

    private static Manuscript AsDeclared(Mapping root, Contender tested, string subject)
    {
        var title = root["title"] is { } line ? TitleSection.Line(line) : PlainTitle(tested);
        var description = root["description"] is { } text ? TitleSection.Paragraphs(text) : "";
        var written = root["claims"] is { } list ? ClaimsSection.Read(list, subject) : [];
        var titleBlock = new TitleBlock(title, TitleSection.Authors(root["authors"]), description);
        return new Manuscript(titleBlock, [.. written.Select(each => each.Claim)]) { Written = written };
    }

    private static string PlainTitle(Contender tested) => $"A study of {tested.Entrant.Title}";

    private Manuscript WithThePaper()
    {
        var description = TitleBlock.Description == "" ? Paper.Description : TitleBlock.Description;
        return new Manuscript(TitleBlock with { Title = Paper.Title, Description = description }, Paper.Claims);
    }

    /// <summary>For whoever starts from the paper's file, and puts another algorithm first.</summary>
    private Manuscript WithoutThePaper(Mapping root, Contender tested)
    {
        var titleBlock = TitleBlock;
        List<Leftover> leftovers = [];
        if (IsThePapers)
        {
            titleBlock = titleBlock with { Title = PlainTitle(tested) };
            leftovers.Add(new Leftover("the title", root.Required("title")));
        }

        if (titleBlock.Description == Paper.Description)
        {
            titleBlock = titleBlock with { Description = "" };
            leftovers.Add(new Leftover("the description", root.Required("description")));
        }

        WrittenClaim[] papers = [.. Written.Where(claim => claim.IsThePapers)];
        if (papers.Length > 0)
        {
            leftovers.Add(new Leftover(Numbers.Count(papers.Length, "claim"), papers[0].Entry));
        }

        WrittenClaim[] own = [.. Written.Where(claim => !claim.IsThePapers)];
        return new Manuscript(titleBlock, [.. own.Select(each => each.Claim)])
        {
            Written = own,
            Notes = leftovers.Count == 0 ? [] : [Explain(leftovers, tested, hasClaims: papers.Length > 0)],
        };
    }

    private static string Explain(List<Leftover> leftovers, Contender tested, bool hasClaims)
    {
        var parts = string.Join(", ", leftovers.Select(each => $"{each.What} (line {each.Place.Line})"));
        var keeping = hasClaims ? $" A claim that is meant for {tested.Label} needs 'about: {tested.Label}'." : "";
        return $"{leftovers[0].Place.File}: the first algorithm is {tested.Label} and not the built-in kdma, so the "
            + $"reports leave out what is still the KDMA paper's: {parts}. Write your own, or delete them.{keeping}";
    }

    private sealed record Leftover(string What, Node Place);
}
