namespace Kdma.Tool.Tests;

/// <summary>
/// Exports of planning systems. A sheet is a header and a pattern for the row of each operation, in which J is the job,
/// O its order number, M the machine, S the step, T the time, Q the place in the queue and N the number of the
/// row. [a|b|c] differs by machine.
/// </summary>
public class OperationExportTests
{
    private const string Times = "14 32 9|21 17 26|8 41 13|35 12 19";
    private const string OvenInHours = "14 1920 9|21 1020 26|8 2460 13|35 720 19";
    private const string Doubled = "28 64 18|42 34 52|16 82 26|70 24 38";
    private const string DoubledWithSetup = "33 69 23|47 39 57|21 87 31|75 29 43";

    [Theory]
    [InlineData("Tilaus,Vaihe,Kone,Aika,Yks", "{O},{S},{M},{T},MIN", Times, TimeUnit.Minutes)]
    [InlineData("Tilaus,Kone,Aika,Yks", "{O},{M},{T},[MIN|H|MIN]", OvenInHours, TimeUnit.Minutes)]
    [InlineData("Tilaus,Kone,Aika,Yks", "{O},{M},{T},[Minutes|HUR|min.]", OvenInHours, TimeUnit.Minutes)]
    [InlineData("Tilaus,Kone,Yks,Aika", "{O},{M},[Minute(s)|STD|MIN],{T}", OvenInHours, TimeUnit.Minutes)]
    [InlineData("Order,Work center,Duration,Un.", "{O},{M},{T},S", Times, TimeUnit.Seconds)]
    [InlineData("Tilaus,Kone,Aika,Yks", "{O},{M},{T},H", Times, TimeUnit.Hours)]
    [InlineData("Order,Machine,Qty,Unit,Time,Unit", "{O},{M},5,ST,{T},MIN", Times, TimeUnit.Minutes)]
    [InlineData("Order,Machine,Time,Qty,Unit", "{O},{M},{T},5,M", Times, TimeUnit.Hours)]
    [InlineData("Order,Machine,Time,Shift", "{O},{M},{T},[Day|Night|Day]", Times, TimeUnit.Hours)]
    [InlineData("Order,Machine,Qty,Time,Unit", "{O},{M},2,{T},min/pc", Doubled, TimeUnit.Minutes)]
    [InlineData("Order,Machine,Qty,Time (min/100 pcs)", "{O},{M},200,{T}", Doubled, TimeUnit.Minutes)]
    [InlineData("Order,Machine,Qty,Time per 1000 pieces", "{O},{M},2000,{T}", Doubled, TimeUnit.Hours)]
    [InlineData(
        "Order,Machine,Qty,Time,Unit",
        "{O},{M},2,{T},[min/pc|min|min/pc]",
        "28 32 18|42 17 52|16 41 26|70 12 38",
        TimeUnit.Minutes
    )]
    [InlineData(
        "Order,Machine,Setup time,Unit,Run time,Unit",
        "{O},{M},1,H,{T},MIN",
        "74 92 69|81 77 86|68 101 73|95 72 79",
        TimeUnit.Minutes
    )]
    [InlineData(
        "Order,Machine,Setup Time,Run Time,Setup Time Unit,Run Time Unit",
        "{O},{M},1,{T},HOURS,MINUTES",
        "74 92 69|81 77 86|68 101 73|95 72 79",
        TimeUnit.Minutes
    )]
    public void Each_time_is_read_in_its_own_unit(string header, string row, string times, TimeUnit unit)
    {
        var instance = Pasted.Read(Sheet(header, row), "").Instance;
        Assert.Equal((times, unit), (Samples.TimesOf(instance), instance.TimeUnit));
    }

    [Theory]
    [InlineData("Nimi,Saha,Sorvi,Yks¶Aa,14,32,min¶Bb,2,1,h¶Cc,8,41,min", "14 32|120 60|8 41")]
    [InlineData("Nimi,Yks,Saha,Sorvi¶Aa,MIN,14,32¶Bb,H,2,1¶Cc,MIN,8,41", "14 32|120 60|8 41")]
    [InlineData("Nimi,Saha,Yks,Sorvi,Yks¶Aa,14,MIN,2,H¶Bb,21,MIN,1,H¶Cc,8,MIN,41,MIN", "14 120|21 60|8 41")]
    [InlineData("Kone,Yks,J1,J2,J3¶Saha,MIN,14,21,8¶Sorvi,H,2,1,3", "14 120|21 60|8 180")]
    [InlineData("Laite,J1,J2,J3,Yks¶Saha,14,21,8,MIN¶Sorvi,2,1,3,HUR", "14 120|21 60|8 180")]
    public void A_row_per_job_or_machine_may_have_its_unit_too(string text, string times)
    {
        var instance = Pasted.Read(FileOf(text), "").Instance;
        Assert.Equal((times, TimeUnit.Minutes), (Samples.TimesOf(instance), instance.TimeUnit));
    }

