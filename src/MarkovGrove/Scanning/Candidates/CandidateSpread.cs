namespace MarkovGrove;

/// <summary>How much the rows vary about one candidate's fit.</summary>
internal sealed class CandidateSpread
{
    private readonly double[] direction;
    private readonly Matrix basis;
    private readonly SharedNull shared;
    private readonly double[] leverages;
    private readonly double[] unweightedSizes;
    private double[]? ofRows;

    /// <summary>Measures the rows without weights.</summary>
    /// <param name="direction">What the covariates leave of the candidate, with length 1.</param>
    /// <param name="basis">The covariates as orthonormal rows, and then that direction.</param>
    /// <param name="shared">The region.</param>
    public CandidateSpread(double[] direction, Matrix basis, SharedNull shared)
    {
        this.direction = direction;
        this.basis = basis;
        this.shared = shared;
        leverages = basis.ColumnSquares();
        unweightedSizes = MeasureSizes(variances: Array.ConvertAll(direction, _ => 1.0));
    }

    public TermSpread OfTerm()
    {
        double[] squares = [.. unweightedSizes];
        Vectors.Scale(squares, (shared.Freedom - 1) / Vectors.Sum(squares));
        return TermSpread.OfDirection(direction, leverages, squares);
    }

    /// <summary>Each row's relative standard deviation. It is fitted only if asked for.</summary>
    public double[] OfRows() => ofRows ??= SpreadModel.Fit(SpreadModel.Whitened(basis), leverages, SizesGiven);

    private double[] SizesGiven(double[] variances) =>
        variances.AsSpan().ContainsAnyExcept(1) ? MeasureSizes(variances) : unweightedSizes;

    private double[] MeasureSizes(double[] variances)
    {
        double[] sizes = new double[variances.Length];
        double[] precisions = Array.ConvertAll(variances, variance => 1 / variance);
        shared.PointTiles.AddSizes(sizes, direction, precisions, shared.Rounding);
        shared.CoefficientTiles.AddSizes(sizes, direction, precisions, shared.Rounding);

        // Each column that varies adds about 1. If none does, the candidate fits exactly and all rows are alike.
        if (Vectors.Sum(sizes) < 1e-7)
        {
            Array.Fill(sizes, 1);
        }

        return sizes;
    }
}
