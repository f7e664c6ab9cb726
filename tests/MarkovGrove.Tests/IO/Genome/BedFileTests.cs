namespace MarkovGrove.Tests;

public sealed class BedFileTests : Sandbox
{
    [Theory]
    [InlineData("chr2\t100000\t100064\ta\nchr10\t5\t9\tb\n")]
    [InlineData("chr10 5 9 b\r\n\r\nchr2  100000  100064  a")]
    [InlineData("\uFEFFbrowser hide all\ntrack name=x\n# peaks\nchr2\t100000\t100064\ta\t0\t-\nchr10\t5\t9\tb\t0\t+\n")]
    [InlineData("\"chr\"\t\"start\"\t\"end\"\t\"name\"\n\"chr2\"\t1e+05\t100064\t\"a\"\n\"chr10\"\t5\t9\t\"b\"\n")]
    [InlineData("chrom\tchromStart\tchromEnd\tname\nchr2\t100000.0\t100064.0\ta\nchr10\t5.0\t9.0\tb\n")]
    public void AFileIsTheSameHoweverItWasSaved(string text)
    {
        BedRegion[] regions =
        [
            new BedRegion("a", new GenomicRange("chr2", 100_000, 100_064)),
            new BedRegion("b", new GenomicRange("chr10", 5, 9)),
        ];
        Assert.Equal(regions, Read(text).Regions);
    }

    [Fact]
    public void EachRegionGetsANameOfItsOwn()
    {
        BedFile bed = Read("1\t40\t50\tgene\n1\t0\t10\t.\n1\t20\t30\tgene\n1\t0\t10\n");
        Assert.Equal(["1:1-10", "gene@1:21-30", "gene@1:41-50"], bed.Regions.Select(region => region.Name));
        Check.Mentions(string.Join(' ', bed.Warnings), "1 repeat", "share a name");
    }

    [Theory]
    [InlineData("chr1\t0\t9\nchr1\t1.02E+07\t10200064\n", "line 2 the start is '1.02E+07'")]
    [InlineData("chr1\t0\t100.000\n", "line 1 the end is '100.000'")]
    [InlineData("chr1\t-5\t9\n", "the start is '-5'")]
    [InlineData("chr1\t9\t5\n", "before its start")]
    [InlineData("chr1\t0\t4294967296\n", "from 0 to 4294967295")]
    [InlineData("chr1,0,9\n", "parted by tabs")]
    [InlineData("# nothing\n", "no regions")]
    public void AFaultIsNamedWithItsPlace(string text, string fault) =>
        Check.Mentions(Check.Refused(() => Read(text)), "a.bed", fault);

    private BedFile Read(string text) =>
        BedFile.Read(Write("a.bed", text), bin: 1, encoding: null, CancellationToken.None);
}
