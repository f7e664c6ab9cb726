namespace MarkovGrove.Tests;

/// <summary>The kernels' statistics against plain arithmetic.</summary>
public sealed class StatisticsTests
{
    private const int Rows = 12;

    [Fact]
    public void TheTreeStatisticIsTheGrovesBayesFactor()
    {
        var random = new RandomStream(3, "tree");
        CurveSet curves = Synthetic.Curves(Rows, i => Synthetic.White(45, random).Plus(Synthetic.Bump(45, i % 3)));
        LeastSquares design = LeastSquares.Of(new Matrix(Rows, 2, Synthetic.White(2 * Rows, random)));
        var tested = new TestedDesign(design.Basis.Transposed(), OtherColumns: 0);
        NullModel model = ModelOf(curves);
        using ResampleStatistics statistics = Compute(model, tested);

        int levels = model.Tree.Levels;
        var prior = new LevelValues(1, levels);
        for (int level = 0; level < levels; level++)
        {
            (double shape, double rate) = model.NoisePrior[level];
            prior.Scale[0, level] = tested.PriorScale;
            prior.Birth[0, level] = Chains.Birth(0.2, level);
            prior.Stay[0, level] = 0.4;
            prior.Spread[level] = 1 / shape;
            prior.Variance[level] = rate / shape;
        }

        Matrix residuals = model.Coefficients.Values.Transposed();
        Matrix scores = design.Sweep(residuals);
        using var grove = Grove.For(
            new(model.Tree, Rows, [0, 2], Matrix.Identity(2), scores, residuals.ColumnSquares(), new bool[45])
        );
        Assert.Equal(grove.Evidence(prior, 0, BlockSet.None).LogGain, statistics[Statistic.Tree][0], 1e-10);
    }

    [Theory]
    [InlineData(4, 0)]
    [InlineData(45, 1)]
    [InlineData(64, 0)]
    [InlineData(129, 0)]
    [InlineData(701, 1)]
    public void EachFamilysStatisticIsItsLargestPartialRSquared(int length, int others)
    {
        var random = new RandomStream(length, "windows");
        CurveSet curves = Synthetic.Curves(Rows, _ => Synthetic.White(length, random));
        Matrix basis = LeastSquares.Of(new Matrix(Rows, 3, Synthetic.White(3 * Rows, random))).Basis;
        NullModel model = ModelOf(curves);
        using ResampleStatistics statistics = Compute(model, new TestedDesign(basis.Transposed(), others));
        double Share(WindowFamily family, int window)
        {
            double[] weights = Windows.Weights(family.Shape).ToArray();
            double Value(int row) =>
                Enumerable
                    .Range(0, family.Width)
                    .Sum(t => weights[t / family.CellWidth] * curves[row][(window * family.CellWidth) + t]);
            double[] values = [.. Enumerable.Range(0, Rows).Select(Value)];
            double[] explained =
            [
                .. Enumerable.Range(0, 3).Select(j => Math.Pow(Vectors.Dot(basis.Row(j), values), 2)),
            ];
            return explained[others..].Sum() / (Vectors.Dot(values, values) - explained[..others].Sum());
        }

        Check.Close(
            model.Families.Select(family => Enumerable.Range(0, family.Count).Max(window => Share(family, window))),
            model.Families.Select((_, f) => statistics[Statistic.FirstWindow + f][0]),
            1e-10
        );
    }

    [Theory]
    [InlineData(Resampling.SignFlips)]
    [InlineData(Resampling.Rotations)]
    public void ResampledDirectionsAreOrthonormalOnceTheNullModelIsTakenOut(Resampling resampling)
    {
        var random = new RandomStream(5, "directions");
        CurveSet curves = Synthetic.Curves(20, i =>
            Synthetic.White(16, random).Plus(Synthetic.White(16, random), i % 3)
        );
        var design = new Design("a + num(x)", Synthetic.Table(20, ("a", i => i % 3), ("x", i => i * i)));
        Hypothesis hypothesis = Hypothesis.OfTerm(StudyOf(curves, design), term: 0);
        var designs = new Matrix(20, 2 * ResampleStatistics.Batch);
        new SignFlips(hypothesis, resampling)
            .Plan(new ResampleBudget(99))
            .Fill(0, ResampleStatistics.Batch, random, designs);
        for (int lane = 0; lane < ResampleStatistics.Batch; lane++)
        {
            Matrix directions = designs.SelectColumns([lane, ResampleStatistics.Batch + lane]);
            directions.SubtractProduct(hypothesis.Nuisance.Transposed(), hypothesis.Nuisance.Times(directions));
            Check.Close([1, 0, 0, 1], directions.Transposed().Times(directions).Data, 1e-9);
        }
    }

    [Fact]
    public void TheSpreadOfEachGroupIsRecovered()
    {
        var random = new RandomStream(6, "spread");
        double[] spreads = [1, 3, 0.5];
        CurveSet curves = Synthetic.Curves(36, i => new double[200].Plus(Synthetic.White(200, random), spreads[i % 3]));
        double[] found = StudyOf(curves, new Design("a", Synthetic.Table(36, ("a", i => i % 3)))).Strata[0].Spread;
        Check.Close(
            spreads.Select(spread => Math.Log(spread)),
            found[..3].Select(spread => Math.Log(spread / found[0])),
            0.1
        );
    }

    private static TestedStudy StudyOf(CurveSet curves, Design design) =>
        TestedStudy.Of(curves, Layout.Of(design, Coding.Sum, curves.Count), new AnovaOptions().Resolved(), Work.Serial);

    private static NullModel ModelOf(CurveSet curves)
    {
        TestedStudy study = StudyOf(curves, new Design("1", new DesignTable()));
        return NullModel.Of(study.Transform.Forward(curves.Values, Work.Serial), curves.Values, Rows, study);
    }

    /// <summary>Computes a batch twice, since the second must not see what the first left behind.</summary>
    private static ResampleStatistics Compute(NullModel model, TestedDesign design)
    {
        (double, double)[] chain =
        [
            .. Enumerable.Range(0, model.Tree.Levels).Select(level => (Chains.Birth(0.2, level), 0.4)),
        ];
        var statistics = new ResampleStatistics(model, design, chain);
        for (int row = 0; row < Rows; row++)
        {
            for (int column = 0; column < design.Basis.Columns; column++)
            {
                statistics.Designs[row, column * ResampleStatistics.Batch] = design.Basis[row, column];
            }
        }

        statistics.Compute();
        statistics.Compute();
        return statistics;
    }
}
