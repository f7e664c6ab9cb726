using System.Globalization;

namespace MarkovGrove.Bench;

/// <summary>
/// Regions of 1,024 bases on a genome like the human one, whose results are drawn at random. One in fifty has a real
/// effect, and one in twenty of the rest is significant by chance.
/// </summary>
internal sealed class MadeUpRegions(int count, ScanIdentity identity) : IScanInput
{
    public const int Candidates = 24;

    private const int Points = 1024;
    private const int Chromosomes = 24;
    private const int Contigs = 200;
    private const double SmallestCounted = 1e-4;

    public IEnumerable<string> Names =>
        Enumerable.Range(0, count).Where(place => place % identity.Shards == identity.Shard - 1).Select(NameOf);

    public IReadOnlyList<string> Warnings => [];

    /// <summary>Each fails at once, and <see cref="Recorded"/> puts a result in its place.</summary>
    public IEnumerable<ScanRegion> Deferred(IEnumerable<string> names) =>
        names.Select(name => new ScanRegion(name, () => throw new InputException("It has no data.")));

    public RegionRecord Recorded(RegionResult result) => new RegionRecord(MakeUp(result.Name), File: "", Digest: "");

    public bool HasChanged(RegionRecord done) => false;

    private static string NameOf(int place) => $"peak{place}";

    private static RegionResult MakeUp(string name)
    {
        int place = int.Parse(name["peak".Length..], CultureInfo.InvariantCulture);
        var random = new RandomStream(Settings.Seed, "made-up region", place);
        GenomicRange range = RangeOf(random);
        double pValue = random.Below(50) == 0 ? Math.Pow(10, -2 - (2 * random.Gamma(1))) : random.Uniform();
        ScanRow[] rows = [.. Enumerable.Range(0, Candidates).Select(c => RowOf(name, range, c, pValue, random))];
        ScanRow[] findings = [.. rows.Where(row => row.PValue <= TermTest.Level)];
        Stretch[] stretches = [.. findings.Select(row => StretchOf(row, range))];
        return new RegionResult(name, hasCandidates: true, rows, warnings: [], stretches)
        {
            Range = range,
            Effects = [.. findings.Take(1).Select(row => EffectOf(row, random))],
        };
    }

    private static GenomicRange RangeOf(RandomStream random)
    {
        int number = 1 + random.Below(Chromosomes);
        (string chromosome, int length) =
            random.Below(Contigs) == 0
                ? ($"chrUn_{random.Below(Contigs)}", 200_000)
                : (
                    number switch
                    {
                        23 => "chrX",
                        24 => "chrY",
                        _ => $"chr{number}",
                    },
                    250_000_000 - (8_500_000 * number)
                );
        long start = random.Below(length);
        return new GenomicRange(chromosome, start, start + Points);
    }

    /// <summary>The first candidate is the best, and the next two are linked to it.</summary>
    private static ScanRow RowOf(string region, GenomicRange range, int candidate, double best, RandomStream random)
    {
        double linked = Math.Max(FittedTail.Floor, Math.Min(1, best * Math.Pow(3, candidate)));
        double pValue = candidate < 3 ? linked : Math.Max(linked, 0.5 + (random.Uniform() / 2));
        return new ScanRow
        {
            Region = region,
            Term = $"rs{random.Below(100_000_000)}",
            LogBayesFactor = -Math.Log(pValue) - random.Uniform(),
            Pjap = random.Uniform(),
            PValue = pValue,
            IsExtrapolated = pValue < SmallestCounted,
            HasRegionPrior = pValue > TermTest.Level,
            Position = range.Start + 1 + random.Below(Points),
            Allele = "G",
        };
    }

    private static Stretch StretchOf(ScanRow row, GenomicRange range) =>
        new Stretch(
            row.Term,
            $"num({row.Term})",
            From: range.Start + 449,
            To: range.Start + 576,
            StretchKind.Level,
            Size: row.LogBayesFactor!.Value / 50,
            RelativeSize: row.LogBayesFactor.Value / 20,
            row.PValue!.Value,
            IsPossibleArtefact: false
        );

    private static ScanEffect EffectOf(ScanRow row, RandomStream random) =>
        new ScanEffect(row.Term, $"num({row.Term})", [.. Enumerable.Range(0, Points).Select(_ => random.Normal())]);
}
