namespace MarkovGrove;

/// <summary>The statistics of a <see cref="PermutationTest"/> under every shuffle that was tried.</summary>
/// <param name="Statistics">A row for each statistic; a column for each shuffle, the observed first.</param>
/// <param name="IsExhaustive">Whether they are all that there can be.</param>
/// <param name="SmallestPValue">The smallest p-value that they allow.</param>
internal sealed record RankedResamples(Matrix Statistics, bool IsExhaustive, double SmallestPValue);

/// <summary>
/// The test of a term under <see cref="Variances.Equal"/>. It is Freedman and Lane's: the residuals of the model
/// without the term are set against shuffled designs.
/// </summary>
/// <remarks>Published results rest on its p-values, so nothing in this folder may change them.</remarks>
internal sealed record PermutationTest(
    ShuffledModel Model,
    Arrangements Arrangements,
    TestedDesign Design,
    TestSettings Settings
)
{
    private const int Batch = RankStatistics.Batch;
    private const string FitStream = "permutation";

    // Shuffling only among curves that agree on the other factors is exact, and is used when it leaves this many ways.
    private const double EnoughWhenRestricted = 1000;

    /// <summary>
    /// Whether a term gets this test. It knows no items and no direction, and the mean has no labels to shuffle.
    /// </summary>
    public static bool Judges(TestedStudy study, int term) =>
        study.Settings.AssumesEqualSpread
        && !study.Layout.Design.HasCrossedItems
        && !study.Layout.Design.Terms[term].Variables.IsEmpty
        && !TermTest.QuestionOf(study, term).IsOneSided;

    /// <summary>
    /// The test of a term in each tested signal, or of each candidate for it in each. All share their shuffles.
    /// </summary>
    /// <param name="study">The study.</param>
    /// <param name="term">The term.</param>
    /// <param name="work">Threads and cancellation.</param>
    /// <param name="candidates">
    /// A column for each candidate, if there are any. They change fastest in the result.
    /// </param>
    public static PermutationTest[] OfSignals(TestedStudy study, int term, Work work, Matrix? candidates = null) =>
        [.. study.Distinct.SelectMany(signal => Prepare(study, study.Signals[signal], term, candidates, work))];

    /// <summary>Computes the statistics. <paramref name="stream"/> chooses the random shuffles.</summary>
    public RankedResamples Run(ResampleBudget budget, Work work, string stream = FitStream)
    {
        ResamplingPlan plan = budget.Plan(Arrangements.Count, Arrangements);
        Matrix tested = Design.Basis.SelectColumns(Vectors.Range(Design.OtherColumns, Design.TestedColumns));
        var statistics = new Matrix(RankStatistics.Count, plan.Count);
        int ties = 0;
        void RunBatch(int batch, RankStatistics kernel)
        {
            var random = new RandomStream(Settings.Options.Seed, stream, batch);
            int first = batch * Batch;
            int size = Math.Min(Batch, plan.Count - first);
            for (int lane = 0; lane < size; lane++)
            {
                Arrangements.Apply(
                    plan.Shuffle(first + lane, Arrangements, random),
                    Design.Basis,
                    kernel.Designs,
                    lane,
                    Batch
                );
                bool isTie = Arrangements.SpansTheSame(
                    tested,
                    kernel.Designs,
                    (Design.OtherColumns * Batch) + lane,
                    Batch
                );
                Interlocked.Add(ref ties, Convert.ToInt32(isTie));
            }

            kernel.Compute();
            for (int statistic = 0; statistic < statistics.Rows; statistic++)
            {
                kernel[statistic][..size].CopyTo(statistics.Row(statistic)[first..]);
            }
        }

        work.For((plan.Count + Batch - 1) / Batch, () => new RankStatistics(Model, Design, Settings.Chain), RunBatch);
        return new RankedResamples(statistics, plan.IsExhaustive, ties / (double)plan.Count);
    }

    private static PermutationTest[] Prepare(
        TestedStudy study,
        ErrorModel errors,
        int term,
        Matrix? candidates,
        Work work
    )
    {
        WeightedStratum fit = errors.StratumOf(term);
        Stratum stratum = fit.Stratum;
        int[] tested = stratum.ColumnsOf(term);
        int[] untested = [.. Enumerable.Range(0, stratum.Rows.Columns).Except(tested)];
        LeastSquares others = LeastSquares.Of(stratum.Rows.SelectColumns(untested));
        Matrix Orthonormal(Matrix columns)
        {
            others.Sweep(columns);
            return LeastSquares.Of(columns).Basis;
        }

        // What the term explains goes back into the residuals.
        Matrix own = Orthonormal(stratum.Rows.SelectColumns(tested));
        Matrix residuals = fit.Residuals.Copy();
        Matrix explained = own.Times(fit.Regression.Basis.Transposed()).Times(fit.Scores);
        MatrixKernels.AddProduct(residuals, 1, own.Transposed(), explained);
        int freedom = stratum.ResidualFreedom + tested.Length;
        ShuffledModel model = ShuffledModel.Of(
            residuals,
            freedom,
            errors.RoundingVariance,
            study.Settings.Domain.Transform,
            work
        );

        // No shuffle moves the intercept, so it need not be refitted.
        int firstMoved = stratum.FirstTermBlock;
        Matrix nuisance = others.Basis.SelectRows(Vectors.Range(firstMoved, others.Basis.Rows - firstMoved));
        Arrangements arrangements = Choose(study, stratum, term, candidates, model);
        PermutationTest TestOf(Matrix block)
        {
            var design = new TestedDesign(Matrix.Stack([nuisance, block]).Transposed(), nuisance.Rows);
            return new PermutationTest(model, arrangements, design, study.Settings);
        }

        return candidates is null
            ? [TestOf(own)]
            :
            [
                .. Enumerable
                    .Range(0, candidates.Columns)
                    .Select(c => TestOf(Orthonormal(candidates.SelectColumns([c])))),
            ];
    }

    private static Arrangements Choose(
        TestedStudy study,
        Stratum stratum,
        int term,
        Matrix? candidates,
        ShuffledModel model
    )
    {
        Layout layout = study.Layout;
        Design design = layout.Design;
        VariableSet own = design.Terms[term].Variables;
        VariableSet between = VariableSet
            .UnionOf(stratum.Terms.Select(t => design.Terms[t].Variables))
            .Except(layout.Within);
        CellKey LabelOf(int curve, int row)
        {
            double[] values = candidates is null ? [] : candidates.Row(row).ToArray();
            return CellKey.Of([design.Cell(curve, between), CellKey.Of(values)]);
        }

        CellKey[] labels = [.. stratum.Curves.Select(LabelOf)];
        if (!stratum.HasBaseline)
        {
            return own.Overlaps(between)
                ? Arrangements.OfSubjects(stratum.Subjects, labels)
                : Arrangements.OfConditions(stratum.Subjects);
        }

        VariableSet otherFactors = between.Except(own).Intersect(design.Factors);
        CellKey[] cells = [.. stratum.Curves.Select(curve => design.Cell(curve, otherFactors))];
        int[] order =
            study.Signals.Length > 1
                ? study.UnitOrder
                : [.. Enumerable.Range(0, labels.Length).OrderBy(row => SortKey(model, row))];
        Arrangements restricted = Arrangements.OfRows(labels, order.GroupBy(row => cells[row]));
        return restricted.Count >= EnoughWhenRestricted ? restricted : Arrangements.OfRows(labels, cells: [order]);
    }

    /// <summary>
    /// Sorting rows by a mix of their own residuals gives the same shuffles whatever the order of the file.
    /// </summary>
    private static float SortKey(ShuffledModel model, int row)
    {
        ScaledResponses responses = model.Coefficients;
        double key = 0;
        for (int i = 0; i < Math.Min(16, model.Tree.Nodes); i++)
        {
            key += responses.Silent[i] ? 0 : responses.Values[i, row] / Math.Sqrt(responses.Squares[i] * (i + 1));
        }

        return (float)Math.Round(key, 5);
    }
}
