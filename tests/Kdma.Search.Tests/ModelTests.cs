using System.Globalization;
using System.Text;
using Kdma.Scheduling;

namespace Kdma.Search.Tests;

public class ModelTests
{
    internal static readonly (decimal, double)[] ExactFront =
    [
        (87, 1295.210),
        (90, 1289.210),
        (96, 1286.886),
        (131, 1281.668),
        (133, 1268.696),
        (141, 1262.886),
    ];

    [Theory]
    [InlineData(IdleWindow.Factory, true, 15.106, 9, 1307.992)]
    [InlineData(IdleWindow.Factory, false, 278.880, 0, 1517.766)]
    [InlineData(IdleWindow.Machine, true, 15.106, 1, 1259.992)]
    [InlineData(IdleWindow.Machine, false, 22.078, 0, 1260.964)]
    public void The_worked_example_has_its_figures(
        IdleWindow window,
        bool switching,
        double idle,
        int switches,
        double carbon
    )
    {
        var result = ReferenceEvaluator.Evaluate(
            Samples.WorkedExample,
            Schedule.Parse("1 2 3|4 5"),
            new CarbonRules { IdleWindow = window, Switching = switching }
        );

        Assert.Equal(
            (87m, 1217.776, 21.11, idle, switches, carbon),
            (result.Makespan, result.Processing, result.Auxiliary, result.Idle, result.Switches, result.Carbon)
        );
    }

    [Fact]
    public void Enumerating_the_worked_example_gives_its_exact_front()
    {
        var run = Samples.Run(Samples.WorkedExample);
        var all =
            from order in Samples.Permutations([0, 1, 2, 3, 4])
            from cut in Enumerable.Range(0, 6)
            select run.Score(new Schedule([order[..cut], order[cut..]]));

        Assert.Equal(ExactFront, Solution.Front(all).Select(point => (point.Makespan, point.Carbon)));
    }

    [Fact]
    public Task Every_operation_and_carbon_part_is_locked()
    {
        var text = new StringBuilder();
        void Line(FormattableString line) => text.Append(FormattableString.Invariant(line)).Append('\n');
        foreach (var rules in Samples.AllRules)
        {
            foreach (var schedule in new[] { "1 2 3|4 5", "|3 1 4 2 5" })
            {
                var result = ReferenceEvaluator.Evaluate(Samples.WorkedExample, Schedule.Parse(schedule), rules);
                Line(
                    $"{schedule}, {rules.IdleWindow} window, switching {(rules.Switching ? "on" : "off")}: makespan {result.Makespan}"
                );
                Line(
                    $"  carbon {result.Carbon:0.000} = processing {result.Processing:0.000} + auxiliary {result.Auxiliary:0.000} + idle {result.Idle:0.000} + switching {result.Switching:0.000}"
                );
                foreach (var machine in result.Operations.GroupBy(operation => (operation.Factory, operation.Machine)))
                {
                    var gaps = result
                        .Gaps.Where(gap => (gap.Factory, gap.Machine) == machine.Key)
                        .Select(gap => (gap.Start, $"{(gap.SwitchedOff ? "off" : "idle")} {gap.Start}-{gap.End}"));
                    var bars = machine
                        .Select(work => (work.Start, $"J{work.Job + 1} {work.Start}-{work.End}"))
                        .Concat(gaps)
                        .Order()
                        .Select(bar => bar.Item2);
                    Line($"  F{machine.Key.Factory + 1} M{machine.Key.Machine + 1}: {string.Join(", ", bars)}");
                }
            }
        }

        return Verify(text.ToString());
    }

    [Fact]
    public void JMetals_schedules_get_jMetals_scores()
    {
        var instances = Samples.Peers.ToDictionary(name => name, Samples.Peer);
        var rows = Repository.Rows(Repository.Data("peers/jmetal-fronts.csv")).ToList();

        Assert.True(rows.Count > 1000);
        Assert.All(rows, row =>
        {
            var result = ReferenceEvaluator.Evaluate(instances[row[1]], Schedule.Parse(row[5]));
            Assert.Equal(decimal.Parse(row[3], CultureInfo.InvariantCulture), result.Makespan);
            Assert.Equal(double.Parse(row[4], CultureInfo.InvariantCulture), result.Carbon, 1e-6);
        });
    }

