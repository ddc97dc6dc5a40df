using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using UglyToad.PdfPig;

namespace Kdma.Reports.Tests;

public class ReportTests
{
    private static readonly string[] Figures =
    [
        "ablation",
        "attainment",
        "carbon",
        "comparison",
        "convergence",
        "coverage",
        "critical-difference",
        "fronts",
        "gantt",
        "main-effects",
        "mean-ranks",
    ];

    [Fact]
    public void Every_figure_comes_as_SVG_and_as_PDF_with_its_font()
    {
        Assert.Equal(Figures.Select(name => $"figures/{name}.svg"), SmallStudy.Reports.Names(".svg"));
        Assert.All(Figures, name =>
        {
            using var pdf = PdfDocument.Open(SmallStudy.Reports[$"figures/{name}.pdf"]);
            var words = string.Concat(Labels(name)).Replace('日', '?');
            Assert.Equal(words, pdf.GetPage(1).Text);
            Assert.Contains("/FontFile2", SmallStudy.Reports.Text($"figures/{name}.pdf"));
        });
    }

    [Fact]
    public void An_outside_algorithm_appears_by_its_name_wherever_the_comparison_does()
    {
        string[] tables =
        [
            .. Metric.Indicators.Select(metric => metric.Name),
            "comparison",
            "comparison-ranks",
            "comparison-tests",
        ];

        Assert.All(["comparison", "fronts", "mean-ranks"], figure =>
            Assert.Contains(SmallStudy.OddTitle, Labels(figure))
        );
        Assert.All(tables, table =>
            Assert.Contains(LatexText.Escape(SmallStudy.OddTitle), SmallStudy.Reports.Text($"tables/{table}.tex"))
        );
    }

    [Fact]
    public void No_two_of_eight_algorithms_differ_by_colour_alone()
    {
        var looks = Enumerable.Range(0, 8).Select(place => new Stroke(place).Through<OxyPlot.Series.LineSeries>([]));

        Assert.Distinct(looks.Select(series => (series.MarkerType, series.MarkerFill == series.MarkerStroke)));
    }

    [Fact]
    public void One_run_on_one_instance_of_one_job_gives_every_table_and_figure_that_one_run_can()
    {
        var study = SmallStudy.Run([(1, 1, 1)], instances: 1, runs: 1).Reported();

        var overSeveralRuns = new Regex(@"^figures/attainment|-deviations\.tex$");
        Assert.Equal(
            SmallStudy.Reports.Keys.Where(name => !overSeveralRuns.IsMatch(name)).Order(),
            study.Keys.Where(name => !name.Contains("-samples")).Order()
        );
        Assert.All([.. study.Names(".tex"), .. study.Names(".svg"), "claims.md"], name =>
            Assert.DoesNotMatch("NaN|Infinity|∞", study.Text(name))
        );
        Assert.Contains("Claims 1, 2, 3, 4, 5, 6, 7, 8 and 9 are unclear.", study.Text("claims.md"));
        Assert.All(["claims.md", "report.html", "study.tex"], page =>
            Assert.Contains("cannot be decided on so few instances", study.Text(page))
        );
    }

    [Fact]
    public void Any_one_result_may_be_missing() => Assert.All(ResultFiles.Summaries, missing =>
        {
            var study = new Files()
                .With(SmallStudy.Results.Where(file => file.Key != missing))
                .Then(new WriteTables(), new WriteReport());

            var included = Regex
                .Matches(study.Text("study.tex"), @"\\input\{(.*?)\}")
                .Select(match => match.Groups[1].Value);
            Assert.Equal(
                study.Names(".tex").Where(name => name != "study.tex"),
                included.Order(StringComparer.Ordinal)
            );
        });

    [Fact]
    public void The_study_includes_only_the_tables_and_figures_that_were_written()
    {
        var tables = Means.OfThePaper().Then(new WriteTables());

        var study = tables.With(SmallStudy.Results).Then(new WriteReport()).Text("study.tex");

        Assert.Contains(@"\input{tables/igd.tex}", study);
        Assert.DoesNotMatch("Calibration|tables/calibration|figures/", study);
    }

