using System.IO.Compression;
using System.Text;
using MarkovGrove.Bench;

namespace MarkovGrove.Tests;

/// <summary>The candidates of a region at bases 101 to 110, for the samples a, b and c.</summary>
public sealed class VcfTests : Sandbox
{
    private const string Header = "##fileformat=VCFv4.2\n#CHROM POS ID REF ALT QUAL FILTER INFO FORMAT c other a b\n";
    private const double Missing = double.NaN;

    public VcfTests()
    {
        Write("a.bed", "chr1\t100\t110\tpeak\n");
        foreach (char sample in "abc")
        {
            Write($"tracks/{sample}.bw", PlainBigWig.Of("chr1", length: 1000, [1]));
        }
    }

    [Theory]
    [InlineData("GT 1/1 0/1 0|0 1|0", 0, 1, 2)]
    [InlineData("GT:DP:DS 1/1:9:1.75 . 0/0:3:0.25 0/1:2:.", 0.25, 1, 1.75)]
    [InlineData("DS 2 . . 0.5", Missing, 0.5, 2)]
    [InlineData("GT:DS 0/1 . ./.:0.3 ./1", 0.3, Missing, 1)]
    [InlineData("GT:DS 1:0.9 . 0 0/0/1/1", 0, 1, 1.8)]
    public void ADosageIsDsOrElseTheCountInGt(string cells, double a, double b, double c) =>
        Assert.Equal([a, b, c], Assert.Single(Candidates($"chr1 105 rs1 A G . . . {cells}")).Values);

    [Fact]
    public void EachAlternativeAlleleIsACandidate()
    {
        Candidate[] found = Candidates(
            "chr1 103 rs1 A G,T,* . . . GT 2/3 . 0/1 1/2\nchr1 104 . C A,G . . . DS 0,2 . 0.5,0 1,1"
        );
        Assert.Equal(["rs1:G", "rs1:T", "chr1:104:C:A", "chr1:104:C:G"], found.Select(one => one.Name));
        Assert.Equal(
            [
                [1, 1, 0],
                [0, 1, 1],
                [0.5, 1, 0],
                [0, 1, 2],
            ],
            found.Select(one => one.Values.ToArray())
        );
        Assert.True(found[1] is { Position: 103, Allele: "T" });
    }

    [Theory]
    [InlineData(0, 101, 110)]
    [InlineData(5, 96, 115)]
    public void TheWindowCountsFromOneAndHoldsBothEnds(int window, int first, int last)
    {
        string lines = Sample.Lines(40, i => $"chr1 {90 + i} rs{i} A G . . . GT 0/1 . 0/0 1/1");
        IEnumerable<long?> positions = Candidates(lines, new GenomeOptions { Window = window })
            .Select(one => one.Position);
        Assert.Equal(Enumerable.Range(first, last - first + 1).Select(position => (long?)position), positions);
    }

    [Fact]
    public void FrequencyIsJudgedAmongTheCalledSamplesThatAreUsed()
    {
        const string Lines = """
            chr1 101 elsewhere A G . . . GT 0/0 1/1 0/0 0/0
            chr1 102 sixth A G . . . GT 1/1 0/0 1/1 0/1
            chr1 103 quarter A G . . . GT 0/1 0/0 0/0 ./.
            chr1 104 failed A G . LowQual . GT 0/1 0/0 0/0 1/1
            """;
        IEnumerable<string> Names(GenomeOptions options) => Candidates(Lines, options).Select(one => one.Name);
        Assert.Equal(["sixth", "quarter"], Names(new GenomeOptions()));
        Assert.Equal(["quarter", "failed"], Names(new GenomeOptions { MinMaf = 0.25, KeepFiltered = true }));
    }

    [Theory]
    [InlineData("1 105 . A G . . . GT 0/1 . 0/0 1/1", "a.bed is called '1' here")]
    [InlineData("chr2 105 . A G . . . GT 0/1 . 0/0 1/1", "No variant is on a chromosome")]
    [InlineData("chr1 900 . A G . . . DS 0 . 1 2\nchr1 105 . A G . . . DS 0 . 1 2", "chr1:105 comes after chr1:900")]
    [InlineData("chr1 105 . A G . . . GT 0/1 . 0/0", "may be cut short")]
    [InlineData("chr1 105 . A G . . . GT 0/1 . 0/2 1/1", "At chr1:105 the sample 'a' has the genotype '0/2'")]
    [InlineData("chr1 105 . A G . . . DS 0 . 1 -1", "the sample 'b' has the dosage '-1'")]
    [InlineData("chr1 105 . A G . . . PL 0 . 1 1", "neither DS nor GT")]
    public void AFaultIsNamedWithItsPlace(string lines, string fault) =>
        Check.Mentions(Check.Refused(() => Candidates(lines)), "a.vcf", fault);

