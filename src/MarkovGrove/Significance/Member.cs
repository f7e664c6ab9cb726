namespace MarkovGrove;

/// <summary>The scores of one member of a family, in each arrangement of a run. The observed one comes first.</summary>
/// <param name="Scores">The log of each one's mean Bayes factor.</param>
/// <param name="Clearest">The weighted log Bayes factor of each one's clearest window.</param>
/// <param name="Ties">How many tie with the observed one whatever the data, not counting itself.</param>
internal sealed record MemberScores(double[] Scores, double[] Clearest, int Ties);

/// <summary>A hypothesis that is ready to be scored: in one signal, in a combination, or of one candidate.</summary>
/// <param name="Directions">What is rearranged.</param>
/// <param name="Statistics">What is measured.</param>
/// <param name="NewScorer">The back end that measures it.</param>
internal sealed record Member(Directions Directions, Statistics Statistics, Func<IScorer> NewScorer)
{
    private const int Batch = Resampler.Batch;

    public static Member Of(TestedStudy study, ErrorModel errors, TestQuestion question, Resampler resampler, Work work)
    {
        // Shuffles are exact only if no weight depends on the labels.
        bool shuffles = resampler.Choice.Resampling == Resampling.Permutations;
        IEnumerable<WeightedStratum> strata = errors.Strata.Select(own => shuffles ? own.WithoutWeights() : own);
        Hypothesis hypothesis = Hypothesis.Of(question, strata, study.UnitOrder, errors.Items);
        Directions directions = hypothesis.Directions;
        NullModel model = NullModel.Of(hypothesis, errors.RoundingVariance, study.Settings, work);
        Statistics statistics = Statistics.Of(model, directions, resampler, study.Settings);
        Matrix[] responses = model.Responses;
        return new Member(directions, statistics, () =>
            DoubleScorer.For(responses, statistics, directions.Count, study.Settings)
        );
    }

    /// <summary>
    /// Scores a run's arrangements from one on, which must begin a batch. This is the only such loop.
    /// </summary>
    public MemberScores Score(
        Resampler resampler,
        ResamplingPlan plan,
        int from,
        Work work,
        Action<double>? report = null
    )
    {
        double[] scores = new double[plan.Count - from];
        double[] clearest = new double[scores.Length];
        int batches = (scores.Length + Batch - 1) / Batch;
        int ties = 0;
        int done = 0;
        void ScoreBatch(int index, Workspace own)
        {
            int batch = (from / Batch) + index;
            int size = Math.Min(Batch, scores.Length - (index * Batch));
            resampler.Write(Directions, plan, batch, own.Designs);
            Interlocked.Add(ref ties, resampler.CountTies(Directions, own.Designs, batch == 0 ? 1 : 0, size));
            own.Scorer.Score(
                own.Designs,
                batch == 0,
                scores.AsSpan(index * Batch, size),
                clearest.AsSpan(index * Batch, size)
            );
            report?.Invoke(Interlocked.Increment(ref done) / (double)batches);
        }

        work.For(
            batches,
            () => new Workspace(NewScorer(), new Matrix(Directions.Rows, Directions.Count * Batch)),
            ScoreBatch
        );
        return new MemberScores(scores, clearest, ties);
    }

    private sealed record Workspace(IScorer Scorer, Matrix Designs) : IDisposable
    {
        public void Dispose() => Scorer.Dispose();
    }
}
