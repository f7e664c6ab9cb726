namespace MarkovGrove;

/// <summary>A hypothesis that is ready to be resampled.</summary>
internal sealed record PreparedTest(
    NullModel Model,
    IResampler Resampler,
    (double Birth, double Stay)[] Chain,
    long Seed
)
{
    private const int Batch = ResampleStatistics.Batch;

    /// <inheritdoc cref="Resamples.Discount"/>
    public double Discount { get; init; } = 1;

    /// <inheritdoc cref="Resamples.LargestShare"/>
    public double LargestShare { get; init; } = 1;

    public static PreparedTest OfTerm(TestedStudy study, int term, Resampling resampling, Work work) =>
        resampling == Resampling.Permutations
            ? Permutations.Prepare(study, term, work)
            : OfHypothesis(study, Hypothesis.OfTerm(study, term), resampling, work);

    /// <summary>A test by sign flips or by rotations.</summary>
    public static PreparedTest OfHypothesis(TestedStudy study, Hypothesis hypothesis, Resampling resampling, Work work)
    {
        Matrix points = study.Transform.Inverse(hypothesis.Residuals, work);
        NullModel model = NullModel.Of(hypothesis.Residuals, points, hypothesis.Freedom, study);
        double skewness = Skewness.OfEstimate(hypothesis, points);
        return new PreparedTest(model, new SignFlips(hypothesis, resampling), study.Settings.Chain, study.Settings.Seed)
        {
            Discount = MeanTerm.IsIn(study.Layout)
                ? Skewness.DiscountOfMean(skewness)
                : Skewness.Discount(skewness, hypothesis.ComparesGroups, hypothesis.Evenness()),
            LargestShare = FewCarriers.LargestShare(hypothesis, study.Curves),
        };
    }

    /// <summary>
    /// The projections of responses on the tested columns as observed, with a column for each response.
    /// </summary>
    /// <remarks>The residuals are orthogonal to the other terms as observed, so those take nothing from them.</remarks>
    public Matrix ObservedScores(Matrix responses)
    {
        TestedDesign design = Resampler.Design;
        Matrix tested = design.Basis.SelectColumns(Vectors.Range(design.OtherColumns, design.TestedColumns));
        return responses.Times(tested).Transposed();
    }

    /// <summary>Computes the statistics. <paramref name="stream"/> chooses the random arrangements.</summary>
    public Resamples Resample(ResampleBudget budget, string stream, Work work, Action<double>? report = null)
    {
        ResamplingPlan plan = Resampler.Plan(budget);
        var statistics = new Matrix(Statistic.Count(Model), plan.Count);
        int batches = (plan.Count + Batch - 1) / Batch;
        int done = 0;
        int ties = 0;
        void RunBatch(int batch, ResampleStatistics kernel)
        {
            int first = batch * Batch;
            int size = Math.Min(Batch, plan.Count - first);
            Interlocked.Add(ref ties, plan.Fill(first, size, new RandomStream(Seed, stream, batch), kernel.Designs));
            kernel.Compute();
            for (int statistic = 0; statistic < statistics.Rows; statistic++)
            {
                kernel[statistic][..size].CopyTo(statistics.Row(statistic)[first..]);
            }

            report?.Invoke(Interlocked.Increment(ref done) / (double)batches);
        }

        work.For(batches, () => new ResampleStatistics(Model, Resampler.Design, Chain), RunBatch);
        return new Resamples(
            statistics,
            Resampler.Kind,
            plan.IsExhaustive,
            ties,
            Model.Families,
            Model.Freedom,
            Discount
        )
        {
            LargestShare = LargestShare,
            LargestScore = ScoreLimit.Of(Resampler.ArrangementCount),
        };
    }
}
