namespace Kdma.Files.Tables;

/// <summary>Which of two columns holds the jobs, by their names. The layout is the same either way round.</summary>
internal static class KeyNames
{
    // Machines are numbered with few digits, if at all, and orders with many.
    private const int DigitsOfOrderNumber = 3;

    // Work centres may have four digits too, but hardly more.
    private const int DigitsOfNoMachine = 5;

    /// <summary>Whether long numbers stand against names that have next to none.</summary>
    public static bool AreOrdersAndMachines(Frame frame, int job, int machine) =>
        NamesIn(frame, job).Min(Digits) >= DigitsOfNoMachine
        && NamesIn(frame, machine).Max(Digits) < DigitsOfOrderNumber;

    public static bool SuggestSwap(Frame frame, int job, int machine)
    {
        var jobs = NamesIn(frame, job);
        var machines = NamesIn(frame, machine);
        static bool Mostly(List<string> names, Func<string, bool> fits) => names.Count(fits) * 2 > names.Count;
        static bool IsMachine(string name) =>
            Vocabulary.IsMachineName(name) || Vocabulary.NamesMachine(name) || Vocabulary.LettersMachine(name);

        if (Mostly(jobs, Vocabulary.NamesJob) || Mostly(machines, IsMachine))
        {
            return false;
        }

        var fewestDigits = machines.Min(Digits);
        var areOrders = fewestDigits >= DigitsOfOrderNumber && fewestDigits > jobs.Max(Digits);
        return areOrders || Mostly(jobs, IsMachine) || Mostly(machines, Vocabulary.NamesJob);
    }

    private static int Digits(string name) => name.Count(char.IsDigit);

    private static List<string> NamesIn(Frame frame, int column) =>
        [.. frame.Column(column).Where(cell => cell.IsFilled).Select(cell => cell.Text).Distinct()];
}
