namespace MarkovGrove;

/// <summary>
/// The residual sums of squares of responses under each of several candidates' weights, as two matrix products.
/// </summary>
internal sealed class WeightedSquares
{
    /// <summary>The responses that are measured at a time, so that they stay in cache.</summary>
    public const int Chunk = 64;

    // What the weighted covariates leave is a difference, and has no digits below this share of the whole.
    private const double LeastShare = 1e-9;

    private readonly int nuisanceRows;
    private readonly Matrix squaredWeights;
    private readonly Matrix weightedNuisance;
    private readonly Matrix totals;
    private readonly Matrix fitted;

    public WeightedSquares(WeightedCandidate[] candidates)
    {
        int rows = candidates[0].Weights.Length;
        nuisanceRows = candidates[0].NuisanceRows;

        // The last row has no weights.
        squaredWeights = new Matrix(candidates.Length + 1, rows);
        squaredWeights.Row(candidates.Length).Fill(1);
        weightedNuisance = new Matrix(candidates.Length * nuisanceRows, rows);
        foreach ((int c, WeightedCandidate candidate) in candidates.Index())
        {
            Vectors.AddSquares(squaredWeights.Row(c), candidate.Weights);
            for (int k = 0; k < nuisanceRows; k++)
            {
                Span<double> row = weightedNuisance.Row((c * nuisanceRows) + k);
                candidate.Basis.Row(k).CopyTo(row);
                Vectors.Multiply(row, candidate.Weights);
            }
        }

        Responses = new Matrix(rows, Chunk);
        totals = new Matrix(squaredWeights.Rows, Chunk);
        fitted = new Matrix(weightedNuisance.Rows, Chunk);
    }

    /// <summary>Where the next chunk of responses is to be written. <see cref="Measure"/> overwrites it.</summary>
    public Matrix Responses { get; }

    /// <summary>The chunk's sums of squares without weights.</summary>
    public ReadOnlySpan<double> Plain => totals.Row(totals.Rows - 1);

    /// <summary>The chunk's sums of squares for one candidate.</summary>
    public ReadOnlySpan<double> this[int candidate] => totals.Row(candidate);

    /// <summary>For each candidate, the sum of squares of every column of some residuals.</summary>
    public double[][] Of(Matrix residuals)
    {
        double[][] squares = [.. Enumerable.Range(0, totals.Rows - 1).Select(_ => new double[residuals.Columns])];
        for (int first = 0; first < residuals.Columns; first += Chunk)
        {
            int count = Math.Min(Chunk, residuals.Columns - first);
            Array.Clear(Responses.Data);
            for (int row = 0; row < residuals.Rows; row++)
            {
                residuals.Row(row).Slice(first, count).CopyTo(Responses.Row(row));
            }

            Measure();
            for (int c = 0; c < squares.Length; c++)
            {
                this[c][..count].CopyTo(squares[c].AsSpan(first));
            }
        }

        return squares;
    }

    public void Measure()
    {
        Array.Clear(fitted.Data);
        fitted.AddProduct(weightedNuisance, Responses);
        Vectors.Multiply(Responses.Data, Responses.Data);
        Array.Clear(totals.Data);
        totals.AddProduct(squaredWeights, Responses);
        for (int c = 0; c < totals.Rows - 1; c++)
        {
            for (int k = 0; k < nuisanceRows; k++)
            {
                Vectors.AddSquares(totals.Row(c), -(1 - LeastShare), fitted.Row((c * nuisanceRows) + k));
            }
        }
    }
}
