namespace MarkovGrove;

/// <summary>
/// Freedman and Lane's test: the residuals of the model without the term are set against shuffled designs.
/// </summary>
internal sealed class Permutations(Arrangements arrangements, TestedDesign design) : IResampler
{
    private const int Batch = ResampleStatistics.Batch;

    public Resampling Kind => Resampling.Permutations;

    public TestedDesign Design => design;

    public double ArrangementCount => arrangements.Count;

    /// <summary>The test of a term.</summary>
    public static PreparedTest Prepare(TestedStudy study, int term, Work work) =>
        PrepareAll(study, term, candidates: null, work)[0];

    /// <summary>
    /// The tests of candidates for a term, a column each. They share their null model and their shuffles.
    /// </summary>
    public static PreparedTest[] PrepareAll(TestedStudy study, int term, Matrix? candidates, Work work)
    {
        WeightedStratum fit = study.StratumOf(term).WithoutWeights();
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
        NullModel model = NullModel.Of(residuals, study.Transform.Inverse(residuals, work), freedom, study);

        // No shuffle moves the intercept, so it need not be refitted.
        int firstMoved = stratum.FirstTermBlock;
        Matrix nuisance = others.Basis.SelectRows(Vectors.Range(firstMoved, others.Basis.Rows - firstMoved));
        Arrangements arrangements = Choose(study, stratum, term, candidates, model);
        (double Birth, double Stay)[] chain = study.Settings.Chain;
        PreparedTest TestOf(Matrix block)
        {
            var design = new TestedDesign(Matrix.Stack([nuisance, block]).Transposed(), nuisance.Rows);
            return new PreparedTest(model, new Permutations(arrangements, design), chain, study.Settings.Seed);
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

    public ResamplingPlan Plan(ResampleBudget budget)
    {
        List<int[][]>? all = budget.Covers(arrangements.Count) ? arrangements.Others() : null;
        int Fill(int first, int size, RandomStream random, Matrix designs)
        {
            int ties = 0;
            for (int lane = 0; lane < size; lane++)
            {
                int index = first + lane;
                int[][] orders = index == 0 ? arrangements.Observed() : all?[index - 1] ?? arrangements.Random(random);
                arrangements.Apply(orders, design.Basis, designs, lane);
                ties += SpansTheSame(designs, lane) ? 1 : 0;
            }

            return ties;
        }

        return new ResamplingPlan((all?.Count ?? budget.Resamples) + 1, all is not null, Fill);
    }

    private static Arrangements Choose(
        TestedStudy study,
        Stratum stratum,
        int term,
        Matrix? candidates,
        NullModel model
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
        int[] order = study.SharesOrder
            ? study.UnitOrder
            : [.. Enumerable.Range(0, labels.Length).OrderBy(row => SortKey(model, row))];
        return Arrangements.OfRows(labels, cells, order);
    }

    /// <summary>
    /// Sorting rows by a mix of their own residuals gives the same shuffles whatever the order of the file.
    /// </summary>
    private static float SortKey(NullModel model, int row)
    {
        ScaledResponses responses = model.Coefficients;
        double key = 0;
        for (int i = 0; i < Math.Min(16, model.Tree.Nodes); i++)
        {
            key += responses.Silent[i] ? 0 : responses.Values[i, row] / Math.Sqrt(responses.Squares[i] * (i + 1));
        }

        return (float)Math.Round(key, 5);
    }

    /// <summary>Whether an arrangement only renames the tested levels.</summary>
    private bool SpansTheSame(Matrix designs, int lane)
    {
        for (int moved = design.OtherColumns; moved < design.Basis.Columns; moved++)
        {
            double inside = 0;
            for (int observed = design.OtherColumns; observed < design.Basis.Columns; observed++)
            {
                double product = 0;
                for (int row = 0; row < designs.Rows; row++)
                {
                    product += designs[row, (moved * Batch) + lane] * design.Basis[row, observed];
                }

                inside += product * product;
            }

            if (inside < 1 - 1e-9)
            {
                return false;
            }
        }

        return true;
    }
}