    [Theory]
    [InlineData("Machine,Unit,J1,J2,J3¶Saha,MIN,14,21,8¶Sorvi,DAY,2,1,3", "counts days")]
    [InlineData("Nimi,Saha,Sorvi,Yks¶Aa,14,32,min¶Bb,2,1,vrk¶Cc,8,41,min", "'vrk' is not a known unit")]
    [InlineData("Order,Machine,Time,Unit¶A,x,5,TAG¶A,y,6,TAG¶B,x,4,TAG¶B,y,7,TAG", "counts days")]
    [InlineData("Order,Machine,Time,Unit¶A,x,5,ZE¶A,y,6,ZE¶B,x,4,ZE¶B,y,7,ZE", "'ZE' is not a known unit")]
    [InlineData("Order,Machine,Time,Yks¶A,x,5,S¶A,y,6,S¶B,x,4,S¶B,y,7,S", "may give the unit")]
    [InlineData("Order,Machine,Time (h),Unit¶A,x,5,MIN¶A,y,6,MIN¶B,x,4,MIN¶B,y,7,MIN", "different units")]
    public void A_unit_that_is_not_clear_is_never_passed_over(string text, string cause)
    {
        var message = Assert.Throws<InputException>(() => Pasted.Read(FileOf(text), "")).Message;
        Assert.Contains(cause, message);
        Assert.Contains("--unit-column none", Pasted.Offered(message));
    }

    [Theory]
    [InlineData("Prod. Order No.,Operation No.,No.,Run Time,Wait Time", "{O},{S},[400|100|200],{T},0", "rows")]
    [InlineData("Rivi,Tilaus,Laite,Aika,Kp", "{N},{O},{M},{T},4200", "rows")]
    [InlineData("Order,Op,Machine,Time", "{O},Op{S},{M},{T}", "backwards")]
    [InlineData("Tilaus,Vaihe,Laite,Aika", "{J},OP {S},{M},{T}", "backwards")]
    [InlineData("Order,Operation,Time", "{O},Op{S},{T}", "backwards")]
    [InlineData("Tilaus,Vaihe,Laite,Aika", "{J},00{S},{M},{T}", "by machine")]
    [InlineData("Order,Operation,Time", "{O},[CNC2|CNC1|CNC3],{T}", "rows")]
    [InlineData("Tilaus,Laite,Aika", "WH/{O},{M},{T}", "rows")]
    [InlineData("Order,Machine,Total time", "{O},{M},{T}", "rows")]
    [InlineData("Order,Machine,Start,End,Duration", "{O},{M},[8:00|9:00|10:00],[9:00|10:00|11:00],{T}", "rows")]
    public void A_clear_export_needs_no_flags(string header, string row, string order) =>
        Assert.Equal(Times, Samples.TimesOf(Pasted.Read(Sheet(header, row, order), "")));

    [Theory]
    [InlineData("Order,Machine,Qty,Setup time,Run time", "{O},{M},2,5,{T}", "rows", DoubledWithSetup)]
    [InlineData("Order,Machine,Quantity,Base quantity,Time", "{O},{M},200,100,{T}", "rows", Doubled)]
    [InlineData("Order,Machine,Setup time,Total time", "{O},{M},5,{T}", "rows", Times)]
    [InlineData("Order,Machine,Qty,Cycle time", "{O},{M},2,{T}", "rows", Doubled)]
    [InlineData("Order,Machine,Planned time,Actual time", "{O},{M},{Q},{T}", "rows", "1 1 1|2 2 2|3 3 3|4 4 4")]
    [InlineData("Order,Machine,Planned,Actual", "{O},{M},{T},1{T}", "rows", Times)]
    [InlineData("Tilaus,Koodi,Laite,Aika", "{O},[300|100|200],{M},{T}", "rows", Times)]
    [InlineData("Tilaus,Vaihe,Laite,Aika", "{O},[V10|V20|V40],{M},{T}", "backwards", Times)]
    [InlineData("Tilaus,Laite,Aika,Vaihe", "{O},{M},{T},[5|12|25]", "backwards", Times)]
    [InlineData("Laite,Jono,Tilaus,Aika", "{M},{Q},{O},{T}", "by machine", Times)]
    public void Conflicting_evidence_is_doubted_and_the_truth_is_offered(
        string header,
        string row,
        string order,
        string times
    )
    {
        var file = Sheet(header, row, order);
        Assert.Throws<InputException>(() => Pasted.Read(file, ""));
        Assert.Contains(times, Pasted.Outcomes(file, ""));
    }