    [Fact]
    public void A_lone_algorithm_is_reported_without_tests()
    {
        var study = Means.Stored(Means.Grid("comparison", ["mine"], row => row.Jobs)).Judged().Reported();

        Assert.Contains(@"{Mean} & \textbf{60.000000} \\", study.Text("tables/igd.tex"));
        Assert.DoesNotContain("tables/comparison-tests.tex", study.Keys);
    }

    [ProgramFact("pdflatex")]
    public void The_study_compiles_and_its_45_row_tables_fit_their_pages()
    {
        var study = WithThePapersMeans().Judged().Reported();

        var pages = Compile(study);

        Assert.All(Metric.Indicators, metric =>
            Assert.Single(pages, page =>
                page.Contains($":{metric.Title.Replace(" ", "")}byclass") && page.Contains("Meanrank")
            )
        );
        Assert.Contains($"Figure{study.Names(".pdf").Length}:", string.Concat(pages));
        Assert.Contains("Populationsizemattersmost", pages[0]);
    }

    [ProgramFact("pdflatex")]
    public void Many_classes_many_algorithms_and_any_letters_compile_without_overflow()
    {
        var letters = Enumerable
            .Range(1, 0x190)
            .Select(code => (char)code)
            .Chunk(20)
            .Select(chunk => new string(chunk))
            .ToArray();
        var rows =
            from jobs in Enumerable.Range(1, 60)
            from title in letters.Index()
            select Means.Row("comparison", $"a{title.Index}", 2, jobs, 3, 1, title.Index) with
            {
                Title = title.Item,
            };

        Assert.Contains("(continued)", string.Concat(Compile(Means.Stored(rows).Judged().Reported())));
    }

    [ProgramFact("pdflatex")]
    public void Any_title_and_names_compile_and_what_no_font_has_is_printed_as_its_code()
    {
        static string Letters(int first, int last) =>
            string.Join(' ', Enumerable.Range(first, last - first + 1).Select(code => (char)code));
        var scripts = $"{Letters(0x1A0, 0x21B)} {Letters(0x370, 0x3FF)} {Letters(0x1EA0, 0x1EF9)} ≤ ≥ ± µ CO₂";
        var titleBlock = new TitleBlock(
            @"[R&D] 100% of \a_b #1",
            [new("Żółć Ąę Đ", "Ünï & Co"), new("李明")],
            $"{scripts}{TitleBlock.ParagraphBreak}{new string('明', 200)}"
        );

        var page = Compile(SmallStudy.Reports.Then(new WriteReport { TitleBlock = titleBlock }))[0];

        Assert.StartsWith("[R&D]100%of", page);
        Assert.Contains("&Co),[U+674E][U+660E]", page);
        Assert.Contains("Acodeinbracketsstandsforacharacter", page);
        Assert.Empty(LatexText.Unprintable("Żółć Ąę Đ Șț Nguyễn Phương Hảo Ỹ Παπαδόπουλος ε ≤"));
    }

    [Theory]
    [InlineData("# One", @"\# One")]
    [InlineData("- One", @"\- One")]
    [InlineData("12. One", @"12\. One")]
    [InlineData("1.5 times <b>", @"1.5 times \<b>")]
    public void A_description_is_plain_text_on_every_page(string description, string markdown)
    {
        var titleBlock = new TitleBlock("<i>C#", [], description);

        var study = SmallStudy.Results.Then(
            new WriteClaims { TitleBlock = titleBlock },
            new WriteReport { TitleBlock = titleBlock }
        );

        Assert.StartsWith("# \\<i>C\\#\n", study.Text("claims.md"));
        Assert.Contains($"\n{markdown}\n", study.Text("claims.md"));
        Assert.Contains("<h1>&lt;i&gt;C#</h1>", study.Text("report.html"));
        Assert.DoesNotContain("times <b>", study.Text("report.html"));
    }

