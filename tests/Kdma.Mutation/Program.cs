using System.CommandLine;
using Kdma.Mutation;

var mutants = new Option<int>("--mutants") { Description = "How many edits to try", DefaultValueFactory = _ => 100 };
var seed = new Option<int>("--seed") { Description = "Picks the mutants", DefaultValueFactory = _ => 1 };
var blind = new Option<bool>("--blind") { Description = "Break the keys first, to see the check fail" };
var command = new RootCommand("Checks that no edit to the code leaves a stale result. Run it in the checkout's root.")
{
    mutants,
    seed,
    blind,
};
command.SetAction(parsed => Run(parsed.GetValue(mutants), parsed.GetValue(seed), parsed.GetValue(blind)));
return command.Parse(args).Invoke();

static int Run(int mutants, int seed, bool blind)
{
    using var study = new ScratchStudy();
    var check = new MutationCheck(study, blind);
    List<MutantVerdict> verdicts = [];
    int Count(MutantEffect effect) => verdicts.Count(verdict => verdict.Effect == effect);

    foreach (var (project, edit) in MutantOrder.Drawn(check.Projects, seed).TakeWhile(_ => verdicts.Count < mutants))
    {
        if (check.Try(project, edit) is { } verdict)
        {
            var rerun = verdict.Steps > 0 ? $", {verdict.StepsRerun} of {verdict.Steps} steps rerun" : "";
            var miss = verdict.Miss is null ? "" : $"; MISSED in {verdict.Miss}";
            Console.WriteLine($"{edit} -> {verdict.Effect}{rerun}{miss}");
            verdicts.Add(verdict);
        }
    }

    var misses = verdicts.Count(verdict => verdict.Miss is not null);
    Console.WriteLine(
        $"{verdicts.Count} mutants: {Count(MutantEffect.OtherResults)} changed results, "
            + $"{Count(MutantEffect.Breaks)} broke the study, {Count(MutantEffect.Erratic)} made it erratic. "
            + $"The cache missed {misses}."
    );
    return misses == 0 ? 0 : 1;
}
