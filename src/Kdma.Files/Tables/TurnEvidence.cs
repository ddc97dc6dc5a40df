namespace Kdma.Files.Tables;

/// <summary>Why a table's rows may be machines, although no name says so outright.</summary>
internal sealed class TurnEvidence(Frame frame)
{
    // Machines are numbered 1, 2, 3 or 10, 20, 30. Three or four digits may be an asset's code, and more an order's.
    private const int DigitsOfCode = 3;
    private const int DigitsOfOrderNumber = 5;

    // Shops have more jobs than machines as a rule, so a table this much wider than long is likely turned.
    private const int WidthOverLength = 2;

    private readonly string[] labels = Orientation.Names(frame.Column(0));

    private readonly string[] headings =
    [
        .. (frame.Header ?? []).Skip(1).Select(cell => cell.Text).Where(text => !Vocabulary.IsExtra(text)),
    ];

    /// <summary>Null if nothing speaks against a row per job.</summary>
    public string? WhyTurned()
    {
        var namesSayJobs = headings.Any(IsMachine) || labels.All(Vocabulary.NamesJob);
        if (!frame.IsMostlyText(0) || labels.Length < 2 || namesSayJobs)
        {
            return null;
        }

        if (Most(labels, IsMachine))
        {
            return "they are named like machines";
        }

        if (Most(labels, StatesUnit) && !headings.Any(StatesUnit))
        {
            return "their names give the unit of time";
        }

        if (HeadingsAreOrders())
        {
            return "the columns are named like orders";
        }

        return AreFewBesideNumberedColumns() ? "there are few of them, and the columns are merely numbered" : null;
    }

    /// <summary>"OP 1" is an operation in English, and a production order in Spanish and Portuguese.</summary>
    public bool MayBeProductionOrders() =>
        Vocabulary.HeadsJobs(frame.Heading(0))
        && Most(labels, label => Wording.Key(label) is ['o', 'p', >= '0' and <= '9', ..])
        && !Most(headings, Vocabulary.HasDigit);

    private static bool IsMachine(string name) =>
        Vocabulary.IsMachineName(name) || Vocabulary.NamesMachine(name) || Vocabulary.LettersMachine(name);

    private static bool StatesUnit(string name) => StatedUnit.Of(name).Unit is not null;

    private static bool Most(string[] names, Func<string, bool> holds) => names.Count(holds) * 2 > names.Length;

    private static int Digits(string name) => name.Count(char.IsDigit);

    // A total or a capacity may stand among the orders, so most headings are enough.
    private bool HeadingsAreOrders()
    {
        var isWide = headings.Count(Vocabulary.HasDigit) > labels.Length;
        var fewestDigits = isWide ? DigitsOfCode : DigitsOfOrderNumber;
        bool IsOrder(string name) => Digits(name) >= fewestDigits;
        return Most(headings, IsOrder) && !Most(labels, IsOrder);
    }

    private bool AreFewBesideNumberedColumns()
    {
        // "Kone A, Kone B" beside "1, 2, 3, 4, 5", in a language that no list knows.
        var words = labels.Select(label => label.Split(' ')).ToList();
        var shareWord = words.TrueForAll(each => each.Length == 2 && each[0] == words[0][0] && each[1].Length <= 2);
        var areOfUnknownKind = shareWord && !Vocabulary.HeadsJobs(words[0][0]);
        var areBare = headings.All(heading => heading.Length == 1 || heading.All(char.IsDigit));
        if (areOfUnknownKind && areBare && headings.Length > labels.Length)
        {
            return true;
        }

        // "Saha, Sorvi" beside "Tilaus 1, Tilaus 2, …".
        var numbered = headings.Count(Vocabulary.HasDigit);
        return numbered >= labels.Length * WidthOverLength
            && !Most(labels, Vocabulary.HasDigit)
            && !headings.Any(Vocabulary.NamesTime)
            && !Vocabulary.HeadsJobs(frame.Heading(0));
    }
}
