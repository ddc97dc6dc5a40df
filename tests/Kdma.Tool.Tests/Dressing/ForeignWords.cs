namespace Kdma.Tool.Tests.Dressing;

/// <summary>What a heading means, in the order of the words in <see cref="ForeignWords"/>.</summary>
internal enum HeadingTerm
{
    Job,
    Step,
    Machine,
    Time,
    Total,
    Quantity,
    Piece,
    Date,
    Cost,
    CostCentre,
    Capacity,
    Power,
    Remark,
}

/// <summary>The words of one sheet: those of a less common language, or invented ones.</summary>
internal sealed class ForeignWords
{
    public const int MostMachines = 6;

    private const string Consonants = "bdfgklmnprstvz";
    private const string Vowels = "aeiou";

    // Three syllables rarely spell a word by chance.
    private const int Syllables = 3;

    // Basque, Welsh, Icelandic, Swahili, Estonian and Latvian.
    private static readonly (string Terms, string Machines)[] Languages =
    [
        (
            "Eskaera,Urratsa,Lanpostua,Denbora,Guztira,Kopurua,ale,Epea,Kostua,Kostu-zentroa,Edukiera,Potentzia,Oharra",
            "Zerra,Tornua,Zulagailua,Soldadura,Margoketa,Muntaia"
        ),
        (
            "Archeb,Cam,Peiriant,Amser,Cyfanswm,Nifer,darn,Dyddiad,Pris,Canolfan gost,Gallu,Pŵer,Nodyn",
            "Llif,Turn,Drilio,Weldio,Peintio,Cydosod"
        ),
        (
            "Pöntun,Skref,Vél,Tími,Samtals,Magn,stk,Skiladagur,Verð,Kostnaðarstöð,Afköst,Afl,Athugasemd",
            "Sög,Rennibekkur,Borvél,Suða,Málun,Samsetning"
        ),
        (
            "Agizo,Hatua,Kituo,Muda,Jumla,Idadi,kipande,Tarehe,Gharama,Kitengo,Uwezo,Nguvu,Maelezo",
            "Kukata,Kuchonga,Kutoboa,Kuchomelea,Kupaka,Kufunga"
        ),
        (
            "Tellimus,Samm,Tööpink,Aeg,Kokku,Kogus,tk,Tähtaeg,Hind,Kulukoht,Jõudlus,Võimsus,Märkus",
            "Saag,Treipink,Puurimine,Keevitus,Värvimine,Koostamine"
        ),
        (
            "Pasūtījums,Solis,Iekārta,Laiks,Kopā,Daudzums,gab,Termiņš,Cena,Izmaksu centrs,Ražība,Jauda,Piezīme",
            "Zāģis,Virpa,Urbšana,Metināšana,Krāsošana,Montāža"
        ),
    ];

    private readonly Random random;
    private readonly HashSet<string> used = [];
    private readonly string[] terms;

    public ForeignWords(Random random)
    {
        this.random = random;
        if (random.OneIn(2))
        {
            var language = random.OneOf(Languages);
            terms = language.Terms.Split(',');
            Machines = language.Machines.Split(',');
        }
        else
        {
            terms = Invent(Enum.GetValues<HeadingTerm>().Length);
            Machines = Invent(MostMachines);
        }
    }

    public string[] Machines { get; }

    public string this[HeadingTerm term] => terms[(int)term];

    public string[] Invent(int count) => [.. Enumerable.Range(0, count).Select(_ => Invent())];

    /// <summary>A word that the sheet does not have yet.</summary>
    public string Invent()
    {
        var letters = string.Concat(Enumerable.Range(0, Syllables).Select(_ => Syllable()));
        var word = char.ToUpperInvariant(letters[0]) + letters[1..];
        return used.Add(word) ? word : Invent();
    }

    public string Sentence() => $"{Invent()} {string.Join(' ', Invent(2)).ToLowerInvariant()}";

    private string Syllable() => $"{Consonants[random.Next(Consonants.Length)]}{Vowels[random.Next(Vowels.Length)]}";
}
