namespace MarkovGrove.Bench;

/// <summary>How often a null arrangement gets a small p-value, by brute force.</summary>
/// <remarks>
/// Each region has the usual 9,999 resamples and their fitted tail. Further arrangements are then scored,
/// and each gets the p-value that it would have as the observed one.
/// </remarks>
internal static class TailCalibration
{
    private const int Batch = Resampler.Batch;
    private const int Fitted = 10_000;
    private const int Further = 400 * Batch;
    private const int Length = 256;
    private const int Snps = 8;

    // A score that this many resamples exceed is above every level, and needs no count.
    private const int PlainlyAbove = 20;

    private static readonly double[] Levels = [1e-3, 1e-4, 3e-5, 1e-5, 1e-6];

    public static void Run()
    {
        int regions = Settings.Runs(200);
        double total = (double)regions * Further;
        Console.WriteLine($"Each row has {total:#,0} arrangements.");
        Measure.Header(["regions", .. Levels.Select(level => $"rate over {level:0e0}")]);
        foreach (RegionKind kind in CandidateRegions.Chosen(Length, Snps))
        {
            double[] pValues =
            [
                .. Enumerable.Range(0, regions).AsParallel().SelectMany(index => SmallPValues(kind.Shared(index))),
            ];
            string Cell(double level)
            {
                int count = pValues.Count(pValue => pValue <= level);
                return $"{count / (total * level):0.00} ({count})";
            }

            Measure.Row([kind.Name, .. Levels.Select(Cell)]);
        }
    }

    /// <summary>The best candidate's p-value in those further arrangements where it could be small.</summary>
    private static double[] SmallPValues(SharedRegion region)
    {
        TestSettings settings = TestSettings.Of(region.Options, region.Data.Curves.Length);
        SharedTest shared = SharedTest.Of(region, settings);
        FamilyTest[] tests = [.. region.Candidates.Select((_, candidate) => shared.Prepare(candidate))];
        var plan = new ResamplingPlan(Fitted + Further, IsExhaustive: false, Shuffles: null);
        double[][] scores = Array.ConvertAll(tests, test => test.Score(plan, from: 0, Work.Serial).Joint);
        double[] best = Counter.Best(scores);
        double[] resampled = best[1..Fitted];
        FittedTail? tail = FittedTail.Of(resampled, settings.Constants.ScoresInTail);
        double leastScore = resampled.OrderDescending().ElementAt(PlainlyAbove);

        double PValueOf(FamilyTest test, double score)
        {
            double reaching = resampled.Length * Counter.OfSingles.PValue(resampled, score);
            double fitted = Math.Max(tail?.PValue(score) ?? 1, 1 / test.Resampler.ArrangementCount);
            return Math.Min((1 + reaching) / Fitted, reaching == 0 ? fitted : 1);
        }

        return
        [
            .. Enumerable
                .Range(Fitted, Further)
                .Where(arrangement => best[arrangement] >= leastScore)
                .Select(arrangement => tests.Zip(scores, (test, own) => PValueOf(test, own[arrangement])).Min()),
        ];
    }
}
