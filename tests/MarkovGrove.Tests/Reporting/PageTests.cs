using System.Xml.Linq;
using MarkovGrove.Reporting;
using Microsoft.Playwright;

namespace MarkovGrove.Tests;

public sealed class PageTests : Sandbox
{
    private static readonly string[] Labels = ["<script>alert(1)</script>", "[red]", "../x", "膝", "a\u001B[31m&amp;'"];

    [Fact]
    public async Task ChromiumShowsTheFindingsAndFiguresWithLabelsAsText()
    {
        string chromium = Places.Program("chromium", "chromium-browser", "google-chrome");
        Results results = FitAwkwardLabels();
        using IPlaywright playwright = await Playwright.CreateAsync();
        await using IBrowser browser = await playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = chromium, Args = ["--disable-quic", "--disable-background-networking"] }
        );
        IPage page = await browser.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = 1280, Height = 800 },
            }
        );
        List<string> complaints = [],
            requests = [];
        page.Console += (_, message) => complaints.Add(message.Text);
        page.PageError += (_, message) => complaints.Add(message);
        page.Request += (_, request) => requests.Add(request.Url);
        string address = new Uri(Path.Combine(results.Folder, "report.html")).AbsoluteUri;
        await page.GotoAsync(address);

        Assert.Equal("<b>arm</b> matters", await page.Locator(".finding h3").InnerTextAsync());
        Assert.True((await page.Locator(".finding").BoundingBoxAsync())!.Y < 300);
        Check.Mentions(
            await page.Locator("body").InnerTextAsync(),
            [.. Labels[..4], "Ma and Soriano", "The random seed was 1"]
        );
        Assert.Equal(0, await page.Locator("script, b").CountAsync());
        Assert.Equal(
            Directory.GetFiles(Path.Combine(results.Folder, "figures"), "*.png").Length,
            await page.Locator("figure > svg:visible").CountAsync()
        );
        Assert.Equal(
            0,
            await page.EvaluateAsync<int>(
                """
                [...document.querySelectorAll('figure > svg')].flatMap(svg => {
                    const frame = svg.getBoundingClientRect(), boxes = [...svg.querySelectorAll('text')].map(text => text.getBoundingClientRect());
                    const overlap = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 2 && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2;
                    return boxes.filter((a, i) => a.left < frame.left || a.right > frame.right || a.bottom > frame.bottom || boxes.slice(0, i).some(b => overlap(a, b)));
                }).length
                """
            )
        );
        Assert.Empty(complaints);
        Assert.Equal([address], requests);
    }

    [Fact]
    public void LabelsStayTextInFiguresAndTheTerminalAndChooseNoPath()
    {
        Results results = FitAwkwardLabels();
        Check.Mentions(results.Outcome!.Output, [.. Labels[..4], @"a\u001B[31m"]);
        Assert.All(results.Summary.Strings("files"), name =>
            Assert.Matches(@"^(figures/)?[a-z]+(-\d+)?\.[a-z]+$", name)
        );
        XDocument[] figures =
        [
            .. Directory
                .GetFiles(Path.Combine(results.Folder, "figures"), "*.svg")
                .Select(file => XDocument.Load(file)),
        ];
        Assert.DoesNotContain(figures.SelectMany(figure => figure.Descendants()), element =>
            element.Name.LocalName == "script"
        );
        Places.Need(Lettering.HasFonts, "a font");
        Assert.Contains(figures, figure => figure.Root!.Value.Contains(Labels[0], StringComparison.Ordinal));
    }

    [Fact]
    public void TheRepeatCommandSurvivesAShell()
    {
        string[] arguments = ["fit", "my file.csv", "--contrast", "it's: $(a[x]) `b` \"c\" *"];
        Outcome outcome = Finish(
            StartProgram(
                Places.Program("sh"),
                ["-c", $"mgrove() {{ printf '%s\\n' \"$@\"; }}; {Shell.Line(arguments)}"]
            )
        );
        Assert.Equal(arguments, outcome.Output.TrimEnd('\n').Split('\n'));
    }

    [Fact]
    public void ThePageOfALargeStudyIsSmall()
    {
        SimulatedStudy study = Simulator.GlobalEffect(
            TestSignal.Doppler,
            TestSignal.Bumps,
            new()
            {
                Length = 16384,
                Replicates = 70,
                EffectSize = 1,
            }
        );
        Assert.InRange(
            Report
                .ToHtml(FunctionalAnova.Fit(study.Curves, study.Design, new() { Draws = 40, Permutations = 19 }))
                .Length,
            100_000,
            5_000_000
        );
    }

    [Fact]
    public void AFarCurveIsPointedOut()
    {
        SimulatedStudy study = Simulator.Gait();
        Vectors.Scale(study.Curves.Values.Row(6), 2);
        Check.Mentions(
            Figures
                .Of(FunctionalAnova.Fit(study.Curves, study.Design, Synthetic.Quick))
                .Single(figure => figure.Name == "outliers")
                .Caption,
            "furthest first: '7'"
        );
    }

    private Results FitAwkwardLabels()
    {
        var random = new RandomStream(1, "labels");
        string rows = Sample.Lines(20, i =>
            $"{Labels[i % 5]},{string.Join(',', Synthetic.White(32, random).Plus(Synthetic.Bump(32, 3 * (i % 5))).Select(value => ForeignFormat.Text(value)))}"
        );
        return Succeed(
            "out",
            "fit",
            Write("awkward.csv", $"<b>arm</b>,{string.Join(',', Enumerable.Range(1, 32))}\n{rows}"),
            "--formula",
            "`<b>arm</b>`",
            "--draws",
            "200",
            "--y-label",
            "</text><script>x</script>"
        );
    }
}
