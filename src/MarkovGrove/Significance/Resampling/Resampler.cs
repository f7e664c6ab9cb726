namespace MarkovGrove;

/// <summary>
/// Imitates the null by sign flips, rotations or shuffles. It acts on the design, a few short columns, and leaves the
/// curves alone.
/// </summary>
/// <remarks>
/// A unit's multipliers depend only on its place in the study, so signals and candidates get the same ones. The null
/// model has taken part of the variance out of the residuals, none of it from the observed directions but some from
/// each rearranged one. So those are standardised anew, as in the flip-scores test of De Santis, Goeman, Hemerik,
/// Davenport and Finos; for shuffles that is Smith's scheme.
/// </remarks>
/// <param name="Choice">The kind of resampling.</param>
/// <param name="Units">The places of the units whose flips can be enumerated.</param>
/// <param name="IsOneSided">Whether flipping every sign makes a difference.</param>
/// <param name="Seed">The seed.</param>
/// <param name="Stream">The purpose of its random streams.</param>
internal sealed record Resampler(TestChoice Choice, int[] Units, bool IsOneSided, long Seed, string Stream)
{
    /// <summary>Arrangements are made and scored this many at a time.</summary>
    public const int Batch = 64;

    // A direction that the null model fits this closely has no variance left, and counts for nothing.
    private const double Degenerate = 1e-9;

    /// <summary>How many different arrangements there are; perhaps infinitely many.</summary>
    public double ArrangementCount =>
        Choice.Resampling switch
        {
            Resampling.SignFlips => Math.Pow(2, IsOneSided ? Units.Length : Units.Length - 1),
            Resampling.Permutations => Choice.Shuffles!.Count,
            _ => double.PositiveInfinity,
        };

    /// <summary>The resampler of a test, given its design without weights.</summary>
    public static Resampler Of(TestChoice choice, Directions directions, bool isOneSided, long seed)
    {
        // Rotations lose the correlation between different designs, so each design gets rotations of its own.
        double[] influences = directions.Influences();
        double signature = Enumerable.Range(0, influences.Length).Sum(unit => unit * influences[unit]);
        string stream =
            choice.Resampling == Resampling.Rotations ? $"rotation {(long)(1e4 * signature + 0.3)}" : "test";
        return new Resampler(choice, [.. directions.Units.Distinct()], isOneSided, seed, stream);
    }

    public ResamplingPlan Plan(ResampleBudget budget) => budget.Plan(ArrangementCount, Choice.Shuffles);

    /// <summary>Writes a batch of designs: column j of its arrangement i is column j * Batch + i.</summary>
    public void Write(Directions directions, ResamplingPlan plan, int batch, Matrix designs)
    {
        bool rotates = Choice.Resampling == Resampling.Rotations;
        Matrix columns = rotates ? WithEqualInfluence(directions) : directions.Tested;
        Action<Matrix> rearrange = Choice.Shuffles is { } shuffles
            ? Shuffling(shuffles, plan, batch, directions.Rows)
            : Multiplying(directions, plan, batch);
        void WriteMixed(Matrix mixtures)
        {
            Array.Clear(designs.Data);
            designs.AddProduct(columns, mixtures);
            rearrange(designs);
        }

        // Only rotations change the columns' inner products.
        Matrix products = IdentityInEachLane(directions.Count);
        WriteMixed(products);
        Matrix fitted = directions.Nuisance.Times(designs);
        if (rotates)
        {
            rearrange(designs);
            products = columns.Transposed().Times(designs);
        }

        WriteMixed(Standardisers(products, fitted));
    }

    /// <summary>
    /// How many of a batch's designs, between two lanes, tie with the observed one whatever the data.
    /// </summary>
    public int CountTies(Directions directions, Matrix designs, int first, int end)
    {
        bool IsTie(int lane) => Arrangements.SpansTheSame(directions.Tested, designs, lane, Batch, IsOneSided);
        return Enumerable.Range(first, end - first).Count(IsTie);
    }

    /// <summary>With normal multipliers, rows of equal size point in a uniformly random direction.</summary>
    private static Matrix WithEqualInfluence(Directions directions)
    {
        Matrix columns = directions.Tested.Copy();
        foreach (int[] rows in directions.RowsOfUnits)
        {
            Span<double> own = columns.Data.AsSpan(rows[0] * columns.Columns, rows.Length * columns.Columns);
            double size = Vectors.Norm(own);
            Vectors.Scale(own, size > 0 ? 1 / size : 0);
        }

        return columns;
    }

    private static Matrix IdentityInEachLane(int columns)
    {
        var identity = new Matrix(columns, columns * Batch);
        for (int column = 0; column < columns; column++)
        {
            identity.Row(column).Slice(column * Batch, Batch).Fill(1);
        }

        return identity;
    }

    /// <summary>
    /// For each lane, the mixture of its columns that is orthonormal once the null model is taken out.
    /// </summary>
    /// <param name="products">The inner products of the rearranged columns.</param>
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

    private Action<Matrix> Shuffling(Arrangements shuffles, ResamplingPlan plan, int batch, int rows)
    {
        var random = new RandomStream(Seed, Stream, batch);
        int lanes = Math.Min(Batch, plan.Count - (batch * Batch));
        int[][] sources = new int[lanes][];
        for (int lane = 0; lane < lanes; lane++)
        {
            sources[lane] = shuffles.Sources(plan.Shuffle((batch * Batch) + lane, shuffles, random), rows);
        }

        return designs =>
        {
            double[] column = new double[rows];
            for (int at = 0; at < designs.Columns; at++)
            {
                int[] source = sources[at % Batch % lanes];
                for (int row = 0; row < rows; row++)
                {
                    column[row] = designs[source[row], at];
                }

                for (int row = 0; row < rows; row++)
                {
                    designs[row, at] = column[row];
                }
            }
        };
    }

    private Action<Matrix> Multiplying(Directions directions, ResamplingPlan plan, int batch)
    {
        int[][] units = directions.RowsOfUnits;
        double[][] multipliers = Array.ConvertAll(units, rows => MultipliersOf(directions.Units[rows[0]], plan, batch));
        return designs =>
        {
            for (int unit = 0; unit < units.Length; unit++)
            {
                Span<double> own = designs.Data.AsSpan(units[unit][0] * designs.Columns);
                for (int first = 0; first < units[unit].Length * designs.Columns; first += Batch)
                {
                    Vectors.Multiply(own.Slice(first, Batch), multipliers[unit]);
                }
            }
        };
    }

    /// <summary>A unit's multiplier in each arrangement of a batch. In the observed one it is 1.</summary>
    private double[] MultipliersOf(int unit, ResamplingPlan plan, int batch)
    {
        var random = new RandomStream(Seed, Stream, index: ((long)unit << 32) + batch);
        int bit = plan.IsExhaustive ? Array.IndexOf(Units, unit) : -1;
        ulong signs = random.Bits();
        double[] multipliers = new double[Batch];
        for (int lane = 0; lane < Batch; lane++)
        {
            int arrangement = (batch * Batch) + lane;
            int flips = bit >= 0 ? (arrangement >> bit) & 1 : (int)((signs >> lane) & 1);
            double drawn = Choice.Resampling == Resampling.Rotations ? random.Normal() : 1 - (2 * flips);
            multipliers[lane] = arrangement == 0 ? 1 : drawn;
        }

        return multipliers;
    }
}
