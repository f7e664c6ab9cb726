namespace MarkovGrove.Tests;

/// <summary>Counts in which a few curves fit a term exactly by chance.</summary>
public sealed class CoincidenceTests
{
    private const int Length = 64;

    private static readonly AnovaOptions Quick = new() { Draws = 0 };

    [Fact]
    public void TwoCarriersWhoAloneHaveAReadAreNoSureFinding()
    {
        for (int seed = 1; seed <= 5; seed++)
        {
            AnovaResult result = FunctionalAnova.Fit(WithLoneReads(seed), Groups(2, 18), Quick);
            Assert.Equal(Resampling.Permutations, result.Term("g").Permutation!.Resampling);
            Assert.True(result.Term("g").PValue > 0.01);
        }
    }

    [Fact]
    public void NorAreTheyInAContrastOrInSeveralSignals()
    {
        AnovaResult result = FunctionalAnova.Fit(WithLoneReads(seed: 1), Groups(2, 9, 9), Quick);
        Assert.All(result.Contrasts, contrast => Assert.True(contrast.PValue > 0.01));

        Design design = Groups(2, 18);
        var signals = new SignalSet(["plus", "minus"], [WithLoneReads(seed: 1), WithLoneReads(seed: 2)], design.Table);
        Assert.True(FunctionalAnova.FitSignals(signals, design, Quick).Term("g").PValue > 0.01);
    }

    [Fact]
    public void NorAreTheyAsACandidate()
    {
        var rare = new Candidate("rare", [.. Enumerable.Range(0, 20).Select(person => person < 2 ? 1.0 : 0)]);
        ScanRow row = MadeRegions.Scan(new RegionData(WithLoneReads(seed: 1), new DesignTable(), [rare])).Rows[0];

        // Two carriers among twenty have 190 arrangements, which the resamples draw with some error.
        Assert.True(row.PValue > 0.5 / 190);
    }

    [Theory]
    [InlineData(3, 0)]
    [InlineData(3, 0.1)]
    [InlineData(15, 0)]
    public void FewCurvesOfCountsThatTieAreNoSureFinding(int distinctCounts, double spreadOfDepths)
    {
        double PValue(int seed)
        {
            var random = new RandomStream(seed, "counts");
            double[] Counts(int person)
            {
                double scale = Math.Exp(spreadOfDepths * random.Normal());
                return [.. Enumerable.Range(0, Length).Select(_ => scale * random.Below(distinctCounts))];
            }

            AnovaOptions options = Quick with { Permutations = 199, Seed = seed, Threads = 1 };
            return FunctionalAnova.Fit(Synthetic.Curves(6, Counts), Groups(3, 3), options).Term("g").PValue!.Value;
        }

        double[] pValues = [.. Enumerable.Range(0, 200).Select(PValue)];
        Assert.InRange(pValues.Count(p => p <= 0.05), 1, 17);
        Assert.InRange(pValues.Count(p => p <= 0.005), 0, 4);
    }

    [Fact]
    public void AScanRowNeverPresentsAChanceFitAsCertain()
    {
        var rare = new Candidate("rare", [.. Enumerable.Range(0, 20).Select(person => person < 2 ? 1.0 : 0)]);
        var region = new RegionData(WithLoneReads(seed: 1), new DesignTable(), [rare]);
        ScanRow row = MadeRegions.Scan(region).Rows[0];

        // Sellke, Bayarri and Berger's bound on the Bayes factor of a p-value, which is 1 from 1/e up.
        double p = Math.Min(row.PValue!.Value, 1 / Math.E);
        Assert.True(row.IsLimited);
        Assert.Equal(-Math.Log(-Math.E * p * Math.Log(p)), row.LogBayesFactor!.Value, 1e-9);
        Assert.InRange(row.Pjap!.Value, 0.49, 0.95);
    }

    [Fact]
    public void MeasuredCurvesKeepTheirRotationsThoughRoundedOrCopied()
    {
        double[] Rounded(int person) =>
            Array.ConvertAll(Synthetic.White(Length, new RandomStream(person % 5, "noise")), x => Math.Round(x, 2));
        AnovaResult result = FunctionalAnova.Fit(Synthetic.Curves(6, Rounded), Groups(3, 3), Quick);
        Assert.Equal(Resampling.Rotations, result.Term("g").Permutation!.Resampling);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void RareNeighboursDoNotHideARealEffect(bool refitsAll)
    {
        Candidate Rare(int first) =>
            new(
                $"{first}",
                [.. Enumerable.Range(0, MadeRegions.People).Select(i => (i - first) is >= 0 and < 3 ? 1.0 : 0)]
            );
        for (int seed = 1; seed <= 3; seed++)
        {
            RegionData sparse = MadeRegions.Of(seed, isSparse: true);
            Candidate causal = sparse.Candidates![0];
            double[] Curve(int person)
            {
                var random = new RandomStream(seed, "reads", person);
                double Read(int at) => at is >= 20 and < 40 && random.Uniform() < 0.25 * causal.Values[person] ? 1 : 0;
                return
                [
                    .. sparse.Curves.Values.Row(person).ToArray().Select((count, at) => Math.Min(1, count) + Read(at)),
                ];
            }

            Candidate[] candidates = [causal, .. Enumerable.Range(0, 6).Select(Rare)];
            var region = new RegionData(Synthetic.Curves(MadeRegions.People, Curve), new DesignTable(), candidates);
            var options = new AnovaOptions { RefitAll = refitsAll };
            Assert.InRange(MadeRegions.Scan(region, options: options).Rows[0].PValue!.Value, 0, 2e-4);
        }
    }

    private static Design Groups(params int[] sizes)
    {
        IEnumerable<string> labels = sizes.SelectMany((size, group) => Enumerable.Repeat($"g{group}", size));
        return new Design("g", new DesignTable().Add("g", labels));
    }

    /// <summary>Twenty curves. The first two vary more, and alone have a read at one base.</summary>
    private static CurveSet WithLoneReads(int seed)
    {
        var random = new RandomStream(seed, "reads");
        double Count(int person, int at)
        {
            bool isCarrier = person < 2;
            bool hasRead = at == 30 ? isCarrier : random.Uniform() < 0.1;
            return hasRead ? (isCarrier ? 2 : 1) : 0;
        }

        return Synthetic.Curves(20, person => [.. Enumerable.Range(0, Length).Select(at => Count(person, at))]);
    }
}
