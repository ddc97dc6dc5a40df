using static System.FormattableString;

namespace Kdma.Tool.Tests;

/// <summary>The plan's page, as a reader uses it in Chromium.</summary>
public sealed class PlanPageTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [ChromiumFact]
    public void The_chart_zooms_moves_finds_and_follows()
    {
        string[] orders = [.. Enumerable.Range(0, 97).Select(job => $"WO-{264100 + job}")];
        Plans.Write(folder.Path, Plans.Named([.. orders, "Hebel links", "Hebel rechts", "Gehäuse"]));
        const string Reader = """
            const firstRow = () => all(".row")[0].querySelectorAll(".label, .upright");
            const look = () => see(`${firstRow()[0].textContent} to ${[...firstRow()].at(-1).textContent}`);
            const at = share => {
              const box = one("#charts svg").getBoundingClientRect();
              return { clientX: box.left + share * box.width, clientY: box.top + 39, pointerId: 1, cancelable: true };
            };
            const point = (type, share) => one("#charts svg").dispatchEvent(new PointerEvent(type, at(share)));
            const firstTick = () => Number(text(".tick"));

            look();
            click("#zoom-in");
            look();
            press("ArrowLeft", "#charts");
            look();
            press("0");
            one("#charts svg").dispatchEvent(new WheelEvent("wheel", { ...at(0.5), deltaY: -800 }));
            see(firstRow().length < 10 && firstTick() > 40 && firstTick() < 50);
            const before = firstTick();
            point("pointerdown", 0.9);
            point("pointermove", 0.4);
            point("pointerup", 0.4);
            see(firstTick() > before && all(".followed").length === 0);
            point("pointerdown", 0.5);
            point("pointerup", 0.5);
            see(all(".followed").length);

            type("hebel");
            see(`${text("#found")} ${text("#followed strong")}`);
            press("Enter", "#search");
            see(`${text("#found")} ${text("#followed strong")}`);
            see(texts(".followed + text"));
            type("gehause");
            see(text("#followed div"));
            type("nothing");
            see(`${text("#found")} ${all(".followed").length}`);
            """;
        Assert.Equal(
            [
                "100 to Geh",
                "125 to 175",
                "113 to 162",
                "true",
                "true",
                "2",
                "1 of 2 Hebel links",
                "2 of 2 Hebel rechts",
                "Hebel rechts,Hebel rechts",
                "Machine 1: 99 to 100 h · Machine 2: 100 to 101 h",
                "No such job 0",
            ],
            Browser.Visit(folder[PlanFiles.Page], Reader)
        );
    }

    [ChromiumFact]
    public void The_printed_work_lists_are_the_evaluators_timetable()
    {
        // Fractions, work of no length, names that are markup, and a schedule with delays.
        decimal[][] times =
        [
            [10.25m, 0, 12],
            [0, 11, 0.001m],
            [15, 13.5m, 10],
            [12, 30, 0],
        ];
        string[] jobs = ["<img src=x>", "</script>", "<!--", "&amp;"];
        var instance = new Instance(2, times, jobNames: jobs, machineNames: ["<b>", "Saw", "{{name}}"]);
        long[][] starts =
        [
            [0, 10_250, 40_000],
            [11_000, 30_000, 52_000],
            [7_000, 22_000, 36_000],
            [22_000, 35_500, 90_000],
        ];
        Schedule[] schedules = [Schedule.Parse("1 3|2 4"), new(Schedule.Parse("1 2|3 4").Factories, starts)];
        const string Reader = """
            for (const point of [0, 1]) {
              await picking(() => click(`tr[data-point='${point}']`));
              dispatchEvent(new Event("beforeprint"));
              for (const row of all("#paper .work-list tbody tr")) {
                const title = row.closest("table").querySelector(".title").firstChild.textContent;
                see([title, ...[...row.cells].slice(1, 5).map(cell => cell.textContent)].join("|"));
              }
              dispatchEvent(new Event("afterprint"));
            }
            """;
        foreach (var window in Enum.GetValues<IdleWindow>())
        {
            var rules = new CarbonRules { IdleWindow = window };
            Plans.Write(folder.Path, instance, rules, schedules);
            var evaluations = schedules.Select(schedule => ReferenceEvaluator.Evaluate(instance, schedule, rules));
            string[] expected = [.. evaluations.SelectMany(evaluation => Rows(instance, evaluation))];
            Assert.Contains(expected, row => row.Contains("on again by"));
            Assert.Equal(expected, Browser.Visit(folder[PlanFiles.Page], Reader));
        }
    }

    [ChromiumFact]
    public void Each_point_shows_its_order_and_its_trade_and_the_page_what_was_assumed()
    {
        using var desk = new Desk();
        desk.Write("jobs.csv", "Job,Saw,Drill,Mill\nA,10,20,12\nB,24,11,30\nC,15,13,10\nD,12,30,14\nE,32,18,25\n");
        desk.Run("kdma solve jobs.csv --factories 2 --algorithm nsga2 --idle-power 2 --switch-time 2 --out plan");
        const string Reader = """
            see(texts(".jobs").join("|"));
            see(text("#trade"));
            see(texts("tr[data-point='5'] td").join("|"));
            see(text("#assumed").split(": ")[1]);
            await picking(() => click("#fastest"));
            see(text("#headline"));
            """;
        Assert.Equal(
            [
                "EA|BDC",
                "Against the fastest, it takes 3 h (3.45%) longer and saves 6.000 kg (0.47%) of the carbon.",
                "6|141|62.07%|1247.370|2.53%|24.000|1|greenest",
                "processing power 7.5 kW, auxiliary emission 0.075 kg/h, switch emission 6 kg, "
                    + "electricity emission 0.581 kg/kWh.",
                "Schedule 1: makespan 87 h, carbon 1279.694 kg",
            ],
            Browser.Visit(desk["plan/index.html"], Reader)
        );
    }

    [ChromiumFact]
    public void A_job_is_found_and_named_among_more_than_a_chart_file_shows()
    {
        Plans.Write(folder.Path, Plans.Named([.. Enumerable.Range(0, 3000).Select(job => $"WO-{260000 + job}")]));
        const string Reader = """
            if (!one("#schedule").dataset.shown) await picking(() => {});
            type("2500");
            see(text("#followed div"));
            see(texts(".followed + text"));
            """;
        Assert.Equal(
            ["Machine 1: 2500 to 2501 h · Machine 2: 2501 to 2502 h", "WO-262500,WO-262500"],
            Browser.Visit(folder[PlanFiles.Page], Reader)
        );
    }

    private static IEnumerable<string> Rows(Instance instance, Evaluation evaluation)
    {
        string Time(long ticks) => Invariant($"{instance.ToTime(ticks):0.###}");

        foreach (var lane in evaluation.Operations.GroupBy(operation => (operation.Factory, operation.Machine)))
        {
            var title = $"Factory {lane.Key.Factory + 1}: {instance.MachineNames[lane.Key.Machine]}";
            var switches = evaluation.Gaps.Where(gap => gap.SwitchedOff && (gap.Factory, gap.Machine) == lane.Key);
            Operation[] work = [.. lane];
            if (switches.Any(gap => gap.End == work[0].Start))
            {
                yield return $"{title}||||Leave off; on by {Time(work[0].Start)}";
            }

            foreach (var (position, (job, _, _, start, end)) in work.Index())
            {
                List<string> remarks = start == end ? ["No work here"] : [];
                var isLast = position == work.Length - 1;
                if (switches.Any(gap => gap.Start == end && (isLast || gap.End == work[position + 1].Start)))
                {
                    var again = isLast ? "" : $"; on again by {Time(work[position + 1].Start)}";
                    remarks.Add($"Switch off at {Time(end)}{again}");
                }

                yield return $"{title}|{instance.JobNames[job]}|{Time(start)}|{Time(end)}|{string.Join(". ", remarks)}";
            }
        }
    }
}
