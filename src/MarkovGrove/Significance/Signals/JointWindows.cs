namespace MarkovGrove;

/// <summary>A test like Hotelling's in every window: of all signals at once, against their correlation there.</summary>
/// <remarks>
/// The statistic is Pillai's trace. A window's covariance is drawn towards that of the whole curve, the more so the
/// fewer observations there are for each signal, so that it also works with more signals than observations.
/// </remarks>
internal sealed class JointWindows
{
    private const int Batch = ResampleStatistics.Batch;
    private const int WindowsInPanel = 32;
    private const double OverallRidge = 0.01;
    private const double LocalRidge = 0.5;

    private readonly Matrix[] residuals;
    private readonly double[] roundingSquares;
    private readonly IResampler resampler;
    private readonly double freedom;
    private readonly Matrix overallWhitener;

    // For each family, panels of windows. A window has rows whose squared projections add up to its statistic.
    private readonly Matrix[][] panels;

    private JointWindows(Matrix[] residuals, double[] roundingSquares, IResampler resampler, double freedom, Work work)
    {
        this.residuals = residuals;
        this.roundingSquares = roundingSquares;
        this.resampler = resampler;
        this.freedom = freedom;
        Families = Windows.Families(residuals[0].Columns);
        overallWhitener = Combinations.Whitener(OverallCorrelations(), OverallRidge);
        panels = new Matrix[Families.Length][];
        work.For(Families.Length, f => panels[f] = PanelsOf(Families[f]));
    }

    public WindowFamily[] Families { get; }

    private int RowsOfWindow => Math.Min(residuals.Length, residuals[0].Rows);

    /// <summary>Prepares the windows.</summary>
    /// <param name="residuals">Each signal's residual curves under the null, all with the same weights.</param>
    /// <param name="roundingVariances">For each signal, the variance that is only rounding.</param>
    /// <param name="resampler">The arrangements.</param>
    /// <param name="freedom">The residuals' degrees of freedom.</param>
    /// <param name="work">Threads and cancellation.</param>
    public static JointWindows Of(
        Matrix[] residuals,
        double[] roundingVariances,
        IResampler resampler,
        double freedom,
        Work work
    ) =>
        new JointWindows(
            residuals,
            [.. roundingVariances.Select(v => v * residuals[0].Rows)],
            resampler,
            freedom,
            work
        );

    /// <summary>The largest statistic of each family in each arrangement, laid out like a single signal's.</summary>
    public Resamples Resample(ResampleBudget budget, long seed, string stream, double discount, Work work)
    {
        ResamplingPlan plan = resampler.Plan(budget);
        var statistics = new Matrix(Statistic.FirstWindow + Families.Length, plan.Count);
        void RunBatch(int batch)
        {
            int first = batch * Batch;
            int size = Math.Min(Batch, plan.Count - first);
            var designs = new Matrix(resampler.Design.Basis.Rows, resampler.Design.Basis.Columns * Batch);
            plan.Fill(first, size, new RandomStream(seed, stream, batch), designs);
            for (int f = 0; f < Families.Length; f++)
            {
                Span<double> largest = statistics.Row(Statistic.FirstWindow + f).Slice(first, size);
                foreach (Matrix shares in panels[f].Select(panel => Shares(panel, designs, Batch)))
                {
                    for (int window = 0; window < shares.Rows; window++)
                    {
                        Vectors.RaiseTo(largest, shares.Row(window)[..size]);
                    }
                }
            }
        }

        work.For((plan.Count + Batch - 1) / Batch, RunBatch);
        return new Resamples(statistics, resampler.Kind, plan.IsExhaustive, Ties: 1, Families, freedom, discount);
    }

    /// <summary>For each family, each window's statistic as observed; zero for those that are passed over.</summary>
    public double[][] ObservedShares()
    {
        double[] Observed(WindowFamily family, int f)
        {
            double[] all = new double[family.Count];
            IEnumerable<double> shares = panels[f]
                .SelectMany(panel => Shares(panel, resampler.Design.Basis, lanes: 1).Data);
            foreach ((int window, double share) in WindowsOf(family).Zip(shares))
            {
                all[window] = share;
            }

            return all;
        }

        return [.. Families.Select(Observed)];
    }

