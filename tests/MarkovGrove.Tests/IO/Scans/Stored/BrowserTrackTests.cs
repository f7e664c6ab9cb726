using System.Globalization;
using MarkovGrove.Reporting;

namespace MarkovGrove.Tests;

public sealed class BrowserTrackTests : Sandbox
{
    private const int People = 30;
    private const int Points = 64;

    [Theory]
    [InlineData(1, 1000, 1064, 1016, 1032)]
    [InlineData(10, 1000, 1640, 1160, 1320)]
    [InlineData(10, 0, 633, 480, 633)]
    public void APlantedEffectComesOutAtItsBases(int bin, long start, long end, long from, long to)
    {
        var range = new GenomicRange("chr2", start, end) { Bin = bin };
        ScanRegion region = Planted("peak", range, groups: 2, new Bases(from, to));
        var options = new AnovaOptions { Wavelet = Wavelet.Db1, Permutations = 199 };
        Results scan = new GivenScan([region], "group") { Options = options }.Into(At("out"));

        Line[] stretches = [.. Lines("out/hits.bed").Where(line => line.Value.Contains("level(+"))];
        Assert.Equal((from, to), (stretches.Min(line => line.Start), stretches.Max(line => line.End)));
        Assert.Equal(to - from, stretches.Sum(line => line.End - line.Start));
        Dictionary<string, string>[] rows = [.. scan.Rows("stretches.csv").Where(row => row["kind"] == "level")];
        Assert.Equal(("chr2", $"{from + 1}", $"{to}"), (rows[0]["chromosome"], rows[0]["from"], rows[^1]["last_base"]));

        Line[] effect = Lines("out/effects.bedGraph");
        Assert.Equal([start, .. effect.Select(line => line.End)], [.. effect.Select(line => line.Start), end]);
        Assert.All(effect, line => Assert.Equal(line.Start >= from && line.End <= to ? 3 : 0, line.Number, 0.5));
    }

    [Fact]
    public void AStretchAcrossTheEndsIsTwoLines()
    {
        var range = new GenomicRange("chrM", 1000, 1640) { Bin = 10 };
        RegionResult whole = GivenScan.Result("loop", range, pValue: 0.001);
        Stretch crossing = whole.Stretches[0] with { From = 1601, To = 1021 };
        var region = new RegionResult("loop", hasCandidates: true, [.. whole.Rows], warnings: [], [crossing])
        {
            Range = range,
            Effects = whole.Effects,
        };

        GivenScan.Of([region]).Into(At("out"));

        Assert.Equal([(1000, 1030), (1600, 1640)], Lines("out/hits.bed").Select(line => (line.Start, line.End)));
        Check.Mentions(StretchText.Brief(crossing, range), "chrM:1601-1640 and chrM:1001-1030, across the ends");
    }

    [Fact]
    public void EachContrastHasAFileWhichGoesWithItsScan()
    {
        var range = new GenomicRange("chr2", 0, Points);
        var options = new AnovaOptions { Permutations = 99 };
        GivenScan With(int groups) =>
            new([Planted("peak", range, groups, new Bases(16, 32))], "group") { Options = options, Restart = true };

        With(groups: 3).Into(At("out"));
        BrowserTrack[] effects = [.. ResultFolder.OpenScan(At("out")).Tracks.Where(track => track.Term == "group")];
        double HeightOf(BrowserTrack track) => Math.Round(Lines($"out/{track.File}")[24].Number);
        Assert.Equal(
            ["effects-1.bedGraph 1 - 0 3", "effects-2.bedGraph 2 - 0 6", "effects-3.bedGraph 2 - 1 3"],
            effects.Select(track => $"{track.File} {track.Contrast} {HeightOf(track)}")
        );

        With(groups: 2).Into(At("out"));
        Assert.Equal([At("out/effects.bedGraph")], Directory.GetFiles(At("out"), "*.bedGraph"));
        (With(groups: 2) with { Shard = new ScanShard(1, 2) }).Into(At("out"));
        Assert.Empty(Directory.GetFiles(At("out"), "*.bed*"));
    }

