using static Kdma.Tool.Tests.Samples;

namespace Kdma.Tool.Tests;

public class ScheduleFileTests
{
    private const string Header = "job,factory,machine,start,end\n";

    private static readonly Instance Small = new(
        2,
        [
            [2, 3],
            [4, 1],
        ],
        jobNames: ["A", "B"]
    );

    [Theory]
    [InlineData("2 1|", "2 1|", 9)]
    [InlineData("job;factory\nB;2\nA;2", "|2 1", 9)]
    [InlineData(Header + "2,1,2,20,21\n1,1,1,0,2\n2,1,1,2,6\n1,1,2,5,8", "1 2|", 21)]
    [InlineData("{\"factories\": [[1], [2]], \"starts\": [[0, 9], [0, 4]]}", "1|2", 12)]
    [InlineData("{\"runs\": [{\"front\": [{\"factories\": [[2, 1]]}]}]}", "2 1|", 9)]
    public void Each_form_gives_its_sequences_and_times(string text, string sequences, int makespan)
    {
        var schedule = ScheduleReader.Read(Text(text), Small);
        Assert.Equal(
            (sequences, makespan),
            (schedule.ToString(), ReferenceEvaluator.Evaluate(Small, schedule).Makespan)
        );
    }

    [Theory]
    [InlineData("1 1|2", 1, 3, "job 1 appears twice")]
    [InlineData("1|", 1, 3, "job 2 is missing")]
    [InlineData("1 3|2", 1, 3, "no job '3'")]
    [InlineData("1 x|2", 1, 3, "no job 'x'")]
    [InlineData("1||2", 1, 3, "no factory '3'")]
    [InlineData("job,factory\n1,1\n2,1\n1,2", 4, 1, "twice")]
    [InlineData(Header + "1,1,1,0,2\n1,1,2,1,4\n2,2,1,0,4\n2,2,2,4,5", 3, 4, "before it leaves machine 1 at 2")]
    [InlineData(Header + "1,1,1,0,2\n1,1,2,2,5\n2,1,1,1,5\n2,1,2,5,6", 4, 4, "before job 1 leaves that machine at 2")]
    [InlineData(Header + "1,1,1,0,2\n1,1,2,2,5\n2,2,1,0,4", 4, 5, "job 2 is missing on machine 2")]
    [InlineData(Header + "1,1,1,0,2\n1,1,1,0,2", 3, 4, "twice")]
    [InlineData(Header + "1,1,1,0,3", 2, 5, "at 2, not 3")]
    [InlineData(Header + "1,1,1,0.5,2.5", 2, 4, "finer")]
    [InlineData("{\"factories\": [[1], [2]],\n\"starts\": [[0, 1], [0, 4]]}", 2, 16, "before it leaves")]
    [InlineData("{\"factories\": [[1], [2]],\n\"starts\": [[0, 2]]}", 2, 11, "for 1 jobs")]
    [InlineData("{\"front\": [{}, {}]}", 0, 0, "--point")]
    [InlineData("makespan,carbon\n1,2", 1, 1, "job and factory")]
    public void A_fault_is_reported_where_it_stands(string text, int line, int column, string cause) =>
        Refused(() => ScheduleReader.Read(Text(text), Small), line, column, cause);

    [Fact]
    public void Written_schedules_read_back_with_the_same_score()
    {
        for (var seed = 0; seed < 30; seed++)
        {
            // Many zero times, since they leave the order open.
            var random = new Random(seed);
            var instance = new Instance(
                2,
                [
                    .. Enumerable
                        .Range(0, 6)
                        .Select(_ => new[] { random.Next(2) * 2.5m, random.Next(2) * 7, random.Next(3) }),
                ]
            );
            var run = Search.Solver.Solve(
                instance,
                new Greedy.IteratedGreedy(),
                new() { Seed = seed, Evaluations = 100 }
            );
            var tradeOff = new TradeOff(
                instance,
                new(),
                run.Front.Select(each => new TradeOffPoint(each.Schedule, each.Score))
            );
            using var folder = new TempFolder();
            PlanFiles.Write(tradeOff, folder.Path);

            Score Rescore(string name, int? point = null) =>
                ReferenceEvaluator
                    .Evaluate(instance, ScheduleReader.Read(InputFile.Load(folder[name]), instance, point))
                    .Score;
            Assert.Equal(run.Front[tradeOff.Knee].Score, Rescore("schedule.csv"));
            Assert.Equal(run.Front[tradeOff.Knee].Score, Rescore("schedule.json"));
            Assert.Equal(run.Front[^1].Score, Rescore("front.json", run.Front.Count));
            Assert.Equal(
                run.Front.Select(each => ((double)each.Makespan, each.Carbon)),
                FrontReader.Read(InputFile.Load(folder["front.csv"]))
            );
        }
    }

    [Theory]
    [InlineData("makespan,carbon\n87,1295.21\n90,1289")]
    [InlineData("My front\n\nCarbon (kg);note;Makespan\n1295,21;x;87\n1289;;90")]
    [InlineData("87 1295.21\n90 1289")]
    public void Fronts_are_read_by_heading_or_position(string text) =>
        Assert.Equal([(87, 1295.21), (90, 1289)], FrontReader.Read(Text(text)));

    [Fact]
    public void A_bad_front_is_refused()
    {
        Refused(() => FrontReader.Read(Text("makespan,carbon\n87,NaN")), 2, 2, "not a number");
        Refused(() => FrontReader.Read(Text("makespan,carbon\n")), 0, 0, "no points");
    }
}
