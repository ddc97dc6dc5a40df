using System.Text;
using static Kdma.Tool.Tests.Samples;

namespace Kdma.Tool.Tests;

public class EncodingTests
{
    [Theory]
    [InlineData("utf-8", "\r\n")]
    [InlineData("utf-16", "\r")]
    [InlineData("utf-16BE", "\n")]
    [InlineData("utf-32", "\r\r\n")]
    [InlineData("utf-32BE", "\n")]
    public void Unicode_is_recognised_with_or_without_its_mark(string name, string lineEnd)
    {
        const string Table = "作业;Säge\nЗаказ 👍;1,5\n";
        var encoding = Encoding.GetEncoding(name);
        var bytes = encoding.GetBytes(Table.Replace("\n", lineEnd));
        Assert.Equal(Table, TextDecoder.Decode(new InputFile("a", bytes)).Text);
        Assert.Equal(Table, TextDecoder.Decode(new InputFile("a", [.. encoding.Preamble, .. bytes])).Text);
    }

    [Theory]
    [InlineData(1252, "Auftrag;Sägen;Fräsen", "Gehäuse", "Summe")]
    [InlineData(1252, "Pièce;Découpe;Perçage", "Boîtier", "Total")]
    [InlineData(1252, "Trabajo;Máquina 1;Máquina 2", "Piñón", "Total")]
    [InlineData(1252, "Job;Saw;Drill", "Café", "Total")]
    [InlineData(1251, "Заказ;Резка;Сверление", "Корпус", "Итого")]
    [InlineData(932, "ジョブ;切断;穴あけ", "ケース", "合計")]
    [InlineData(936, "工件;机器一;机器二", "外壳", "合计")]
    [InlineData(949, "작업;절단;드릴", "케이스", "합계")]
    public void Common_code_pages_are_recognised(int page, string header, string job, string total)
    {
        var loaded = InstanceReader.Read(Encoded($"{header}\r\n{job};1,5;2\r\nB;3;4\r\n{total};4,5;6\r\n", page));
        Assert.Equal(("1.5 2|3 4", job), (TimesOf(loaded), loaded.Instance.JobNames[0]));
        Assert.Contains(loaded.Notes, note => note.Contains("--encoding"));
    }

    [Fact]
    public void A_named_code_page_is_used() =>
        Assert.Equal(
            "Łożysko",
            InstanceReader.Read(Encoded("Łożysko;1;2", 852), new() { Encoding = "cp852" }).Instance.JobNames[0]
        );

    [Fact]
    public void What_is_not_text_is_refused()
    {
        Refused(
            () => TextDecoder.Decode(new InputFile("a", [0x89, 0x50, 0x4E, 0x47, 0, 0, 0, 0, 0, 0, 0, 0, 1, 2])),
            0,
            0,
            "not a text file"
        );
        Refused(() => TextDecoder.Decode(new InputFile("a", [0xFF, 0xFE, 0x31, 0, 0x32])), 0, 0, "cut off");
        Refused(() => TextDecoder.Decode(Text("1"), "klingon"), 0, 0, "no encoding");
    }

    private static InputFile Encoded(string text, int page) =>
        new("jobs.csv", CodePagesEncodingProvider.Instance.GetEncoding(page).GetBytes(text));
}
