using System.Globalization;
using System.Reflection;
using System.Text.Json;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>One task of a Slurm array. It plans the submitter's stage again and computes its share of the keys.</summary>
internal static class Worker
{
    public const string Verb = "worker";

    /// <summary>Starts this same program as a worker.</summary>
    public static IReadOnlyList<string> Command =>
        Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
            ? [Environment.ProcessPath!, Assembly.GetEntryAssembly()!.Location, Verb]
            : [Environment.ProcessPath!, Verb];

    /// <summary>The declaration travels with the order, so editing the file while tasks wait does not disturb them.</summary>
    public static string Describe(Session session) =>
        JsonSerializer.Serialize(new Call(session.File, session.Options with { Artifacts = session.Artifacts, Threads = session.Study.Slurm.Cpus }));

    public static int Run(string orderPath, string task) => StudyHost.Guard(cancellation =>
    {
        var order = StoredJson.Read<WorkOrder>(orderPath) ?? throw new BadInputException($"{orderPath} is missing or damaged");
        var call = JsonSerializer.Deserialize<Call>(order.Study)!;
        using var session = new Session(call.File, call.Options, cancellation);
        var steps = session.Planning.StepsOf(session.Study.Find(order.Stage)!).Where(step => step.Cost > 0).ToList();
        var code = steps.SelectMany(step => session.Resolver.RecipeOf(step).Code);
        if (code.FirstOrDefault(own => order.Code.GetValueOrDefault(own.Key, own.Value) != own.Value).Key is { } assembly)
        {
            throw new PipelineException($"this worker runs another version of {assembly} than the call that submitted it; do not rebuild while jobs wait");
        }

        var planned = steps.Select(session.Resolver.JobOf).OfType<Job>().DistinctBy(job => job.Key).ToDictionary(job => job.Key);
        Job[] jobs =
        [
            .. order.Tasks[int.Parse(task, CultureInfo.InvariantCulture)]
                .Select(key => planned.GetValueOrDefault(key) ?? throw new PipelineException("this worker sees other inputs than the call that submitted it"))
                .Where(job => session.Resolver.Find(job).Outputs is null),
        ];
        using var folder = session.EnterForInputs();
        new LocalExecutor(session.Store, call.Options.Threads).Execute(jobs, (job, _) => Console.WriteLine($"computed {job.Step.Id}"), cancellation);
        return StudyHost.Done;
    });

    private sealed record Call(StudyFile File, StudyOptions Options);
}