    [BenchmarkFact]
    public void All_570_published_schedules_give_their_makespans()
    {
        var folder = Path.Combine(BenchmarkFactAttribute.Folder, "naderi-ruiz");
        var rows = Repository.Rows(Path.Combine(folder, "published-schedules.csv")).ToList();

        Assert.Equal(570, rows.Count);
        Assert.All(rows, row =>
        {
            var instance = Samples.Read(
                Path.Combine(
                    folder,
                    row[0].StartsWith("Ta", StringComparison.Ordinal) ? "large" : "small",
                    row[0] + ".txt"
                )
            );
            var schedule = Schedule.Parse(row[2]);
            Assert.Equal(
                decimal.Parse(row[1], CultureInfo.InvariantCulture),
                ReferenceEvaluator.Evaluate(instance, schedule).Makespan
            );
            Assert.Equal(
                decimal.Parse(row[1], CultureInfo.InvariantCulture),
                Samples.Run(instance).Score(schedule).Makespan
            );
        });
    }

    [Fact]
    public void A_zero_time_ends_a_gap()
    {
        // Machine 2 waits 4 for job 1, does nothing with it, and waits 4 again: two idle gaps, not one of 8 to switch off.
        var result = ReferenceEvaluator.Evaluate(
            new Instance(
                1,
                [
                    [4, 0],
                    [4, 1],
                ]
            ),
            Schedule.Parse("1 2")
        );

        Assert.Equal([new Gap(0, 0, 8, 9, false), new Gap(0, 1, 0, 4, false), new Gap(0, 1, 4, 8, false)], result.Gaps);
    }

    [Theory]
    [InlineData(3, 0, 0)]
    [InlineData(4, 0, 1)]
    [InlineData(4, 4, 0)]
    public void Switching_needs_a_strict_saving_and_enough_time(int gap, int switchTime, int switches)
    {
        // In doubles, 3 × 0.1 is above 0.3.
        var energy = new Energy
        {
            IdlePower = [0.1m],
            ElectricityEmission = 1,
            SwitchEmission = [0.3m],
            SwitchTime = [switchTime],
        };

        Assert.Equal(
            switches,
            ReferenceEvaluator
                .Evaluate(
                    new Instance(
                        1,
                        [
                            [gap, 0],
                        ],
                        energy
                    ),
                    Schedule.Parse("1")
                )
                .Switches
        );
    }

    [Fact]
    public void Minutes_and_decimals_give_the_carbon_of_the_same_shop_in_hours()
    {
        var hours = ReferenceEvaluator.Evaluate(
            new Instance(
                1,
                [
                    [1.5m, 7.25m],
                    [9, 0.5m],
                ]
            ),
            Schedule.Parse("1 2")
        );
        var minutes = ReferenceEvaluator.Evaluate(
            new Instance(
                1,
                [
                    [90, 435],
                    [540, 30],
                ],
                new Energy { SwitchTime = [120] },
                TimeUnit.Minutes
            ),
            Schedule.Parse("1 2")
        );

        Assert.Equal((11m, 660m, hours.Carbon), (hours.Makespan, minutes.Makespan, minutes.Carbon));
    }

    [Theory]
    [InlineData("1 2 3|4", "job 5 is missing")]
    [InlineData("1 2 3|4 4 5", "job 4 appears twice")]
    [InlineData("1 2 3|4 5 6", "there is no job 6")]
    [InlineData("1|2|3 4 5", "has 3 factories")]
    public void A_wrong_schedule_is_refused(string schedule, string cause) =>
        Assert.Contains(
            cause,
            Assert
                .Throws<ArgumentException>(() =>
                    ReferenceEvaluator.Evaluate(Samples.WorkedExample, Schedule.Parse(schedule))
                )
                .Message
        );

    [Fact]
    public void Times_that_could_overflow_are_refused() =>
        Assert.Contains(
            "too large",
            Assert
                .Throws<ArgumentException>(() =>
                    new Instance(
                        1,
                        [
                            [999_999_999_999m, 0.000001m],
                        ]
                    )
                )
                .Message
        );

    [Fact]
    public void The_generator_covers_the_papers_ranges_and_no_more()
    {
        var instance = new InstanceGenerator().Generate(2, 1000, 8, seed: 1);
        var power = instance.Energy.ProcessingPower.SelectMany(row => row).ToList();

        Assert.Equal(
            Enumerable.Range(10, 41).Select(time => (long)time),
            instance.AllTicks.ToArray().Distinct().Order()
        );
        Assert.Equal((5m, 10m), (power.Min(), power.Max()));
        Assert.All(instance.Energy.AuxiliaryEmission, value => Assert.InRange(value, 0.05m, 0.1m));
    }
}
