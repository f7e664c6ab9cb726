namespace MarkovGrove;

/// <summary>
/// A null hypothesis, as the residuals that it leaves and the directions in which it says they are noise.
/// </summary>
/// <remarks>
/// The rows are each unit's own share of the tested directions. A subject's many rows thus shrink to one for a single
/// contrast, and units that take no part are left out.
/// </remarks>
/// <param name="Residuals">The wavelet coefficients that the null model leaves, a row for each row.</param>
/// <param name="Tested">The tested directions, as orthonormal columns.</param>
/// <param name="Nuisance">The directions that the null model fits, as rows.</param>
/// <param name="Units">For each row, the place of its unit among the units that take part.</param>
/// <param name="ComparesGroups">Whether it sets groups of units against each other.</param>
internal sealed record Hypothesis(Matrix Residuals, Matrix Tested, Matrix Nuisance, int[] Units, bool ComparesGroups)
{
    // A unit takes no part if it has less than this share of the tested directions' sum of squares.
    private const double Idle = 1e-16;

    public int UnitCount => Units[^1] + 1;

    /// <summary>The degrees of freedom that the null model leaves in the rows.</summary>
    public double Freedom => Residuals.Rows - Vectors.Dot(Nuisance.Data, Nuisance.Data);

    /// <summary>That a term has no effect.</summary>
    public static Hypothesis OfTerm(TestedStudy study, int term)
    {
        Matrix weights = Matrix
            .Identity(study.Layout.Model.Rows.Columns)
            .SelectRows(study.Layout.Model.ColumnsOf(term));

        // A covariate's rows all stay, so that the candidates of a scan have the same units, and get the same flips.
        bool keepsIdleUnits = study.Layout.Design.IsCovariate(term) && study.StratumOf(term).Stratum.HasBaseline;
        return Of(
            study,
            weights,
            keepsIdleUnits,
            study.Layout.ComparesGroups(study.Layout.Design.Terms[term].Variables)
        );
    }

    /// <summary>That a contrast is zero, whatever the other differences are.</summary>
    public static Hypothesis OfContrast(TestedStudy study, Estimand contrast) =>
        Of(study, Matrix.RowVector(contrast.Weights), keepsIdleUnits: false, contrast.ComparesGroups);

    /// <summary>
    /// Kish's effective count of the units, as a share of them all: 1 if all have the same influence.
    /// </summary>
    public double Evenness() => 1 / (Influences().Sum(own => Math.Pow(own / Tested.Columns, 2)) * UnitCount);

    /// <summary>Each unit's part of the tested directions' sum of squares.</summary>
    public IEnumerable<double> Influences()
    {
        double[] ofRows = Tested.Transposed().ColumnSquares();
        return RowsOfUnits().Select(rows => rows.Sum(row => ofRows[row]));
    }

    /// <summary>The rows of each unit in turn.</summary>
    public IEnumerable<int[]> RowsOfUnits()
    {
        for (int first = 0, end = 0; first < Units.Length; first = end)
        {
            while (end < Units.Length && Units[end] == Units[first])
            {
                end++;
            }

            yield return Vectors.Range(first, end - first);
        }
    }

    private static Hypothesis Of(TestedStudy study, Matrix weights, bool keepsIdleUnits, bool comparesGroups)
    {
        // The strata that the weights touch are stacked: a comparison of groups under one condition spans two.
        Matrix WeightsIn(WeightedStratum stratum) => weights.SelectColumns(stratum.Stratum.Columns);
        WeightedStratum[] strata =
        [
            .. study.Strata.Where(stratum => WeightsIn(stratum).Data.Any(weight => weight != 0)),
        ];
        Matrix basis = Matrix.BlockDiagonal([.. strata.Select(stratum => stratum.Regression.Basis)]);
        Matrix onBasis = Matrix.Stack([.. strata.Select(stratum => stratum.OnBasis(WeightsIn(stratum)).Transposed())]);

        OrthonormalBasis directions = new OrthonormalBasis(basis.Rows).AddColumns(onBasis);
        Matrix testedOnBasis = directions.Rows();
        Matrix tested = testedOnBasis.Times(basis).Transposed();
        Matrix nuisance = directions.Complete().Times(basis).Transposed();

        UnitShare[] shares = Shares(study, [.. strata.SelectMany(stratum => stratum.Units)], tested, keepsIdleUnits);
        Matrix reducedTested = Reduce(shares, tested);
        Matrix residuals = Reduce(shares, Matrix.StackOrOnly([.. strata.Select(stratum => stratum.Residuals)]));

        // What the tested directions explain goes back into the residuals.
        Matrix explained = testedOnBasis.Times(Matrix.StackOrOnly([.. strata.Select(stratum => stratum.Scores)]));
        MatrixKernels.AddProduct(residuals, 1, reducedTested, explained);
        int[] units = [.. shares.SelectMany((share, place) => Enumerable.Repeat(place, share.Weights.Rows))];
        return new Hypothesis(residuals, reducedTested, Reduce(shares, nuisance).Transposed(), units, comparesGroups);
    }

    private static UnitShare[] Shares(TestedStudy study, int[] unitOfRow, Matrix tested, bool keepsIdleUnits)
    {
        ILookup<int, int> rowsOfUnit = Enumerable.Range(0, unitOfRow.Length).ToLookup(row => unitOfRow[row]);
        var shares = new List<UnitShare>();
        foreach (int unit in study.UnitOrder.Where(rowsOfUnit.Contains))
        {
            int[] rows = [.. rowsOfUnit[unit]];
            Matrix own = tested.SelectRows(rows);
            var span = new OrthonormalBasis(rows.Length);
            for (int column = 0; column < own.Columns; column++)
            {
                double[] direction = own.Column(column);
                if (Vectors.Dot(direction, direction) > Idle)
                {
                    span.Add(direction);
                }
            }

            if (span.Count > 0 || keepsIdleUnits)
            {
                // A single row keeps its sign, so that a flip means the same for every hypothesis.
                shares.Add(new UnitShare(rows, rows.Length == 1 ? Matrix.Identity(1) : span.Rows()));
            }
        }

        return [.. shares];
    }

    private static Matrix Reduce(UnitShare[] shares, Matrix rows)
    {
        var reduced = new Matrix(shares.Sum(share => share.Weights.Rows), rows.Columns);
        int next = 0;
        foreach (UnitShare share in shares)
        {
            for (int direction = 0; direction < share.Weights.Rows; direction++, next++)
            {
                for (int i = 0; i < share.Rows.Length; i++)
                {
                    Vectors.AddScaled(reduced.Row(next), share.Weights[direction, i], rows.Row(share.Rows[i]));
                }
            }
        }

        return reduced;
    }

    /// <summary>A unit's rows, and orthonormal weights on them that span its part of the tested directions.</summary>
    private sealed record UnitShare(int[] Rows, Matrix Weights);
}
