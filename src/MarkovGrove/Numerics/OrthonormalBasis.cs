namespace MarkovGrove;

/// <summary>
/// An orthonormal basis grown one vector at a time, which tells of each whether it added a direction.
/// </summary>
internal sealed class OrthonormalBasis(int length)
{
    /// <summary>A vector adds nothing when less than this share of it lies outside the basis.</summary>
    public const double RankTolerance = 1e-7;

    private readonly List<double[]> vectors = [];

    public int Count => vectors.Count;

    /// <summary>Adds the part of a vector that lies outside the basis, and says whether there was any.</summary>
    public bool Add(ReadOnlySpan<double> vector, double tolerance = RankTolerance)
    {
        double[] rest = Outside(vector);
        double norm = Vectors.Norm(rest);
        if (Count == length || norm <= tolerance * Vectors.Norm(vector))
        {
            return false;
        }

        Vectors.Scale(rest, 1 / norm);
        vectors.Add(rest);
        return true;
    }

    public OrthonormalBasis AddColumns(Matrix matrix)
    {
        for (int j = 0; j < matrix.Columns; j++)
        {
            Add(matrix.Column(j));
        }

        return this;
    }

    /// <summary>Fills the basis up to the whole space, and returns the vectors that this took.</summary>
    public Matrix Complete()
    {
        int before = Count;
        while (Count < length)
        {
            // The coordinate that the basis covers least is the best-conditioned next direction.
            double[] covered = Rows().ColumnSquares();
            int leastCovered = Array.IndexOf(covered, covered.Min());
            double[] unit = new double[length];
            unit[leastCovered] = 1;
            Add(unit);
        }

        return Rows(from: before);
    }

    /// <summary>The part of the vector that is orthogonal to the basis.</summary>
    public double[] Outside(ReadOnlySpan<double> vector)
    {
        double[] rest = vector.ToArray();

        // Gram-Schmidt is orthogonal to working precision only when it is run twice.
        for (int round = 0; round < 2; round++)
        {
            foreach (double[] known in vectors)
            {
                Vectors.AddScaled(rest, -Vectors.Dot(known, rest), known);
            }
        }

        return rest;
    }

    /// <summary>The vectors from the given one on, as rows.</summary>
    public Matrix Rows(int from = 0) => Matrix.FromRows(vectors[from..], length);
}
