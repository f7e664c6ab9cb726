namespace MarkovGrove;

/// <summary>The scores of a region's candidates among some arrangements.</summary>
/// <param name="Observed">Each candidate's observed score.</param>
/// <param name="Best">The best candidate's score in each arrangement, the observed one first.</param>
/// <param name="Unlimited">
/// The same without the candidates whose limit some resample reaches. They cannot score beyond all the resamples, and
/// their ties at the limit would make a fitted tail too light.
/// </param>
internal sealed record BestScores(double[] Observed, double[] Best, double[] Unlimited)
{
    // Scores in single precision that differ by less than this are ties.
    private const double Tie = 1e-4;

    /// <summary>How many of the resamples, not counting the observed arrangement, reach a candidate's score.</summary>
    public int Reaching(int candidate)
    {
        double threshold = Observed[candidate] - (Tie * (1 + Math.Abs(Observed[candidate])));
        int count = 0;
        foreach (double score in Best.AsSpan(1))
        {
            count += Convert.ToInt32(score >= threshold);
        }

        return count;
    }

    public double PValue(int candidate) => (1.0 + Reaching(candidate)) / Best.Length;

    public FittedTail? Tail() => FittedTail.Of(Unlimited.AsSpan(1));
}

/// <summary>The resamples of a region's candidates. A longer run begins with those of a shorter one.</summary>
internal sealed class CandidateResamples : IDisposable
{
    private const int Batch = CandidateStatistics.Batch;

    // Batches are kept for the next run while they take no more than about 32 MB; beyond that they are worked again.
    private const int MostKeptBatches = 4096;

    private readonly Arena arena = new();
    private readonly Work work;
    private readonly CandidateScales[] scales;
    private readonly CandidateStatistics kernel;
    private readonly List<float[]>[] kept;
    private readonly int[] highestLimitFirst;

    public CandidateResamples(SharedRegion region, Work work)
    {
        this.work = work;
        Shared = SharedNull.Of(region, arena);
        Candidates = Array.ConvertAll(region.Candidates, candidate => WeightedCandidate.Of(candidate, Shared));
        scales = CandidateScales.Of(Candidates, Shared, work);
        kernel = new CandidateStatistics(Shared, arena);
        kept = Array.ConvertAll(Candidates, _ => new List<float[]>());
        highestLimitFirst = [.. Vectors.Range(0, Candidates.Length).OrderByDescending(c => Candidates[c].LargestScore)];
    }

    public SharedNull Shared { get; }

    public WeightedCandidate[] Candidates { get; }

    /// <summary>Scores every candidate, each on its own scale, in so many arrangements.</summary>
    public BestScores Score(int arrangements)
    {
        double[] observed = new double[Candidates.Length];
        double[] best = new double[arrangements];
        Array.Fill(best, double.NegativeInfinity);
        var statistics = new Matrix(kernel.Count, arrangements);
        double[]? unlimited = null;
        foreach (int candidate in highestLimitFirst)
        {
            double[] scores = JointScore.Of(Measure(candidate, into: statistics));
            if (unlimited is null && scores.AsSpan(1).Contains(Candidates[candidate].LargestScore))
            {
                unlimited = [.. best];
            }

            observed[candidate] = scores[0];
            Vectors.RaiseTo(best, scores);
        }

        return new BestScores(observed, best, unlimited ?? best);
    }

    /// <summary>Writes a candidate's statistics: a row for each, and a column for each arrangement.</summary>
    public Resamples Measure(int candidate, Matrix into)
    {
        for (int first = 0; first < into.Columns; first += Batch)
        {
            float[] values = BatchOf(candidate, first / Batch);
            int size = Math.Min(Batch, into.Columns - first);
            for (int statistic = 0; statistic < into.Rows; statistic++)
            {
                Vectors.Widen(values.AsSpan(statistic * Batch, size), into.Row(statistic)[first..]);
            }
        }

        WeightedCandidate own = Candidates[candidate];
        return new Resamples(
            into,
            own.Choice.Resampling,
            IsExhaustive: false,
            Ties: 1,
            Shared.Families,
            Shared.Freedom,
            own.Discount
        )
        {
            Resolution = CandidateStatistics.Resolution,
            HasRivals = true,
            LargestScore = own.LargestScore,
        };
    }

    /// <summary>One batch of a candidate's statistics, as <see cref="CandidateStatistics.Compute"/> gives it.</summary>
    public float[] BatchOf(int candidate, int batch)
    {
        List<float[]> known = kept[candidate];
        if (batch < known.Count)
        {
            return known[batch];
        }

        work.ThrowIfCancelled();
        float[] values = kernel.Compute(Candidates[candidate], scales[candidate], batch);
        if (batch == known.Count && batch < MostKeptBatches / Candidates.Length)
        {
            known.Add(values);
        }

        return values;
    }

    public void Dispose() => arena.Dispose();
}