    [Theory]
    [InlineData("Laite,Tilaus,Aika¶Sa,T411,5¶Sa,T490,4¶Po,T411,6¶Po,T490,7¶Ma,T411,3¶Ma,T490,8", "5 6 3|4 7 8")]
    [InlineData("Laite,Tilaus,Aika¶Sa,T411,5¶,T490,4¶Po,T411,6¶,T490,7¶Ma,T411,3¶,T490,8", "5 6 3|4 7 8")]
    [InlineData("Order,Work center,Planned,Actual¶A1,Sa,5,4¶A2,Sa,6,8¶A3,Sa,3,1", "5|6|3")]
    [InlineData("Tilaus,Vaihe,Laite,Aika¶A1,10,Sa,5¶A1,20,Po,6¶A1,30,Ma,3", "5 6 3")]
    [InlineData("Tilaus,Laite,Aika¶4711,Sa,5¶4711,Po,6¶4711,Ma,3", "5 6 3")]
    public void An_export_of_few_jobs_or_machines_is_doubted(string text, string times)
    {
        Assert.Throws<InputException>(() => Pasted.Read(FileOf(text), ""));
        Assert.Contains(times, Pasted.Outcomes(FileOf(text), ""));
    }

    [Fact]
    public void A_title_over_each_order_is_no_operation()
    {
        var file = FileOf("Order,Machine,Time¶Order 71,,¶71,x,5¶71,y,6¶Order 72,,¶72,x,4¶72,y,7");
        Assert.Equal("5 6|4 7", Samples.TimesOf(Pasted.Read(file, "")));
    }

    [Fact]
    public void A_fault_after_a_guess_offers_the_other_columns()
    {
        var file = FileOf(
            "Order,Osa,Step,Machine,Time¶A,p,10,x,5¶A,p,20,y,6¶A,q,10,x,4¶A,q,20,y,7¶B,r,10,x,3¶B,r,20,y,8"
        );
        Assert.Throws<InputException>(() => Pasted.Read(file, ""));
        Assert.Contains("5 6|4 7|3 8", Pasted.Outcomes(file, ""));
    }

    [Theory]
    [InlineData("Order,Machine,Time", "{O},[Saha|#N/A|Maali],{T}", "rows", "'#N/A' names no machine")]
    [InlineData("Order,Machine,Time", "[{O}|#REF!|{O}],{M},{T}", "rows", "'#REF!' names no job")]
    [InlineData("Order,Machine,Duration (days)", "{O},{M},{T}", "rows", "counts days")]
    [InlineData("Order,Machine,Std,Unit", "{O},{M},{T},pcs/h", "rows", "'pcs/h' is not a known unit")]
    [InlineData("Order,Machine,Alku", "{O},{M},[8:00|9:30|11:15]", "rows", "not clear which columns")]
    [InlineData("Order,Machine,Väki,Alku,Loppu", "{O},{M},[1|2|2],2026-03-02,2026-03-03", "rows", "not clear")]
    [InlineData("Order,Step,Machine,Time", "{O},[10|#N/A|30],{M},{T}", "backwards", "the step is not a number")]
    [InlineData("Order,Machine,Time", "{O},[Hionta|Maali|Saha],{T}", "by machine", "sorted by machine")]
    [InlineData(
        "Order,Machine,Alku,Loppu",
        "{O},{M},[8:00|9:00|10:00],[9:00|10:00|11:00]",
        "rows",
        "no column of durations"
    )]
    [InlineData(
        "Tilaus,Vaihe,Laite,Alku,Loppu",
        "{O},{S},{M},2026-03-02 08:00,2026-03-02 09:{S}",
        "rows",
        "row per operation"
    )]
    public void What_cannot_be_read_is_named(string header, string row, string order, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Pasted.Read(Sheet(header, row, order), "")).Message);

    private static InputFile FileOf(string text) => Samples.Text(text.Replace('¶', '\n'));

    private static InputFile Sheet(string header, string pattern, string order = "rows")
    {
        string[] machines = ["Saha", "Sorvi", "Maali"];
        string[] orderNumbers = ["3437217", "3437235", "3437244", "3437254"];
        var times = Times.Split('|').Select(job => job.Split(' ')).ToArray();
        var operations =
            from job in Enumerable.Range(0, times.Length)
            from machine in Enumerable.Range(0, 3)
            select (job, machine);
        var sorted = order switch
        {
            "backwards" => operations.OrderBy(each => each.job).ThenByDescending(each => each.machine),
            "by machine" => operations.OrderBy(each => each.machine),
            _ => operations,
        };

        string Row((int Job, int Machine) operation, int index) =>
            string.Join(
                    ',',
                    pattern.Split(',').Select(cell => cell[0] == '[' ? cell[1..^1].Split('|')[operation.Machine] : cell)
                )
                .Replace("{J}", $"Osa{(char)('a' + operation.Job)}")
                .Replace("{O}", orderNumbers[operation.Job])
                .Replace("{M}", machines[operation.Machine])
                .Replace("{S}", $"{(operation.Machine + 1) * 10}")
                .Replace("{T}", times[operation.Job][operation.Machine])
                .Replace("{Q}", $"{operation.Job + 1}")
                .Replace("{N}", $"{index + 1}");
        return FileOf(string.Join('¶', [header, .. sorted.Select(Row)]));
    }
}
