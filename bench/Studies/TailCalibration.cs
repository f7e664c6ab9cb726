namespace MarkovGrove.Bench;

/// <summary>How often a null arrangement gets a small extrapolated p-value, by brute force.</summary>
/// <remarks>
/// Each region fits its tail to the usual 9,999 resamples. Further arrangements are then scored on the same scales, as
/// if each were the observed one.
/// </remarks>
internal static class TailCalibration
{
    private const int Batch = CandidateStatistics.Batch;
    private const int Fitted = 10_000;
    private const int Further = 1600 * Batch;
    private const int Length = 256;
    private const int Snps = 8;

    private static readonly double[] Levels = [1e-3, 1e-4, 1e-5, 1e-6];

    public static void Run()
    {
        int regions = Settings.Runs(50);
        Measure.Header(["regions", "arrangements", .. Levels.Select(level => $"rate over {level:0e0}")]);
        foreach (RegionKind kind in CandidateRegions.Chosen(Length, Snps))
        {
            int[][] counts =
            [
                .. Enumerable.Range(0, regions).AsParallel().Select(index => CountsIn(kind.Shared(index))),
            ];
            double total = (double)regions * Further;
            string Cell(double level, int l)
            {
                int count = counts.Sum(region => region[l]);
                return $"{count / (total * level):0.00} ({count})";
            }

            Measure.Row([kind.Name, $"{total:#,0}", .. Levels.Select(Cell)]);
        }
    }

    /// <summary>For each level, how many of the further arrangements get a p-value that small.</summary>
    private static int[] CountsIn(SharedRegion region)
    {
        using var resamples = new CandidateResamples(region, Work.Serial);
        FittedTail? tail = FittedTail.Of(resamples.Score(Fitted).Best.AsSpan(1));
        double[] best = new double[Further];
        for (int candidate = 0; candidate < resamples.Candidates.Length; candidate++)
        {
            RaiseToFurtherScores(best, resamples, candidate);
        }

        return Array.ConvertAll(Levels, level => best.Count(score => tail?.PValue(score) <= level));
    }

    private static void RaiseToFurtherScores(double[] best, CandidateResamples resamples, int candidate)
    {
        int statistics = Statistic.FirstWindow + resamples.Shared.Families.Length;
        Resamples first = resamples.Measure(candidate, into: new Matrix(statistics, Fitted));
        Surprises scale = Surprises.Of(first);
        var values = new Matrix(statistics, Batch);
        for (int done = 0; done < Further; done += Batch)
        {
            Vectors.Widen(resamples.BatchOf(candidate, 1 + ((Fitted + done) / Batch)), values.Data);
            scale.Rescale(values);
            Vectors.RaiseTo(best.AsSpan(done, Batch), JointScore.Of(values, first));
        }
    }
}
