namespace MarkovGrove.Tests;

public sealed class SignalRegionTests
{
    private const int People = 20;
    private const int Length = 16;

    private static readonly string[] Names = ["x", "y", "z"];
    private static readonly DesignTable Groups = Synthetic.Table(People, ("group", i => i % 2));

    [Theory]
    [InlineData(Variances.Unequal)]
    [InlineData(Variances.Equal)]
    public void TheBestOfSeveralCandidatesHoldsItsLevel(Variances variances)
    {
        const int Regions = 200;
        RegionData Load(int r) => RegionData.OfSignals(Signals(r, _ => 0), Candidates(r));
        var options = new AnovaOptions { Variances = variances, Permutations = 99 };
        double[] best =
        [
            .. Scan(Regions, Load, "candidate", options).Select(r => r.Rows.Min(row => row.PValue!.Value)),
        ];

        foreach (double level in (double[])[0.05, 0.2, 0.5])
        {
            double error = 3 * Math.Sqrt(Regions * level * (1 - level));
            Assert.InRange(
                best.Count(p => p <= level),
                Math.Max(1, (Regions * level) - error),
                (Regions * level) + error
            );
        }
    }

    [Theory]
    [InlineData(Variances.Unequal)]
    [InlineData(Variances.Equal)]
    public void AnEffectInOneSignalIsFoundAndNamed(Variances variances)
    {
        Candidate[] candidates = [.. Candidates(0), new("constant", new double[People])];
        SignalSet signals = Signals(0, person => 4 * candidates[1].Values[person]);
        var options = new AnovaOptions { Variances = variances, Permutations = 999 };
        RegionResult region = Scan(1, _ => RegionData.OfSignals(signals, candidates), "candidate", options)[0];

        Assert.True(region.Rows[1] is { PValue: <= 0.005, Signal: "y", Pjap: > 0.9 });
        Assert.True(region.Rows[^1] is { Status: ScanStatus.Skipped, Signal: null });
        Assert.Contains(region.Stretches, found => found is { Term: "s1", Signal: "y", From: <= 8, To: >= 8 });
    }

    [Theory]
    [InlineData(Variances.Unequal)]
    [InlineData(Variances.Equal)]
    public void CandidatesShareTheirArrangements(Variances variances)
    {
        var options = new AnovaOptions { Variances = variances, Permutations = 99 };
        double?[] PValues(params Candidate[] candidates) =>
            [
                .. Scan(1, _ => RegionData.OfSignals(Signals(3, _ => 0), candidates), "candidate", options)[0]
                    .Rows.Select(row => row.PValue),
            ];
        Candidate[] all = Candidates(3);

        Assert.Equal(PValues(all[0])[0], PValues(all[0], all[0] with { Name = "twin" })[1]);
        Assert.Equal(PValues(all), PValues([.. all.Reverse()]).Reverse());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(199)]
    public void ARowHasTheGroveOfItsLeadingSignal(int permutations)
    {
        SignalSet three = Signals(1, person => 6 * (person % 2));
        CurveSet flat = Synthetic.Curves(People, _ => new double[Length]);
        var signals = new SignalSet(["flat", .. Names, "copy"], [flat, .. three.Curves, three.Curves[0]], Groups);
        var options = new AnovaOptions { Permutations = permutations };

        ScanRow row = Scan(1, _ => RegionData.OfSignals(signals), "group", options)[0].Rows[0];
        ScanRow alone = Scan(1, _ => new RegionData(three.Curves[1], Groups), "group", options)[0].Rows[0];

        Assert.Equal(alone with { Signal = "y" }, row);
    }

    private static RegionResult[] Scan(int count, Func<int, RegionData> load, string formula, AnovaOptions options) =>
        [
            .. RegionScan.Run(
                Enumerable.Range(0, count).Select(r => new ScanRegion($"{r}", () => load(r))),
                formula,
                options
            ),
        ];

    /// <summary>Three correlated signals, of which the second has a bump.</summary>
    private static SignalSet Signals(int seed, Func<int, double> height)
    {
        var random = new RandomStream(seed, "signals");
        CurveSet common = Synthetic.Curves(People, _ => Synthetic.Smooth(Length, random));
        double[] Curve(string name, int person) =>
            Synthetic
                .White(Length, random)
                .Plus(common[person].ToArray())
                .Plus(Synthetic.Bump(Length, name == "y" ? height(person) : 0, width: 0.1));
        return new SignalSet(Names, Names.Select(name => Synthetic.Curves(People, i => Curve(name, i))), Groups);
    }

    private static Candidate[] Candidates(int seed)
    {
        var random = new RandomStream(seed, "dosages");
        Candidate Snp(int c) => new($"s{c}", [.. Enumerable.Range(0, People).Select(_ => (double)random.Below(3))]);
        return [Snp(0), Snp(1), Snp(2)];
    }
}
