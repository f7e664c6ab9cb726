namespace MarkovGrove;

/// <summary>A candidate, as the direction that it adds to the covariates.</summary>
/// <param name="Places">Its places among the region's candidates. Those with the same values are worked once.</param>
/// <param name="Values">Its value for each curve.</param>
/// <param name="Direction">What the covariates leave of it, with length 1.</param>
/// <param name="OnBasis">Its standardised column's coordinates on the modelled basis, then on the direction.</param>
internal sealed record SharedCandidate(int[] Places, double[] Values, double[] Direction, double[] OnBasis);

/// <summary>What a region's candidates have in common: the transform, and its regression on the covariates.</summary>
/// <param name="Data">The region.</param>
/// <param name="Options">The options.</param>
/// <param name="Settings">The choices that they stand for.</param>
/// <param name="Coefficients">The curves' transform.</param>
/// <param name="Null">The layout without a candidate.</param>
/// <param name="Regressions">Every coefficient's regression on that.</param>
/// <param name="Candidates">The candidates that can be tested.</param>
internal sealed record SharedRegion(
    RegionData Data,
    AnovaOptions Options,
    ModelSettings Settings,
    Matrix Coefficients,
    Layout Null,
    NodeRegressions Regressions,
    SharedCandidate[] Candidates
)
{
    // With fewer curves the flips can be enumerated, which the test of a single candidate does.
    private const int FewestCurves = 16;
    private const int LeastFreedom = 4;

    /// <summary>The warnings about the design, which hardly depend on the candidate.</summary>
    public required string[] DesignWarnings { get; init; }

    /// <summary>The shared part of a region; null if its candidates must be worked one by one.</summary>
    public static SharedRegion? Of(RegionData data, ScanQuestion question, ModelSettings settings, Work work)
    {
        if (!CanShare(data, question, settings))
        {
            return null;
        }

        CurveSet curves = data.Curves;
        CandidateDesign design = CandidateDesign.Parse(question.Formula);
        Layout layout = Layout.Of(design.Without(data.Table), settings.Coding, curves.Count);
        Stratum stratum = layout.Strata[0];
        SharedCandidate[] candidates = Directions(data.Candidates!, stratum);
        if (candidates.Length == 0 || stratum.ResidualFreedom <= LeastFreedom)
        {
            return null;
        }

        WaveletTransform transform = settings.TransformFor(curves);
        Matrix coefficients = transform.Forward(curves.Values, work);
        NodeRegressions regressions = NodeRegressions.FitInPlace(
            stratum,
            coefficients.Copy(),
            transform.Tree,
            SilentNodes.RoundingVariance(curves),
            settings.Safeguards
        );
        double rounding = regressions.RoundingVariance * curves.Count;
        bool shapesAgree = regressions.Statistics.ResidualSquares.Skip(1).All(squares => squares <= rounding);
        if (shapesAgree)
        {
            return null;
        }

        Design withFirst = design.With(data.Table, candidates[0].Values, subject: null);
        return new SharedRegion(data, question.Options, settings, coefficients, layout, regressions, candidates)
        {
            DesignWarnings = [.. Layout.Of(withFirst, settings.Coding, curves.Count).Warnings],
        };
    }

    private static bool CanShare(RegionData data, ScanQuestion question, ModelSettings settings) =>
        data.Candidates is { } candidates
        && !question.Options.RefitAll
        && question.Subject is null
        && Formula.Parse(question.Formula, name => name).Random.Length == 0
        && data.Signals is null
        && (settings.Variances == Variances.Unequal || settings.Permutations == 0)
        && data.Curves.Count >= FewestCurves
        && candidates.All(candidate => candidate.Values.Count == data.Curves.Count);

    /// <summary>Leaves out the constant and the confounded, whose own fits say what is wrong with them.</summary>
    private static SharedCandidate[] Directions(IReadOnlyList<Candidate> candidates, Stratum stratum)
    {
        var sameValues = EqualityComparer<double[]>.Create(
            (a, b) => a.AsSpan().SequenceEqual(b),
            values => values.Aggregate(0, HashCode.Combine)
        );
        IEnumerable<IGrouping<double[], int>> distinct = candidates
            .Select((candidate, place) => (Values: CandidateDesign.Imputed(candidate), Place: place))
            .Where(candidate => candidate.Values is not null)
            .GroupBy(candidate => candidate.Values!, candidate => candidate.Place, sameValues);
        OrthonormalBasis covariates = new OrthonormalBasis(stratum.Rows.Rows).AddColumns(stratum.Rows);
        Matrix basis = stratum.Modelled().Basis;
        SharedCandidate? Direction(IGrouping<double[], int> alike)
        {
            double[] column = Standardised(alike.Key);
            double[] direction = covariates.Outside(column);
            double length = Vectors.Norm(direction);
            Vectors.Scale(direction, 1 / length);
            double[] onBasis = [.. basis.Times(new Matrix(column.Length, 1, column)).Data, length];
            bool isNew = length > OrthonormalBasis.RankTolerance * Vectors.Norm(column);
            return isNew ? new SharedCandidate([.. alike], alike.Key, direction, onBasis) : null;
        }

        return [.. distinct.Select(Direction).OfType<SharedCandidate>()];
    }

    /// <summary>As <see cref="CovariateCodes"/> makes it.</summary>
    private static double[] Standardised(double[] values)
    {
        double[] column = [.. values];
        Vectors.Scale(column, factor: 1, shift: -values.Average());
        Vectors.Scale(column, Math.Sqrt(column.Length) / Vectors.Norm(column));
        return column;
    }
}