    [ProgramFact("pdflatex")]
    public void A_table_needs_only_booktabs_and_graphicx_in_a_plain_article()
    {
        var study = WithThePapersMeans().Judged().Then(new WriteTables());
        study["study.tex"] = (
            @"\documentclass{article}\usepackage{booktabs,graphicx}"u8
            + @"\begin{document}\input{tables/igd}\input{tables/carbon}\end{document}"u8
        ).ToArray();

        Assert.Contains("0.148912", string.Concat(Compile(study)));
    }

    [ProgramFact("chromium")]
    public void The_page_leads_with_the_verdicts_and_shows_every_figure_in_Chromium()
    {
        const string Probe = """
            <script>addEventListener('load', () => document.title = JSON.stringify({
              first: document.querySelector('section').id,
              top: document.querySelector('.verdict').getBoundingClientRect().bottom,
              verdicts: [...document.querySelectorAll('#table-claims .verdict b')].map(each => each.textContent),
              drawn: [...document.images].filter(image => image.naturalWidth > 0).length,
              named: [...document.querySelectorAll('#table-igd th')].pop().textContent,
              deadLinks: [...document.links].filter(link => !document.querySelector(link.hash)).length,
              fetched: performance.getEntriesByType('resource').length,
              overflow: document.documentElement.scrollWidth - document.documentElement.clientWidth }))</script>
            """;
        using var folder = new TempFolder();
        var page = folder.Write(
            "report.html",
            SmallStudy.Reports.Text("report.html").Replace("</body>", Probe + "</body>")
        );
        string[] flags =
        [
            "--headless",
            "--no-sandbox",
            "--disable-background-networking",
            $"--user-data-dir={folder["profile"]}",
            "--window-size=800,900",
        ];

        var dom = Command.Run("chromium", [.. flags, "--dump-dom", page]).Exits(0).Output;

        var seen = JsonNode.Parse(
            System.Net.WebUtility.HtmlDecode(Regex.Match(dom, "<title>(.*)</title>").Groups[1].Value)
        );
        Assert.Equal(
            ("verdicts", Figures.Length, SmallStudy.OddTitle),
            ((string)seen["first"], (int)seen["drawn"], (string)seen["named"])
        );
        Assert.Equal(
            ClaimTables.Main(SmallStudy.Results.Summaries.Claims).Select(claim => claim.Verdict),
            seen["verdicts"].AsArray().Select(each => (string)each)
        );
        Assert.Equal((0, 0, 0), ((int)seen["deadLinks"], (int)seen["fetched"], (int)seen["overflow"]));
        Assert.InRange((double)seen["top"], 1, 600);
        Assert.DoesNotMatch("(src|href)=\"(?!data:|#)", SmallStudy.Reports.Text("report.html"));
    }

    private static IEnumerable<string> Labels(string figure) =>
        XDocument
            .Parse(SmallStudy.Reports.Text($"figures/{figure}.svg"))
            .Descendants()
            .Where(element => element.Name.LocalName == "text")
            .Select(text => text.Value.Replace(Typeface.Joiner, "", StringComparison.Ordinal));

    // The text of each page, without its spaces.
    // The paper gives means alone, on other instances than those of the small study.
    private static Files WithThePapersMeans() =>
        new Files()
            .With(
                SmallStudy.Results.Where(file => !file.Key.StartsWith("results/comparison-", StringComparison.Ordinal))
            )
            .With(Means.OfThePaper());

    private static string[] Compile(Files study)
    {
        using var folder = study.Save();
        var log = Command
            .Run("pdflatex", ["-interaction=nonstopmode", "-halt-on-error", "study.tex"], folder.Path)
            .Exits(0)
            .Output;
        Assert.DoesNotMatch("Overfull|too large", log);
        using var pdf = PdfDocument.Open(File.ReadAllBytes(folder["study.pdf"]));
        return [.. pdf.GetPages().Select(page => page.Text.Replace(" ", ""))];
    }
}
