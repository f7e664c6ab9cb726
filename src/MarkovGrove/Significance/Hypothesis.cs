namespace MarkovGrove;

/// <summary>
/// A null hypothesis, as the residuals that it leaves and the directions in which it says they are noise.
/// </summary>
/// <remarks>
/// The rows are each unit's own share of the tested directions. A subject's many rows thus shrink to one for a single
/// contrast, and units that take no part are left out.
/// </remarks>
/// <param name="Directions">The directions.</param>
/// <param name="Residuals">The wavelet coefficients that the null model leaves, a row for each row.</param>
internal sealed record Hypothesis(Directions Directions, Matrix Residuals)
{
    // A unit takes no part if it has less than this share of the tested directions' sum of squares.
    private const double Idle = 1e-16;

    /// <summary>How the observed estimates are judged, if the last rows are those of crossed items.</summary>
    public Crossing? Crossing { get; init; }

    /// <summary>The null of a question in one error model's strata.</summary>
    public static Hypothesis Of(
        TestQuestion question,
        IEnumerable<WeightedStratum> allStrata,
        int[] unitOrder,
        ItemErrors? items = null
    )
    {
        // The strata that the weights touch are stacked: a comparison of groups under one condition spans two.
        Matrix WeightsIn(WeightedStratum stratum) => question.Weights.SelectColumns(stratum.Stratum.Columns);
        WeightedStratum[] strata = [.. allStrata.Where(stratum => WeightsIn(stratum).Data.Any(weight => weight != 0))];
        Matrix basis = Matrix.BlockDiagonal([.. strata.Select(stratum => stratum.Regression.Basis)]);
        Matrix onBasis = Matrix.Stack([.. strata.Select(stratum => stratum.OnBasis(WeightsIn(stratum)).Transposed())]);

        OrthonormalBasis directions = new OrthonormalBasis(basis.Rows).AddColumns(onBasis);
        Matrix testedOnBasis = directions.Rows();
        Matrix tested = testedOnBasis.Times(basis).Transposed();
        Matrix nuisance = directions.Complete().Times(basis).Transposed();

        int[] unitOfRow = [.. strata.SelectMany(stratum => stratum.Units)];
        UnitShare[] shares = Shares(unitOrder, unitOfRow, tested, question.KeepsIdleUnits);
        Matrix reducedTested = Reduce(shares, tested);
        Matrix residuals = Reduce(shares, Matrix.StackOrOnly([.. strata.Select(stratum => stratum.Residuals)]));

        // What the tested directions explain goes back into the residuals.
        Matrix explained = testedOnBasis.Times(Matrix.StackOrOnly([.. strata.Select(stratum => stratum.Scores)]));
        residuals.AddProduct(reducedTested, explained);
        int[] units = [.. shares.SelectMany(share => Enumerable.Repeat(share.Place, share.Weights.Rows))];
        var own = new Hypothesis(
            new Directions(reducedTested, Reduce(shares, nuisance).Transposed(), units),
            residuals
        );
        return items is null
            ? own
            : Crossing.Join(own, items.In(OnPlainRows(strata, tested)), firstItem: unitOrder.Length);
    }

    /// <summary>
    /// The tested directions as weights on each stratum's rows, before those were divided by their spread.
    /// </summary>
    private static IEnumerable<(Stratum, Matrix)> OnPlainRows(WeightedStratum[] strata, Matrix tested)
    {
        int first = 0;
        foreach (WeightedStratum stratum in strata)
        {
            Matrix own = tested.SelectRows(Vectors.Range(first, stratum.Units.Length));
            yield return (
                stratum.Stratum,
                own.WithRowsScaled([.. stratum.Spread.Select(value => 1 / value)]).Transposed()
            );
            first += own.Rows;
        }
    }

    private static UnitShare[] Shares(int[] unitOrder, int[] unitOfRow, Matrix tested, bool keepsIdleUnits)
    {
        ILookup<int, int> rowsOfUnit = Enumerable.Range(0, unitOfRow.Length).ToLookup(row => unitOfRow[row]);
        var shares = new List<UnitShare>();
        foreach ((int place, int unit) in unitOrder.Index().Where(unit => rowsOfUnit.Contains(unit.Item)))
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

            if (span.Count == rows.Length || keepsIdleUnits)
            {
                shares.Add(new UnitShare(place, rows, Matrix.Identity(rows.Length)));
            }
            else if (span.Count > 0)
            {
                shares.Add(new UnitShare(place, rows, Oriented(span.Rows())));
            }
        }

        return [.. shares];
    }

    /// <summary>Makes each row's first real weight positive, so that a row means the same in every group.</summary>
    private static Matrix Oriented(Matrix weights)
    {
        for (int row = 0; row < weights.Rows; row++)
        {
            double first = weights
                .Row(row)
                .ToArray()
                .First(weight => Math.Abs(weight) > OrthonormalBasis.RankTolerance);
            Vectors.Scale(weights.Row(row), Math.Sign(first));
        }

        return weights;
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
                    if (share.Weights[direction, i] != 0)
                    {
                        Vectors.AddScaled(reduced.Row(next), share.Weights[direction, i], rows.Row(share.Rows[i]));
                    }
                }
            }
        }

        return reduced;
    }

    /// <summary>A unit's rows, and orthonormal weights on them that span its part of the tested directions.</summary>
    private sealed record UnitShare(int Place, int[] Rows, Matrix Weights);
}
