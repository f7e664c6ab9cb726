namespace MarkovGrove;

/// <summary>Least squares with some columns fitted within each group of rows, and others across them all.</summary>
/// <param name="Groups">The rows of each group.</param>
/// <param name="OwnBases">For each group, what is fitted within it, as orthonormal rows.</param>
/// <param name="SharedBasis">What is fitted across the groups, beyond that.</param>
internal sealed record GroupFit(int[][] Groups, Matrix[] OwnBases, Matrix SharedBasis)
{
    // Standardised columns with a mean square below this are only rounding error.
    private const double Rounding = 1e-18;

    // Indicators of groups are fitted this many at a time, which bounds their memory.
    private const int ColumnsAtOnce = 128;

    public int Rows => SharedBasis.Columns;

    public int Freedom => Rows - OwnBases.Sum(basis => basis.Rows) - SharedBasis.Rows;

    public static bool IsMoreThanRounding(double[] column) => Vectors.Dot(column, column) > Rounding * column.Length;

    /// <summary>Each group's mean.</summary>
    public static GroupFit OfMeans(int[][] groups, int rows)
    {
        static Matrix Constant(int[] own) => Matrix.RowVector([.. own.Select(_ => 1 / Math.Sqrt(own.Length))]);
        return new GroupFit(groups, Array.ConvertAll(groups, Constant), new Matrix(rows: 0, rows));
    }

    /// <summary>Each group's mean, and one regression for all.</summary>
    public static GroupFit Shared(int[][] groups, Matrix columns)
    {
        GroupFit means = OfMeans(groups, columns.Rows);
        Matrix centred = means.Residuals(columns);
        int[] varying = [.. Enumerable.Range(0, columns.Columns).Where(j => IsMoreThanRounding(centred.Column(j)))];
        return means with
        {
            SharedBasis = new OrthonormalBasis(columns.Rows).AddColumns(centred.SelectColumns(varying)).Rows(),
        };
    }

    /// <summary>A regression for each group.</summary>
    public static GroupFit Own(int[][] groups, Matrix columns)
    {
        Matrix BasisOf(int[] own) => new OrthonormalBasis(own.Length).AddColumns(columns.SelectRows(own)).Rows();
        return new GroupFit(groups, Array.ConvertAll(groups, BasisOf), new Matrix(rows: 0, columns.Rows));
    }

    /// <summary>
    /// For each level of a factor and each column of some weights, the weighted sum of that level's rows.
    /// </summary>
    public static Matrix Sums(int[] levels, Matrix weights, Matrix rows)
    {
        var sums = new Matrix((levels.Max() + 1) * weights.Columns, rows.Columns);
        for (int row = 0; row < rows.Rows; row++)
        {
            for (int j = 0; j < weights.Columns; j++)
            {
                Vectors.AddScaled(sums.Row((levels[row] * weights.Columns) + j), weights[row, j], rows.Row(row));
            }
        }

        return sums;
    }

    /// <summary>What the fit leaves of some responses, one in each column.</summary>
    public Matrix Residuals(Matrix responses)
    {
        Matrix left = responses.Copy();
        foreach ((int[] rows, Matrix basis) in Groups.Zip(OwnBases))
        {
            Matrix own = left.SelectRows(rows);
            own.SubtractProduct(basis.Transposed(), basis.Times(own));
            left.SetRows(rows, own);
        }

        left.SubtractProduct(SharedBasis.Transposed(), SharedBasis.Times(left));
        return left;
    }

    /// <summary>
    /// The covariance of the <see cref="Sums"/> of the residuals of independent noise. It is also what an effect of
    /// each level, in the direction of its weights, adds to each sum.
    /// </summary>
    public Matrix CovarianceOfSums(int[] levels, Matrix weights)
    {
        var parts = new List<Matrix>();
        foreach (int[] sums in Enumerable.Range(0, (levels.Max() + 1) * weights.Columns).Chunk(ColumnsAtOnce))
        {
            var effects = new Matrix(Rows, sums.Length);
            for (int row = 0; row < Rows; row++)
            {
                int first = (levels[row] * weights.Columns) - sums[0];
                for (int j = Math.Max(0, -first); j < Math.Min(weights.Columns, sums.Length - first); j++)
                {
                    effects[row, first + j] = weights[row, j];
                }
            }

            parts.Add(Sums(levels, weights, Residuals(effects)).Transposed());
        }

        return Matrix.Stack(parts);
    }
}
