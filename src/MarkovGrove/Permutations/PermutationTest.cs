namespace MarkovGrove;

/// <summary>A term's permutation test of no effect at all.</summary>
public sealed class PermutationResult
{
    internal PermutationResult(double pValue, double smallestPValue, bool isExhaustive, double[] scores) =>
        (PValue, SmallestPValue, IsExhaustive, Scores) = (pValue, smallestPValue, isExhaustive, scores);

    /// <summary>The share of arrangements at least as extreme as the observed one.</summary>
    public double PValue { get; }

    /// <summary>The smallest p-value that the design and the number of permutations allow.</summary>
    public double SmallestPValue { get; }

    /// <summary>Whether every possible arrangement was tried.</summary>
    public bool IsExhaustive { get; }

    /// <summary>The combined statistic of each arrangement, the observed one first. Larger is more extreme.</summary>
    public IReadOnlyList<double> Scores { get; }
}

/// <summary>Freedman and Lane's test: the residuals of the model without the term are set against shuffled designs.</summary>
/// <remarks>With several candidates for the term, each is judged against the best of them in every shuffle.</remarks>
internal sealed class PermutationTest
{
    private const int Batch = ShuffleStatistics.Batch;

    private readonly NullModel model;
    private readonly TestedDesign design;
    private readonly Arrangements arrangements;
    private readonly (double Birth, double Stay)[] chain;
    private readonly long seed;

    /// <summary>Prepares the test of a term of a fitted model.</summary>
    /// <param name="fitted">The model.</param>
    /// <param name="term">The term.</param>
    /// <param name="work">Threads and cancellation.</param>
    /// <param name="candidates">Columns, one for each candidate, to test in place of the term's own.</param>
    public PermutationTest(FittedModel fitted, int term, Work work, Matrix? candidates = null)
    {
        (StratumFit fit, int index) = fitted.Locate(term);
        Stratum stratum = fit.Stratum;
        int[] tested = fit.Statistics.ColumnsOn(1 << (index + stratum.FirstTermBlock));
        var others = new LeastSquares(stratum.Rows.SelectColumns([.. Enumerable.Range(0, stratum.Rows.Columns).Except(tested)]));
        Matrix Orthonormal(Matrix columns)
        {
            others.Sweep(columns);
            return new LeastSquares(columns).Basis;
        }

        // What the term explains goes back into the residuals.
        Matrix own = Orthonormal(stratum.Rows.SelectColumns(tested)), residuals = fit.Residuals.Copy();
        MatrixKernels.AddProduct(residuals, 1, own.Transposed(), own.Times(fit.Regression.Basis.Transposed()).Times(fit.Statistics.Scores));
        model = new(residuals, stratum.ResidualFreedom + tested.Length, fitted.Transform, SilentNodes.RoundingVariance(fitted.Curves), work);

        Matrix nuisance = others.Basis.SelectRows(Vectors.Range(stratum.FirstTermBlock, others.Basis.Rows - stratum.FirstTermBlock));
        Matrix[] blocks = candidates is null ? [own] : [.. Enumerable.Range(0, candidates.Columns).Select(c => Orthonormal(candidates.SelectColumns([c])))];
        design = new(Matrix.Stack([nuisance, .. blocks]).Transposed(), nuisance.Rows, tested.Length);
        arrangements = Choose(fitted.Layout, stratum, term, candidates);

        AnovaOptions options = fitted.Options;
        double eta = options.ChosenEtaKappa(model.Tree);
        chain = [.. Enumerable.Range(0, model.Tree.Levels).Select(level => (Chains.Birth(eta, level), Chains.Stay(options.Transition, eta, options.GammaKappa, level)))];
        seed = options.Seed;
    }

