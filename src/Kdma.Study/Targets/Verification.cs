using Kdma.Analysis;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>Computes the study into the cache and compares it with what was published. It publishes nothing.</summary>
internal static class Verification
{
    public static int Run(Session session)
    {
        if (session.Options.FromResults)
        {
            throw new BadInputException("Verify recomputes the results, so it does not take --from-results");
        }

        var published = Publication.Find(session);
        var reproduction = new Reproduction(session, session.Study.Reproduce);
        var timed = new PublishedTimedRuns(session, published);
        foreach (var stage in reproduction.Stages)
        {
            timed.Adopt(stage);
            reproduction.Run(stage);
        }

        reproduction.RecordCall();

        var check = new PublicationCheck(session, published);
        var rescored = Rescoring.Run(session, reproduction.Stages);
        Discrepancy[] findings = [.. check.Differences(), .. check.Alterations(), .. rescored.Findings];

        if (check.NewerThanPublication.Count > 0)
        {
            var names = string.Join(", ", check.NewerThanPublication);
            Console.WriteLine($"Note: the release that published this study did not write {names}.");
        }

        if (timed.Count > 0)
        {
            Console.WriteLine(
                $"Note: the {Numbers.Count(timed.Count, "timed run")} cannot be repeated. The published schedules were "
                    + "rescored, and all that follows from them was recomputed. That the algorithms found them in "
                    + "that time is not verified."
            );
        }

        foreach (var finding in findings)
        {
            Console.WriteLine(finding.Text);
        }

        if (findings.Length > 0)
        {
            var count = Numbers.Count(findings.Length, "difference");
            Console.WriteLine($"Not verified: {count} from {published.Source}.{AboutValues(findings)}");
            return ExitCode.Failed;
        }

        Console.WriteLine(
            $"Verified: all {check.FilesCompared} files match {published.Source}, "
                + $"and the reference evaluator confirms all {rescored.Schedules} stored schedules."
        );
        return ExitCode.Done;
    }

    private static string AboutValues(Discrepancy[] findings)
    {
        var bytesOnly = findings.Count(finding => finding.BytesOnly);
        if (bytesOnly == findings.Length)
        {
            return " Only bytes differ: every value is the same.";
        }

        return bytesOnly == 0 ? "" : $" In {bytesOnly} of them, only bytes differ.";
    }
}