    /// <summary>The weights on the signals that show the observed effect best in one window.</summary>
    public double[] WeightsAt(WindowFamily family, int window)
    {
        (Matrix values, double[] scales) = Standardised(family, window);
        Matrix whitened = overallWhitener.Times(values);
        Matrix local = Combinations.Whitener(whitened.Times(whitened.Transposed()), Ridge());
        TestedDesign design = resampler.Design;
        Matrix tested = design.Basis.SelectColumns(Vectors.Range(design.OtherColumns, design.TestedColumns));
        Matrix effects = local.Times(whitened).Times(tested).Transposed();
        int clearest = Enumerable.Range(0, effects.Rows).MaxBy(row => Vectors.Norm(effects.Row(row)));
        double[] weights = effects.SelectRows([clearest]).Times(local).Times(overallWhitener).Data;
        Vectors.Multiply(weights, scales);
        return weights;
    }

    /// <summary>
    /// Every point, and every other one of the wider windows. Narrow ones are left to the single signals.
    /// </summary>
    private static IEnumerable<int> WindowsOf(WindowFamily family) =>
        family.Shape == WindowShape.Point ? Enumerable.Range(0, family.Count)
        : family.Scale == 0 ? []
        : Enumerable.Range(0, family.Count).Where(window => window % 2 == 0);

    private double Ridge() => LocalRidge * Math.Pow(residuals.Length / freedom, 2);

    private Matrix OverallCorrelations()
    {
        var sum = new Matrix(residuals.Length, residuals.Length);
        for (int point = 0; point < Families[0].Count; point++)
        {
            Matrix values = Standardised(Families[0], point).Values;
            MatrixKernels.AddProduct(sum, 1.0 / Families[0].Count, values, values.Transposed());
        }

        return sum;
    }

    /// <summary>A window's values, as a row of length 1 for each signal, and the factors that made them so.</summary>
    private (Matrix Values, double[] Scales) Standardised(WindowFamily family, int window)
    {
        ReadOnlySpan<double> weights = Windows.Weights(family.Shape);
        var values = new Matrix(residuals.Length, residuals[0].Rows);
        double[] scales = new double[residuals.Length];
        for (int signal = 0; signal < values.Rows; signal++)
        {
            Span<double> own = values.Row(signal);
            for (int row = 0; row < own.Length; row++)
            {
                for (int cell = 0; cell < weights.Length; cell++)
                {
                    Span<double> points = residuals[signal]
                        .Row(row)
                        .Slice((window + cell) * family.CellWidth, family.CellWidth);
                    own[row] += weights[cell] * Vectors.Sum(points);
                }
            }

            double squares = Vectors.Dot(own, own);
            scales[signal] = squares > 8 * family.Width * roundingSquares[signal] ? 1 / Math.Sqrt(squares) : 0;
            Vectors.Scale(own, scales[signal]);
        }

        return (values, scales);
    }

    private Matrix[] PanelsOf(WindowFamily family) =>
        [.. WindowsOf(family).Select(window => RowsOf(family, window)).Chunk(WindowsInPanel).Select(Matrix.Stack)];

    private Matrix RowsOf(WindowFamily family, int window)
    {
        Matrix values = overallWhitener.Times(Standardised(family, window).Values);
        if (values.Rows > values.Columns)
        {
            // Only the products of the observations matter, and a square root of those has fewer rows.
            Matrix products = values.Transposed().Times(values);
            values = Combinations.Whitener(products, ridge: 0).Times(products);
        }

        // Every window is scaled to the same mean under the null, so that none has a head start.
        Matrix rows = Combinations.Whitener(values.Times(values.Transposed()), Ridge()).Times(values);
        double size = Vectors.Norm(rows.Data);
        Vectors.Scale(rows.Data, size > 0 ? 1 / size : 0);
        return rows;
    }

    /// <summary>The statistic of each of a panel's windows, with a column for each arrangement.</summary>
    private Matrix Shares(Matrix panel, Matrix designs, int lanes)
    {
        Matrix scores = panel.Times(designs);
        int others = resampler.Design.OtherColumns;
        var shares = new Matrix(panel.Rows / RowsOfWindow, lanes);
        var taken = new Matrix(others > 0 ? shares.Rows : 0, lanes);
        for (int row = 0; row < scores.Rows; row++)
        {
            for (int column = 0; column < scores.Columns / lanes; column++)
            {
                Matrix target = column < others ? taken : shares;
                Vectors.AddSquares(target.Row(row / RowsOfWindow), scores.Row(row).Slice(column * lanes, lanes));
            }
        }

        // Shuffled columns of other terms take their part of the sum of squares first.
        for (int i = 0; i < taken.Data.Length; i++)
        {
            shares.Data[i] /= Math.Max(1 - taken.Data[i], 1e-6);
        }

        return shares;
    }
}