    /// <summary>Runs the test, and gives a result for each candidate. <paramref name="stream"/> chooses the random shuffles.</summary>
    public PermutationResult[] Run(int permutations, string stream, Work work, Action<double>? report = null)
    {
        List<int[][]>? all = arrangements.Count <= permutations + 1 ? arrangements.Others() : null;
        int count = (all?.Count ?? permutations) + 1, batches = (count + Batch - 1) / Batch, done = 0, equivalent = 0;
        Matrix[] found = [.. Enumerable.Range(0, design.Candidates).Select(_ => new Matrix(count, ShuffleStatistics.Count))];
        work.For(batches, () => new ShuffleStatistics(model, design, chain), (batch, statistics) =>
        {
            var random = new RandomStream(seed, stream, batch);
            int first = batch * Batch, size = Math.Min(Batch, count - first);
            for (int i = 0; i < size; i++)
            {
                arrangements.Apply(first + i == 0 ? arrangements.Observed() : all?[first + i - 1] ?? arrangements.Random(random), design.Basis, statistics.Designs, i, Batch);
                if (SpansTheSame(statistics.Designs, i)) Interlocked.Increment(ref equivalent);
            }

            statistics.Compute();
            for (int candidate = 0; candidate < design.Candidates; candidate++)
            {
                for (int s = 0; s < ShuffleStatistics.Count; s++)
                {
                    for (int i = 0; i < size; i++) found[candidate][first + i, s] = statistics[candidate, s, i];
                }
            }

            report?.Invoke(Interlocked.Increment(ref done) / (double)batches);
        });

        var distribution = new NullDistribution(found.Length == 1 ? found[0] : BestOf(found));
        return [.. Enumerable.Range(0, design.Candidates).Select(c => new PermutationResult(distribution.PValue(found[c].Row(0)), equivalent / (double)count, all is not null, distribution.Scores))];
    }

    /// <summary>Puts each candidate's statistics on their own scale, and returns the largest in each arrangement.</summary>
    /// <remarks>Unscaled, the long tail of a rare allele, which any one odd curve can match, would set the bar for all.</remarks>
    private static Matrix BestOf(Matrix[] candidates)
    {
        var best = new Matrix(candidates[0].Rows, ShuffleStatistics.Count);
        Array.Fill(best.Data, double.NegativeInfinity);
        foreach (Matrix own in candidates)
        {
            for (int s = 0; s < best.Columns; s++)
            {
                double[] values = own.Column(s);
                double mean = values.Average(), deviation = Math.Sqrt(values.Average(value => (value - mean) * (value - mean))) + 1e-6;
                for (int i = 0; i < values.Length; i++) best[i, s] = Math.Max(best[i, s], own[i, s] = (values[i] - mean) / deviation);
            }
        }

        return best;
    }

    private Arrangements Choose(Layout layout, Stratum stratum, int term, Matrix? candidates)
    {
        Design study = layout.Design;
        int between = stratum.Terms.Aggregate(0, (mask, t) => mask | study.Terms[t].Mask) & ~layout.WithinMask, own = study.Terms[term].Mask;
        string[] labels = [.. stratum.Curves.Select((curve, row) => study.Key(curve, between) + (candidates is null ? "" : $"|{string.Join(' ', candidates.Row(row).ToArray())}"))];
        if (!stratum.HasBaseline) return (own & between) == 0 ? Arrangements.OfConditions(stratum.Subjects) : Arrangements.OfSubjects(stratum.Subjects, labels);
        int otherFactors = between & ~own & study.Mask(variable => !variable.IsNumeric);
        return Arrangements.OfRows(labels, [.. stratum.Curves.Select(curve => study.Key(curve, otherFactors))], [.. Enumerable.Range(0, labels.Length).OrderBy(SortKey)]);
    }

    // Sorting rows by a mix of their own residuals gives the same shuffles whatever the order of the file.
    private float SortKey(int row)
    {
        double key = 0;
        for (int i = 0; i < Math.Min(16, model.Tree.Nodes); i++) key += model.Silent[i] ? 0 : model.Responses[i, row] / Math.Sqrt(model.Squares[i] * (i + 1));
        return (float)Math.Round(key, 5);
    }

    /// <summary>Whether an arrangement only renames the tested levels. It then ties with the observed one whatever the data.</summary>
    private bool SpansTheSame(Matrix designs, int lane)
    {
        for (int a = design.OtherColumns; a < design.Basis.Columns; a++)
        {
            int from = a - ((a - design.OtherColumns) % design.TestedColumns);
            double inside = 0;
            for (int b = from; b < from + design.TestedColumns; b++)
            {
                double product = 0;
                for (int row = 0; row < designs.Rows; row++) product += designs[row, (a * Batch) + lane] * design.Basis[row, b];
                inside += product * product;
            }

            if (inside < 1 - 1e-9) return false;
        }

        return true;
    }
}