    [Fact]
    public void OverlappingHitsAreSortedAndTheStrongerWinsEachBase()
    {
        var random = new RandomStream(1, "overlaps");
        RegionResult Region(int number)
        {
            int start = random.Below(400);
            var range = new GenomicRange(number % 2 == 0 ? "chr10" : "chr9", start, start + 5 + random.Below(60))
            {
                Bin = 1 + random.Below(7),
            };
            double pValue =
                number % 3 == 0 ? 0.049
                : number % 5 == 0 ? 0.9
                : 1e-3 * random.Uniform();
            return GivenScan.Result($"r{number}", range, pValue, effect: number + 1);
        }

        RegionResult[] regions = [.. Enumerable.Range(0, 60).Select(Region)];
        GivenScan.Of(regions).Into(At("out"));

        RegionResult[] hits = [.. regions.Where(hit => hit.Rows[0].PValue < 0.01).OrderBy(hit => hit.Rows[0].PValue)];
        Line LineOf(RegionResult hit) => new(hit.Range!.Chromosome, hit.Range.Start, hit.Range.End, "");
        Assert.Equal(Sorted(hits.Select(LineOf)), Lines("out/hits.bed").Select(line => line with { Value = "" }));

        IEnumerable<Line> strongest = hits.SelectMany(hit =>
                EachBase(LineOf(hit) with { Value = $"{hit.Effects[0].Mean[0]}" })
            )
            .DistinctBy(line => (line.Chromosome, line.Start));
        Assert.Equal(Sorted(strongest), Lines("out/effects.bedGraph").SelectMany(EachBase));
    }

    [Fact]
    public void UsersTextStaysOneHarmlessWord()
    {
        string name = "=cmd <b>\"é\"\t#1\n" + new string('x', 300);
        GivenScan.Of([GivenScan.Result(name, new GenomicRange("HLA-A*01:01", 0, 8), pValue: 1e-3)]).Into(At("out"));
        string[] cells = Assert.Single(File.ReadAllLines(At("out/hits.bed"))[1..]).Split('\t');
        Assert.Equal(["HLA-A*01:01", "0", "8", cells[3], "300", "."], cells);
        Assert.StartsWith("%3Dcmd_%3Cb%3E%22%C3%A9%22%09%231%0Axx", cells[3], StringComparison.Ordinal);
        Assert.Matches("^[!-~]{1,255}$", cells[3]);
    }

    [Fact]
    public void WithNoHitsTheTracksAreEmpty()
    {
        GivenScan.Of([GivenScan.Result("null", new GenomicRange("1", 0, 8), pValue: 0.5)]).Into(At("out"));
        Assert.Empty(Lines("out/hits.bed"));
        Assert.Empty(Lines("out/effects.bedGraph"));
    }

    [Fact]
    public void AFileInTheWayOfATrackIsRefusedBeforeAnyRegionIsDone()
    {
        Write("out/hits.bed", "mine");
        GivenScan scan = GivenScan.Of([GivenScan.Result("a", new GenomicRange("1", 0, 8), pValue: 0.01)]);
        Check.Mentions(Check.Refused(() => scan.Into(At("out"))), "hits.bed that mgrove did not write");
        Assert.Equal("mine", File.ReadAllText(At("out/hits.bed")));
        Assert.DoesNotContain("\"region\"", File.ReadAllText(At($"out/{ScanJournal.FileName}")));
    }

    /// <summary>A region in which each group lies 3 above the one before, at some bases.</summary>
    private static ScanRegion Planted(string name, GenomicRange range, int groups, Bases bases)
    {
        var random = new RandomStream(1, name);
        double[] locations = [.. Enumerable.Range(0, Points).Select(point => range.Start + 1.0 + (point * range.Bin))];
        var values = new Matrix(People, Points);
        for (int person = 0; person < People; person++)
        {
            for (int point = 0; point < Points; point++)
            {
                bool isInside = locations[point] > bases.Start && locations[point] <= bases.End;
                values[person, point] = (0.3 * random.Normal()) + (isInside ? 3 * (person % groups) : 0);
            }
        }

        var curves = new CurveSet(values, locations, [.. Enumerable.Range(0, People).Select(person => $"p{person}")]);
        DesignTable table = Synthetic.Table(People, ("group", person => person % groups));
        return new ScanRegion(name, () => new RegionData(curves, table)) { Range = range };
    }

    private static IEnumerable<Line> Sorted(IEnumerable<Line> lines) =>
        lines.OrderBy(line => line.Chromosome, StringComparer.Ordinal).ThenBy(line => (line.Start, line.End));

    private static IEnumerable<Line> EachBase(Line line) =>
        Enumerable
            .Range((int)line.Start, (int)(line.End - line.Start))
            .Select(at => line with { Start = at, End = at + 1 });

    private Line[] Lines(string file)
    {
        static long Whole(string cell) => long.Parse(cell, CultureInfo.InvariantCulture);
        string[] lines = File.ReadAllLines(At(file));
        Assert.StartsWith("#track ", lines[0], StringComparison.Ordinal);
        IEnumerable<string[]> rows = lines[1..].Select(line => line.Split('\t'));
        return [.. rows.Select(cells => new Line(cells[0], Whole(cells[1]), Whole(cells[2]), cells[3]))];
    }

    private sealed record Line(string Chromosome, long Start, long End, string Value)
    {
        public double Number => double.Parse(Value, CultureInfo.InvariantCulture);

        public override string ToString() => $"{Chromosome} {Start} {End} {Value}";
    }
}