    [Fact]
    public void ATrackWithoutASampleIsRefused()
    {
        File.Copy(At("tracks/a.bw"), At("tracks/d.bw"));
        string error = Check.Refused(() => Candidates("chr1 105 . A G . . . DS 0 . 1 2"));
        Check.Mentions(error, "a.vcf", "no sample 'd'");
    }

    [Theory]
    [InlineData("plain")]
    [InlineData("gzip")]
    [InlineData("bgzip")]
    [InlineData(".tbi")]
    [InlineData(".csi")]
    public void AnyWindowMayFollowAnyOther(string form)
    {
        string path = Saved(form);
        using SeekableLines lines = SeekableLines.Open(path);
        VcfHeader header = VcfHeader.Read(lines);
        VcfMap? indexed = VcfIndex.Of(path, lines, header);
        VcfMap map = indexed ?? VcfSurvey.Of(lines, header);
        Assert.Equal(form.StartsWith('.'), indexed is not null);
        Assert.Equal(["chr2", "chr10", "chr1"], map.Chromosomes);

        var cursor = new VariantCursor(lines, header, map, new VariantParser(header, [0, 1], new GenomeOptions()));
        var random = new RandomStream(1, form);
        for (int run = 0; run < 300; run++)
        {
            var first = new VcfPlace(random.Below(3), 1000 * random.Below(100));
            VcfPlace last = first with { Position = first.Position + (1000 * random.Below(30)) };
            IEnumerable<VcfPlace> expected = Enumerable
                .Range(0, 15)
                .Select(line => first with { Position = 1000 + (7000 * line) })
                .Where(place => place.Position >= first.Position && place.Position <= last.Position);
            Assert.Equal(expected, cursor.Between(first, last)!.Select(variant => variant.Place));
        }
    }

    [Fact]
    public void AStaleIndexOrACutArchiveIsRefused()
    {
        string path = Saved("bgzip");
        File.Copy(Path.Combine(Places.Root, "examples", "genome", "variants.vcf.gz.tbi"), path + ".tbi");
        using (SeekableLines lines = SeekableLines.Open(path))
        {
            Check.Mentions(Check.Refused(() => VcfIndex.Of(path, lines, VcfHeader.Read(lines))!), "stale", "tabix");
        }

        string cut = Write("cut.vcf.gz", File.ReadAllBytes(path)[..^WholeGzipStream.BgzipEnd.Length]);
        Check.Mentions(Check.Refused(() => SeekableLines.Open(cut)), "cut");
    }

    /// <summary>The file that bgzip and tabix made, with one of its indices or packed otherwise.</summary>
    private string Saved(string form)
    {
        string fixture = Places.Fixture("genome/indexed.vcf.gz");
        using var unpacked = new StreamReader(new GZipStream(File.OpenRead(fixture), CompressionMode.Decompress));
        string text = unpacked.ReadToEnd();
        string path = form == "plain" ? Write("a.vcf", text) : Write("a.vcf.gz", File.ReadAllBytes(fixture));
        if (form == "gzip")
        {
            using var gzip = new GZipStream(File.Create(path), CompressionLevel.Fastest);
            gzip.Write(Encoding.UTF8.GetBytes(text));
        }
        else if (form.StartsWith('.'))
        {
            File.Copy(fixture + form, path + form);
        }

        return path;
    }

    private Candidate[] Candidates(string lines, GenomeOptions? options = null)
    {
        string path = Write("a.vcf", $"{Header}{lines}\n".Replace(' ', '\t'));
        GenomeOptions given = (options ?? new GenomeOptions()) with
        {
            Candidates = path,
            Window = options?.Window ?? 0,
        };
        using GenomeStudy study = GenomeStudy.Open(At("tracks"), At("a.bed"), "candidate", given);
        return [.. study.Read("peak").Candidates!];
    }
}
