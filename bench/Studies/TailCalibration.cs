namespace MarkovGrove.Bench;

/// <summary>How often a null arrangement gets a small p-value, by brute force.</summary>
/// <remarks>
/// Each region has the usual 9,999 resamples and their fitted tail. Further arrangements are then scored on the same
/// scales, and each gets the p-value that it would have as the observed one.
/// </remarks>
internal static class TailCalibration
{
    private const int Batch = CandidateStatistics.Batch;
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
        using var resamples = new CandidateResamples(region, Work.Serial);
        BestScores fitted = resamples.Score(Fitted);
        FittedTail? tail = fitted.Tail();
        double leastScore = fitted.Best.OrderDescending().ElementAt(PlainlyAbove);

        var smallest = new Dictionary<int, double>();
        foreach ((int place, WeightedCandidate candidate) in resamples.Candidates.Index())
        {
            BestScores scores = fitted with { Observed = FurtherScores(resamples, place) };
            foreach ((int arrangement, double score) in scores.Observed.Index().Where(own => own.Item >= leastScore))
            {
                double extrapolated = scores.Reaching(arrangement) == 0 ? candidate.PValueIn(tail, score) : 1;
                double pValue = Math.Min(scores.PValue(arrangement), extrapolated);
                smallest[arrangement] = Math.Min(pValue, smallest.GetValueOrDefault(arrangement, 1));
            }
        }

        return [.. smallest.Values];
    }

    private static double[] FurtherScores(CandidateResamples resamples, int candidate)
    {
        int statistics = Statistic.FirstWindow + resamples.Shared.Families.Length;
        Resamples first = resamples.Measure(candidate, into: new Matrix(statistics, Fitted));
        Surprises scale = Surprises.Of(first);
        var values = new Matrix(statistics, Batch);
        double[] scores = new double[Further];
        for (int done = 0; done < Further; done += Batch)
        {
            Vectors.Widen(resamples.BatchOf(candidate, 1 + ((Fitted + done) / Batch)), values.Data);
            scale.Rescale(values);
            JointScore.Of(values, first).CopyTo(scores, done);
        }

        return scores;
    }
}
