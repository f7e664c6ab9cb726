using MarkovGrove.Bench;

namespace MarkovGrove.Tests;

/// <summary>The reader against files that pyBigWig wrote, by the formulas in the fixtures' make.py.</summary>
public sealed class BigWigTests : Sandbox
{
    private const int Bases = 50_000;

    private static string Kinds => Places.Fixture("genome/kinds.bw");

    [Theory]
    [InlineData("graph")]
    [InlineData("variable")]
    [InlineData("fixed")]
    public void EveryKindOfBlockIsReadFromAnyBaseAndInAnyBins(string chromosome)
    {
        double[] written = [.. Enumerable.Range(0, Bases).Select(at => Written(chromosome, at))];
        BigWigFile track = BigWigFile.Open(Kinds);
        Assert.Equal(written, Read(track, chromosome, start: 0, Bases));

        var random = new RandomStream(1, chromosome);
        for (int run = 0; run < 200; run++)
        {
            int bin = 1 + random.Below(30);
            int points = 1 + random.Below(300);
            int start = random.Below(Bases - (bin * points));
            IEnumerable<double> sums = written.Skip(start).Chunk(bin).Take(points).Select(own => own.Sum());
            Assert.Equal(sums, Read(track, chromosome, start, points, bin));
        }
    }

    [Fact]
    public void ThreadsMayShareATrack()
    {
        BigWigFile track = BigWigFile.Open(Kinds);
        Parallel.For(0, 400, run =>
        {
            int start = run * 7919 % Bases;
            IEnumerable<double> written = Enumerable.Range(start, 50).Select(at => Written("fixed", at));
            Assert.Equal(written, Read(track, "fixed", start, points: 50));
        });
    }

    [Fact]
    public void AnIndexOfSeveralLevelsFindsEachChromosome()
    {
        BigWigFile track = BigWigFile.Open(Places.Fixture("genome/deep.bw"));
        Assert.Equal(300, track.ReadChromosomes().Count);
        Assert.All([1, 63, 64, 65, 256, 299], number =>
            Assert.Equal([0, number + 1, number + 1, 0], Read(track, $"c{number}", number - 1, points: 4))
        );
        Assert.Equal(300 * 301, track.Total(CancellationToken.None));
    }

    [Fact]
    public void NaNAndATrackWithoutEntriesAreZero()
    {
        BigWigFile track = BigWigFile.Open(Kinds);
        Assert.Equal([0, 1, 0, 3, 0], Read(track, "gaps", start: 9, points: 5));

        double Total(string chromosome) => Enumerable.Range(0, Bases).Sum(at => Written(chromosome, at));
        Assert.Equal(Total("graph") + Total("variable") + Total("fixed") + 4, track.Total(CancellationToken.None));
        Assert.Equal([0, 0, 0], Read(BigWigFile.Open(Places.Fixture("genome/empty.bw")), "chr1", start: 5, points: 3));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AnUncompressedTrackIsReadInEitherByteOrder(bool isBigEndian)
    {
        BigWigFile track = BigWigFile.Open(Write("a.bw", PlainBigWig.Of("chr1", 90, [1.5f, -2, 7], isBigEndian)));
        Assert.Equal(new TrackChromosome("chr1", Id: 0, Length: 90), Assert.Single(track.ReadChromosomes()));
        Assert.Equal([-2, 7, 0], Read(track, "chr1", start: 1, points: 3));
        Assert.Equal(6.5, track.Total(CancellationToken.None));
    }

    [Fact]
    public void ACutDamagedOrChangedTrackIsRefused()
    {
        byte[] whole = File.ReadAllBytes(Kinds);
        string Fault(byte[] bytes) =>
            Check.Refused(() => Read(BigWigFile.Open(Write("a.bw", bytes)), "graph", 0, Bases));
        Check.Mentions(Fault(whole[..(whole.Length / 2)]), "cut short");
        Check.Mentions(Fault([.. whole[..1000], .. new byte[200], .. whole[1200..]]), "damaged at byte");
        Check.Mentions(Fault([.. "chr1\t0\t5\t2.5\n"u8]), "not a bigWig", "bedGraphToBigWig");

        BigWigFile track = BigWigFile.Open(Write("b.bw", whole));
        Write("b.bw", whole[..^1]);
        Check.Mentions(Check.Refused(track.ReadChromosomes), "changed while it was read");
    }

    private static double Written(string chromosome, int at) =>
        chromosome switch
        {
            "graph" when at is >= 5 and < 30_005 && (at - 5) % 10 <= (at - 5) / 10 % 4 => ((at - 5) / 10 % 7) - 2.5,
            "variable" when at is >= 3 and < 36_003 && (at - 3) % 8 < 3 => 1 + ((at - 3) / 8 % 5),
            "fixed" when at is >= 100 and < 45_100 && at % 5 < 2 => 0.25 * ((at - 100) / 5 % 9),
            _ => 0,
        };

    private static double[] Read(BigWigFile track, string chromosome, int start, int points, int bin = 1)
    {
        double[] sums = new double[points];
        track.AddTo(track.ReadChromosomes().Single(own => own.Name == chromosome).Id, start, bin, sums);
        return sums;
    }
}
