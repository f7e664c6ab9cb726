using MarkovGrove.Bench;

namespace MarkovGrove.Tests;

/// <summary>How tracks become a region's curves.</summary>
public sealed class GenomeStudyTests : Sandbox
{
    private static readonly float[] Ramp = [.. Enumerable.Range(1, 20).Select(value => (float)value)];

    public GenomeStudyTests()
    {
        Write("tracks/s10.bw", PlainBigWig.Of("chr1", length: 100, Ramp));
        Write("tracks/s2.bigWig", PlainBigWig.Of("chr1", length: 100, Array.ConvertAll(Ramp, value => 3 * value)));
        Write("tracks/notes.txt", "Not a track.");
    }

    [Fact]
    public void ABedStartCountsFromZeroAndALocationFromOne()
    {
        CurveSet curves = Curves("chr1 17 22");
        Assert.Equal([18, 19, 20, 21, 22], curves.Locations);
        Assert.Equal([54, 57, 60, 0, 0, 18, 19, 20, 0, 0], curves.Values.Data);
    }

    [Fact]
    public void ValuesAreBinnedAndThenScaledByTheWholeTrack()
    {
        CurveSet curves = Curves("chr1 2 11", new GenomeOptions { Bin = 2, ScaleByTotal = true });
        Assert.Equal([3, 5, 7, 9], curves.Locations);
        Check.Close([14, 22, 30, 38, 14, 22, 30, 38], curves.Values.Data, 1e-12);
    }

    [Theory]
    [InlineData("17 0 10", "a.bed ('17'); 's2.bigWig' has 'chr1'")]
    [InlineData("1 0 10", "a.bed is called 'chr1' here")]
    [InlineData("chr1 90 101", "beyond the 100 bases of 'chr1'")]
    [InlineData("chr1 0 3", "has 3 bases")]
    public void ARegionThatIsNotOnTheTracksIsRefused(string line, string fault) =>
        Check.Mentions(Check.Refused(() => Curves(line)), fault);

    [Theory]
    [InlineData("chr1", 99, "one assembly")]
    [InlineData("chr2", 100, "'chr1' is not in 's3.bw'")]
    public void ATrackOfOtherChromosomesIsNamed(string chromosome, int length, string fault)
    {
        Write("tracks/s3.bw", PlainBigWig.Of(chromosome, length, Ramp));
        Check.Mentions(Check.Refused(() => Curves("chr1 0 10")), "s3.bw", fault);
    }

    private CurveSet Curves(string line, GenomeOptions? options = null)
    {
        using GenomeStudy study = GenomeStudy.Open(At("tracks"), Write("a.bed", $"{line} peak\n"), "1", options);
        return study.Read("peak").Curves;
    }
}
