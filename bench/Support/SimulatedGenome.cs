namespace MarkovGrove.Bench;

/// <summary>A simulated study as bigWig, BED and VCF files, written by pyBigWig.</summary>
internal sealed record SimulatedGenome(string Folder)
{
    public string Regions => Path.Combine(Folder, "regions.bed");

    public static bool HasEffect(string region) => region.StartsWith("real", StringComparison.Ordinal);

    /// <summary>Writes one; null if pyBigWig is not installed.</summary>
    public static SimulatedGenome? Write(int regions, int bases, int variants, double shareWithEffect)
    {
        string folder = Scratch.At($"genome-{regions}-{shareWithEffect}");
        object[] arguments = [folder, regions, bases, variants, shareWithEffect, Settings.Seed];
        return Peers.Python("write_genome.py", arguments) is null ? null : new SimulatedGenome(folder);
    }

    /// <summary>The start of a command to scan the regions of a BED file.</summary>
    public string[] Scan(string regions) =>
        [
            "scan",
            Path.Combine(Folder, "tracks"),
            .. new[] { "--regions", regions, "--formula", "candidate", "--restart" },
            .. new[] { "--candidates", Path.Combine(Folder, "variants.vcf.gz"), "--window", "2000" },
        ];
}
