using System.IO.Compression;
using System.Text;

namespace MarkovGrove.Bench;

/// <summary>Damages one file of a small genome study at a time, and reads every region.</summary>
/// <param name="fixtures">The tests' folder of files that pyBigWig, bgzip and tabix wrote.</param>
/// <param name="folder">A scratch folder.</param>
internal sealed class GenomeFuzzer(string fixtures, string folder)
{
    public static readonly string[] Targets = ["bed", "vcf", "bgzip", "tbi", "csi", "bigwig", "uncompressed bigwig"];

    private const string Regions = "track name=a\nchr1\t0\t12\tfirst\t0\t+\nchr1 7990 8010\nchr1\t50000\t50008\t.\n";
    private const string Variants = """
        ##fileformat=VCFv4.3
        ##contig=<ID=chr1,length=100000>
        #CHROM POS ID REF ALT QUAL FILTER INFO FORMAT b a
        chr1 3 rs1 A G . PASS . GT:DS 0|1:0.9 ./.:.
        chr1 9 . A C,T . . AF=1 GT:DS 1/2:1,1 0:0,0
        chr1 8000 rs1 AT * . q10 . GT 0/1 1
        chr2 1 rs3 A G . . . DS 2 0.5

        """;

    private static readonly byte[] Track = PlainBigWig.Of("chr1", length: 100_000, [1, 0, 2.5f, 4, 1]);

    public FuzzTally Run(string target, int runs, long seed)
    {
        string study = Path.Combine(folder, $"fuzz-{target}");
        Dictionary<string, byte[]> files = FilesFor(target, out string damaged);
        Directory.CreateDirectory(Path.Combine(study, "tracks"));
        foreach ((string name, byte[] bytes) in files)
        {
            File.WriteAllBytes(Path.Combine(study, name), bytes);
        }

        (string, Func<double[]>) Attempt(int run)
        {
            var random = new RandomStream(seed, target, run);
            byte[] bytes = target is "bed" or "vcf"
                ? Utf8(Damage.Text(Encoding.UTF8.GetString(files[damaged]), random))
                : Damage.Bytes(files[damaged], random);
            File.WriteAllBytes(Path.Combine(study, damaged), bytes);
            var options = new GenomeOptions
            {
                Candidates = Path.Combine(study, "variants"),
                Window = 9000,
                Bin = 1 + random.Below(2),
                ScaleByTotal = random.Below(2) == 0,
            };
            return (target, () => NumbersIn(study, options));
        }

        return FuzzTally.Of(runs, Attempt);
    }

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    /// <summary>Every value and dosage. A missing call is NaN by design, and is left out.</summary>
    private static double[] NumbersIn(string study, GenomeOptions options)
    {
        string tracks = Path.Combine(study, "tracks");
        using GenomeStudy genome = GenomeStudy.Open(tracks, Path.Combine(study, "regions"), "candidate", options);
        var numbers = new List<double>();
        foreach (RegionData region in genome.Regions().Select(region => region.Load()))
        {
            numbers.AddRange(region.Curves.Values.Data);
            numbers.AddRange(region.Candidates!.SelectMany(one => one.Values).Where(value => !double.IsNaN(value)));
        }

        return [.. numbers];
    }

    /// <summary>The study's valid files by their names, and which of them is to be damaged.</summary>
    private Dictionary<string, byte[]> FilesFor(string target, out string damaged)
    {
        var files = new Dictionary<string, byte[]>
        {
            ["regions"] = Utf8(Regions),
            ["variants"] = target is "bgzip" or "tbi" or "csi"
                ? File.ReadAllBytes(Path.Combine(fixtures, "indexed.vcf.gz"))
                : Utf8(Variants.Replace(' ', '\t')),
            ["tracks/a.bw"] = target == "bigwig" ? File.ReadAllBytes(Path.Combine(fixtures, "small.bw")) : Track,
            ["tracks/b.bw"] = Track,
        };
        damaged = target switch
        {
            "bed" => "regions",
            "vcf" or "bgzip" => "variants",
            "tbi" or "csi" => $"variants.{target}",
            _ => "tracks/a.bw",
        };
        if (!files.ContainsKey(damaged))
        {
            files[damaged] = UnpackedIndex(target);
        }

        return files;
    }

    /// <summary>Damage to a packed index would never get past its checksum.</summary>
    private byte[] UnpackedIndex(string ending)
    {
        string path = Path.Combine(fixtures, $"indexed.vcf.gz.{ending}");
        using var packed = new GZipStream(File.OpenRead(path), CompressionMode.Decompress);
        using var unpacked = new MemoryStream();
        packed.CopyTo(unpacked);
        return unpacked.ToArray();
    }
}
