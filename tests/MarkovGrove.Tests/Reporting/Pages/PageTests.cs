using System.Xml.Linq;
using MarkovGrove.Reporting;
using Microsoft.Playwright;

namespace MarkovGrove.Tests;

public sealed class PageTests : Sandbox
{
    // Counts the pieces of text that leave their figure or overlap an earlier one.
    private const string CountMisplacedText = """
        [...document.querySelectorAll('figure > svg')].flatMap(svg => {
            const frame = svg.getBoundingClientRect();
            const boxes = [...svg.querySelectorAll('text')].map(text => text.getBoundingClientRect());
            const leaves = a => a.left < frame.left || a.right > frame.right || a.bottom > frame.bottom;
            const overlap = (a, b) =>
                Math.min(a.right, b.right) - Math.max(a.left, b.left) > 2 &&
                Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2;
            return boxes.filter((a, i) => leaves(a) || boxes.slice(0, i).some(b => overlap(a, b)));
        }).length
        """;

    private static readonly string[] PrintableLabels = ["<script>alert(1)</script>", "[red]", "../x", "膝"];
    private static readonly string[] Labels = [.. PrintableLabels, "a\u001B[31m&amp;'"];

    [Fact]
    public async Task ChromiumShowsTheFindingsAndFiguresWithLabelsAsText()
    {
        var launch = new BrowserTypeLaunchOptions
        {
            ExecutablePath = Places.Program("chromium", "chromium-browser", "google-chrome"),
            Args = ["--disable-quic", "--disable-background-networking"],
        };
        Results results = FitAwkwardLabels();
        using IPlaywright playwright = await Playwright.CreateAsync();
        await using IBrowser browser = await playwright.Chromium.LaunchAsync(launch);
        var window = new ViewportSize { Width = 1280, Height = 800 };
        IPage page = await browser.NewPageAsync(new BrowserNewPageOptions { ViewportSize = window });

        var complaints = new List<string>();
        var requests = new List<string>();
        page.Console += (_, message) => complaints.Add(message.Text);
        page.PageError += (_, message) => complaints.Add(message);
        page.Request += (_, request) => requests.Add(request.Url);
        string address = new Uri(Path.Combine(results.Folder, "report.html")).AbsoluteUri;
        await page.GotoAsync(address);

        Assert.Equal("<b>arm</b> matters", await page.Locator(".finding h3").InnerTextAsync());
        Assert.True((await page.Locator(".finding").BoundingBoxAsync())!.Y < 300);
        string text = await page.Locator("body").InnerTextAsync();
        Check.Mentions(text, [.. PrintableLabels, "Ma and Soriano", "The random seed was 1"]);
        Assert.Equal(0, await page.Locator("script, b").CountAsync());
        Assert.Equal(FigureFiles(results, "*.png").Length, await page.Locator("figure > svg:visible").CountAsync());
        Assert.Equal(0, await page.EvaluateAsync<int>(CountMisplacedText));
        Assert.Empty(complaints);
        Assert.Equal([address], requests);
    }

    [Fact]
    public void LabelsStayTextInFiguresAndTheTerminalAndChooseNoPath()
    {
        const string PlainFileName = @"^(figures/)?[a-z]+(-\d+)?\.[a-z]+$";
        Results results = FitAwkwardLabels();
        Check.Mentions(results.Outcome!.Output, [.. PrintableLabels, @"a\u001B[31m"]);
        Assert.All(results.Summary.Strings("files"), name => Assert.Matches(PlainFileName, name));

        XDocument[] figures = [.. FigureFiles(results, "*.svg").Select(file => XDocument.Load(file))];
        IEnumerable<XElement> elements = figures.SelectMany(figure => figure.Descendants());
        Assert.DoesNotContain(elements, element => element.Name.LocalName == "script");
        Places.Need(Fonts.AreInstalled, "a font");
        Assert.Contains(figures, figure => figure.Root!.Value.Contains(Labels[0], StringComparison.Ordinal));
    }

    [Fact]
    public void ThePageOfALargeStudyIsSmall()
    {
        var large = new SimulationOptions
        {
            Length = 16384,
            Replicates = 70,
            EffectSize = 1,
        };
        SimulatedStudy study = Simulator.GlobalEffect(TestSignal.Doppler, TestSignal.Bumps, large);
        var options = new AnovaOptions { Draws = 40, Permutations = 19 };
        string html = Report.ToHtml(FunctionalAnova.Fit(study.Curves, study.Design, options));
        Assert.InRange(html.Length, 100_000, 5_000_000);
    }

    private static string[] FigureFiles(Results results, string pattern) =>
        Directory.GetFiles(Path.Combine(results.Folder, "figures"), pattern);

    private Results FitAwkwardLabels()
    {
        const int Length = 32;
        var random = new RandomStream(1, "labels");
        string Row(int curve)
        {
            int group = curve % Labels.Length;
            IEnumerable<double> values = Synthetic.White(Length, random).Plus(Synthetic.Bump(Length, 3 * group));
            return $"{Labels[group]},{string.Join(',', values.Select(value => ForeignFormat.Text(value)))}";
        }

        string header = $"<b>arm</b>,{string.Join(',', Enumerable.Range(1, Length))}";
        string file = Write("awkward.csv", $"{header}\n{Sample.Lines(20, Row)}");
        string[] flags = ["--formula", "`<b>arm</b>`", "--draws", "200", "--y-label", "</text><script>x</script>"];
        return Succeed("out", ["fit", file, .. flags]);
    }
}
