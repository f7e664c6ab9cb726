namespace MarkovGrove.Tests;

/// <summary>Regions of 40 curves whose candidates share their work. The third candidate is rare.</summary>
internal static class MadeRegions
{
    public const int People = 40;
    public const string WithCovariates = "sex + candidate + num(age)";

    public static RegionData Of(int seed, int length = 64, bool isSparse = false, double effect = 0, double spread = 0)
    {
        var random = new RandomStream(seed, "region");
        Candidate Common(string name) =>
            new(name, [.. Enumerable.Range(0, People).Select(_ => (double)random.Below(3))]);
        Candidate first = Common("first");
        var rare = new Candidate("rare", [.. Enumerable.Range(0, People).Select(i => i % 10 == 3 ? 1.0 : 0)]);
        double[] Curve(int i)
        {
            double[] noise = isSparse
                ? [.. Enumerable.Range(0, length).Select(_ => random.Uniform() < 0.08 ? 1.0 + random.Below(3) : 0)]
                : Synthetic.Smooth(length, random).Plus(Synthetic.White(length, random), 0.3);
            return noise.Plus(noise, spread * first.Values[i]).Plus(Synthetic.Bump(length, effect * first.Values[i]));
        }

        DesignTable table = Synthetic.Table(People, ("sex", i => i % 2), ("age", _ => 20 + random.Below(40)));
        return new RegionData(Synthetic.Curves(People, Curve), table, [first, Common("second"), rare]);
    }

    public static RegionResult Scan(RegionData data, string formula = "candidate", AnovaOptions? options = null) =>
        RegionScan.Run([new ScanRegion("region", () => data)], formula, options).Single();

    public static SharedRegion Shared(RegionData data, string formula)
    {
        AnovaOptions options = RegionScan.Resolve(new AnovaOptions(), formula);
        ModelSettings settings = ModelSettings.Of(options, data.Curves.Length);
        return SharedRegion.Of(data, new ScanQuestion(formula, Subject: null, options), settings, Work.Serial)!;
    }
}
