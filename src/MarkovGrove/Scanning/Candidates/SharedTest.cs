namespace MarkovGrove;

/// <summary>Makes the tests of a region's candidates from what they share, for the single-precision back end.</summary>
/// <remarks>
/// Each is the test that the candidate would get by itself. Only the way there is shorter: candidates that are shuffled
/// have no weights, and so have one null model.
/// </remarks>
internal sealed class SharedTest
{
    private readonly SharedRegion region;
    private readonly TestSettings settings;
    private readonly int[] order;
    private readonly Matrix covariates;
    private readonly bool areSparseCounts;
    private readonly double roundingVariance;
    private readonly NullModel unweighted;
    private readonly PackedParts packed;

    private SharedTest(SharedRegion region, int[] order, TestSettings settings)
    {
        this.region = region;
        this.order = order;
        this.settings = settings;
        covariates = region.Regressions.Design.Basis.SelectColumns(order);
        double? floor = SparseCounts.FloorOf(region.Data.Curves, settings.Constants);
        areSparseCounts = floor is not null;

        // In units of the residuals, single precision gives the same result whatever the curves' own are.
        double unit = Math.Sqrt(region.Regressions.Statistics.ResidualSquares.Average());
        roundingVariance = region.Regressions.RoundingVariance / (unit * unit);
        Matrix points = Sorted(region.Data.Curves.Values, less: floor ?? 0, unit);
        Matrix nodes = Sorted(region.Coefficients, less: 0, unit);
        double[] ones = Array.ConvertAll(order, _ => 1.0);
        unweighted = NullModelOf(points, nodes, ones, covariates);
        packed = new PackedParts(
            new PackedResponses(points, unweighted.Points),
            new PackedResponses(nodes, unweighted.Nodes),
            WhitenedOf(unweighted),
            covariates,
            ones
        );
    }

    /// <summary>About how many values a candidate's test holds: two for each window.</summary>
    public long ValuesOfEach => (16L * settings.Domain.Length) + (settings.Constants.WhitenedCells * order.Length);

    public static SharedTest Of(SharedRegion region, TestSettings settings)
    {
        Design design = region.Null.Design;
        int[] order = UnitOrder.OfCurves([(region.Data.Curves, region.Coefficients)], curve =>
            CandidateDesign.LabelsOf(region.Data, design, curve)
        );
        return new SharedTest(region, order, settings);
    }

    public FamilyTest Prepare(int candidate)
    {
        Alternative alternative = settings.Options.Alternative;
        double[] direction = Array.ConvertAll(order, curve => region.Candidates[candidate].Direction[curve]);
        Vectors.Scale(direction, alternative == Alternative.Less ? -1 : 1);
        var plain = new Directions(new Matrix(order.Length, 1, direction), covariates, Vectors.Range(0, order.Length));
        var oneGroup = new CellKey[order.Length];
        TestChoice choice = TestChoice.For(plain, oneGroup, familySize: 1, areSparseCounts, settings);
        Resampler resampler = Resampler.Of(choice, plain, alternative != Alternative.TwoSided, settings.Options.Seed);

        (Directions directions, NullModel model, PackedParts parts) =
            choice.Resampling == Resampling.Permutations
                ? (plain, unweighted, packed)
                : Weighted(plain, region.Candidates[candidate]);
        Statistics statistics = Statistics.Of(model, directions, resampler, settings);
        var member = new Member(directions, statistics, () => SingleScorer.For(parts, statistics, settings));
        return new FamilyTest(resampler, [member], Combinations: [], Weights: null, settings.Constants);
    }

    private static PackedResponses WhitenedOf(NullModel model) =>
        new(model.Responses[(int)Part.Whitened], model.Responses[(int)Part.Whitened]);

    /// <summary>
    /// The candidate's test once each row is divided by its spread, as an <see cref="ErrorModel"/> does.
    /// </summary>
    private (Directions, NullModel, PackedParts) Weighted(Directions plain, SharedCandidate candidate)
    {
        Matrix basis = Matrix.Stack([covariates, plain.Tested.Transposed()]);
        double[] SizesGiven(double[] variances) => Allowance.RowSizes(unweighted, plain.Tested, variances);
        double[] spread = SpreadModel.Fit(
            SpreadModel.Whitened(ModelledBasis(candidate)),
            basis.ColumnSquares(),
            SizesGiven,
            settings.Constants.SpreadRidge
        );
        double[] weights = Array.ConvertAll(spread, value => 1 / value);

        Matrix weighted = LeastSquares.Of(basis.Transposed().WithRowsScaled(weights)).Basis;
        Matrix nuisance = weighted.SelectRows(Vectors.Range(0, covariates.Rows));
        var directions = new Directions(weighted.SelectRows([covariates.Rows]).Transposed(), nuisance, plain.Units);
        NullModel model = NullModelOf(unweighted.Points, unweighted.Nodes, weights, nuisance);
        return (
            directions,
            model,
            packed with
            {
                Whitened = WhitenedOf(model),
                Nuisance = nuisance,
                Weights = weights,
            }
        );
    }

    /// <summary>The terms' columns with a candidate's, as orthonormal rows.</summary>
    private Matrix ModelledBasis(SharedCandidate candidate)
    {
        Matrix terms = covariates.SelectRows(Vectors.Range(0, region.Null.Strata[0].ModelledColumns.Length));
        Matrix own = Matrix.RowVector(Array.ConvertAll(order, curve => candidate.Values[curve]));
        return LeastSquares.Of(Matrix.Stack([terms, own]).Transposed()).Basis;
    }

    private NullModel NullModelOf(Matrix points, Matrix nodes, double[] weights, Matrix nuisance)
    {
        double[] weighted = new double[weights.Length];
        Matrix ResidualsOf(Matrix responses)
        {
            var residuals = new Matrix(responses.Rows, responses.Columns);
            for (int response = 0; response < responses.Rows; response++)
            {
                responses.Row(response).CopyTo(weighted);
                Vectors.Multiply(weighted, weights);
                Directions.WriteErrors(weighted, nuisance, residuals.Row(response));
            }

            return residuals;
        }

        return NullModel.Of(
            ResidualsOf(points),
            ResidualsOf(nodes),
            order.Length - nuisance.Rows,
            roundingVariance,
            settings
        );
    }

    /// <summary>Some values of the curves, with a column for each in the order of the test.</summary>
    private Matrix Sorted(Matrix values, double less, double unit)
    {
        Matrix sorted = values.SelectRows(order).Transposed();
        Vectors.Scale(sorted.Data, factor: 1, shift: -less);
        Vectors.Scale(sorted.Data, 1 / unit);
        return sorted;
    }
}
