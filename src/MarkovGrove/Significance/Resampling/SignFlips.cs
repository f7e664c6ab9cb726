namespace MarkovGrove;

/// <summary>
/// Imitates the null by giving each unit's residuals a random sign, which keeps every unit's own spread.
/// </summary>
/// <remarks>
/// The null model has taken part of the variance out of the residuals, none of it from the observed directions but
/// some from each flipped one. So flipped directions are standardised anew, as in the flip-scores test of De Santis,
/// Goeman, Hemerik, Davenport and Finos. With normal multipliers in place of signs, this is a rotation test.
/// </remarks>
internal sealed class SignFlips(Hypothesis hypothesis, Resampling kind) : IResampler
{
    private const int Batch = ResampleStatistics.Batch;

    // A flipped direction that the null model fits this closely has no variance left, and counts for nothing.
    private const double Degenerate = 1e-9;

    private readonly Matrix testedRows = hypothesis.Tested.Transposed();

    public Resampling Kind => kind;

    public TestedDesign Design { get; } = new(hypothesis.Tested, OtherColumns: 0);

    // Flipping every sign changes nothing, so the last unit may keep its own.
    public double ArrangementCount =>
        kind == Resampling.SignFlips ? Math.Pow(2, hypothesis.UnitCount - 1) : double.PositiveInfinity;

    public ResamplingPlan Plan(ResampleBudget budget)
    {
        bool exhaustive = budget.Covers(ArrangementCount);
        int Fill(int first, int size, RandomStream random, Matrix designs)
        {
            Matrix multipliers =
                exhaustive ? EnumeratedSigns(first)
                : kind == Resampling.Rotations ? NormalMultipliers(random)
                : RandomSigns(random);
            for (int unit = 0; first == 0 && unit < multipliers.Rows; unit++)
            {
                multipliers[unit, 0] = 1;
            }

            WriteDesigns(multipliers, designs);
            return CountUniform(multipliers, size);
        }

        return new ResamplingPlan(exhaustive ? (int)ArrangementCount : budget.Resamples + 1, exhaustive, Fill);
    }

    private static int CountUniform(Matrix multipliers, int size)
    {
        int count = 0;
        for (int lane = 0; lane < size; lane++)
        {
            int unit = 1;
            while (unit < multipliers.Rows && multipliers[unit, lane] == multipliers[0, lane])
            {
                unit++;
            }

            count += unit == multipliers.Rows ? 1 : 0;
        }

        return count;
    }

    private Matrix EnumeratedSigns(int first)
    {
        var signs = new Matrix(hypothesis.UnitCount, Batch);
        for (int unit = 0; unit < signs.Rows; unit++)
        {
            for (int lane = 0; lane < Batch; lane++)
            {
                signs[unit, lane] = 1 - (2 * (((first + lane) >> unit) & 1));
            }
        }

        return signs;
    }

    private Matrix RandomSigns(RandomStream random)
    {
        var signs = new Matrix(hypothesis.UnitCount, Batch);
        for (int unit = 0; unit < signs.Rows; unit++)
        {
            random.FillSigns(signs.Row(unit));
        }

        return signs;
    }

    private Matrix NormalMultipliers(RandomStream random)
    {
        var multipliers = new Matrix(hypothesis.UnitCount, Batch);
        foreach (ref double multiplier in multipliers.Data.AsSpan())
        {
            multiplier = random.Normal();
        }

        return multipliers;
    }

    private void WriteDesigns(Matrix multipliers, Matrix designs)
    {
        int columns = Design.TestedColumns;
        var identity = new Matrix(columns, columns * Batch);
        for (int column = 0; column < columns; column++)
        {
            identity.Row(column).Slice(column * Batch, Batch).Fill(1);
        }

        WriteMultiplied(multipliers, identity, designs);
        Matrix fitted = hypothesis.Nuisance.Times(designs);
        Matrix products = identity;
        if (kind == Resampling.Rotations)
        {
            Multiply(multipliers, designs);
            products = testedRows.Times(designs);
        }

        WriteMultiplied(multipliers, Standardisers(products, fitted), designs);
    }

    /// <summary>
    /// Writes the tested columns, mixed in each lane by that lane's matrix, times each row's multiplier.
    /// </summary>
    private void WriteMultiplied(Matrix multipliers, Matrix mixtures, Matrix designs)
    {
        Array.Clear(designs.Data);
        MatrixKernels.AddProduct(designs, 1, hypothesis.Tested, mixtures);
        Multiply(multipliers, designs);
    }

    private void Multiply(Matrix multipliers, Matrix designs)
    {
        for (int row = 0; row < designs.Rows; row++)
        {
            for (int first = 0; first < designs.Columns; first += Batch)
            {
                Vectors.Multiply(designs.Row(row).Slice(first, Batch), multipliers.Row(hypothesis.Units[row]));
            }
        }
    }

    /// <summary>
    /// For each lane, the mixture of its columns that is orthonormal once the null model is taken out.
    /// </summary>
    /// <param name="products">The inner products of the multiplied columns.</param>
    /// <param name="fitted">Their projections on the null model.</param>
    private static Matrix Standardisers(Matrix products, Matrix fitted)
    {
        int columns = products.Rows;
        var mixtures = new Matrix(columns, columns * Batch);
        var covariance = new Matrix(columns, columns);
        var root = new Matrix(columns, columns);
        for (int lane = 0; lane < Batch; lane++)
        {
            for (int a = 0; a < columns; a++)
            {
                for (int b = 0; b <= a; b++)
                {
                    double product = products[a, (b * Batch) + lane];
                    for (int row = 0; row < fitted.Rows; row++)
                    {
                        product -= fitted[row, (a * Batch) + lane] * fitted[row, (b * Batch) + lane];
                    }

                    covariance[a, b] = product;
                }
            }

            Cholesky.InverseRoot(covariance, root, Degenerate);
            for (int a = 0; a < columns; a++)
            {
                for (int b = 0; b <= a; b++)
                {
                    mixtures[b, (a * Batch) + lane] = root[a, b];
                }
            }
        }

        return mixtures;
    }
}
