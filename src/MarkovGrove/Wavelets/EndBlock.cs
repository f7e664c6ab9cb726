using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace MarkovGrove;

/// <summary>What the interior rows of a step leave unspanned at one end, or on a cycle at both.</summary>
/// <param name="Inputs">The inputs of the window in which the block lies, in their order along the curve.</param>
/// <param name="Basis">An orthonormal basis of the block, with a column for each of them.</param>
internal sealed record EndBlock(int[] Inputs, Matrix Basis)
{
    /// <summary>The one block of a step that has no interior.</summary>
    public static EndBlock Whole(int values) => new EndBlock(Vectors.Range(0, values), Matrix.Identity(values));

    /// <summary>The vectors in a window at one end that are orthogonal to every row of the interior runs.</summary>
    public static EndBlock Beside(FilterRun smooth, FilterRun details, int start, int width)
    {
        // The projection off the interior rows maps the window to itself, so its range is the block.
        Matrix projection = ProjectionOff(smooth, details, start, width);
        int moments = smooth.Weights.Length / 2;
        return new EndBlock(Vectors.Range(start, width), RangeOf(projection, rank: width - moments + 1));
    }

    /// <summary>One block of this one and the one that follows it across the seam of a cycle.</summary>
    public EndBlock JoinedTo(EndBlock next) =>
        new EndBlock([.. Inputs, .. next.Inputs], Matrix.BlockDiagonal([Basis, next.Basis]));

    /// <summary>Splits the block into smooth rows, which span the lowest-degree polynomials, and detail rows.</summary>
    /// <param name="polynomials">The polynomials, by rising degree.</param>
    /// <param name="values">The inputs of the step.</param>
    /// <param name="beforeEnd">
    /// How many rows of each half lie before the curve's end. The rest follow its start.
    /// </param>
    public FilterRun[] Split(double[][] polynomials, int values, (int Smooth, int Details) beforeEnd)
    {
        var smooth = new OrthonormalBasis(Basis.Rows);
        foreach (double[] polynomial in polynomials.Take(TransformStep.SmoothLength(Basis.Rows)))
        {
            var inWindow = new Matrix(Basis.Columns, columns: 1, Array.ConvertAll(Inputs, input => polynomial[input]));
            smooth.Add(Basis.Times(inWindow).Data, tolerance: 0);
        }

        Matrix smoothRows = Localised(smooth.Rows().Times(Basis));
        Matrix detailRows = Localised(smooth.Complete().Times(Basis));
        int firstDetail = TransformStep.SmoothLength(values);
        return
        [
            .. AsRuns(smoothRows, outputs: 0..firstDetail, beforeEnd.Smooth),
            .. AsRuns(detailRows, outputs: firstDetail..values, beforeEnd.Details),
        ];
    }

    private static Matrix ProjectionOff(FilterRun smooth, FilterRun details, int start, int width)
    {
        double[] lowPass = smooth.Weights;
        double[] highPass = details.Weights;
        Matrix projection = Matrix.Identity(width);
        int firstPair = Math.Max(0, (start - smooth.Input - lowPass.Length) / 2);
        for (int pair = firstPair; pair < smooth.Count && smooth.Input + (2 * pair) < start + width; pair++)
        {
            // Position a of the window meets tap a + shift of this pair of rows.
            int shift = start - smooth.Input - (2 * pair);
            int from = Math.Max(0, -shift);
            int to = Math.Min(width, lowPass.Length - shift);
            for (int a = from; a < to; a++)
            {
                for (int b = from; b < to; b++)
                {
                    double ofSmooth = lowPass[a + shift] * lowPass[b + shift];
                    double ofDetail = highPass[a + shift] * highPass[b + shift];
                    projection[a, b] -= ofSmooth + ofDetail;
                }
            }
        }

        return projection;
    }

    /// <summary>Gram-Schmidt with pivoting: each step takes the row that has most left outside the basis.</summary>
    private static Matrix RangeOf(Matrix projection, int rank)
    {
        var basis = new OrthonormalBasis(projection.Columns);
        while (basis.Count < rank)
        {
            IEnumerable<double[]> rests = Enumerable
                .Range(0, projection.Rows)
                .Select(row => basis.Outside(projection.Row(row)));
            basis.Add(rests.MaxBy(rest => Vectors.Norm(rest)));
        }

        return basis.Rows();
    }

    /// <summary>The eigenvectors of position within a subspace: its most localised basis, from left to right.</summary>
    private static Matrix Localised(Matrix rows)
    {
        Matrix timesPosition = rows.Transposed();
        for (int t = 0; t < timesPosition.Rows; t++)
        {
            Vectors.Scale(timesPosition.Row(t), t);
        }

        int size = rows.Rows;
        var position = new DenseMatrix(size, size, rows.Times(timesPosition).Data);
        double[] eigenvectors = position.Evd(Symmetricity.Symmetric).EigenVectors.ToColumnMajorArray();
        Matrix localised = new Matrix(size, size, eigenvectors).Times(rows);
        for (int row = 0; row < size; row++)
        {
            FixSign(localised.Row(row));
        }

        return localised;
    }

    /// <summary>An eigenvector has no set sign. Unequal weights fix one even for an antisymmetric row.</summary>
    private static void FixSign(Span<double> row)
    {
        double lean = 0;
        for (int t = 0; t < row.Length; t++)
        {
            lean += Math.Pow(row[t], 3) * (t + row.Length);
        }

        if (lean < 0)
        {
            Vectors.Scale(row, -1);
        }
    }

    /// <summary>The rows as runs. One that crosses the seam takes two.</summary>
    private IEnumerable<FilterRun> AsRuns(Matrix rows, Range outputs, int beforeEnd)
    {
        int seam = Array.IndexOf(Inputs, 0);
        for (int row = 0; row < rows.Rows; row++)
        {
            int output = (row < beforeEnd ? outputs.End.Value : outputs.Start.Value) + row - beforeEnd;
            double[] weights = rows.Row(row).ToArray();
            yield return FilterRun.OneRow(output, Inputs[0], seam > 0 ? weights[..seam] : weights);
            if (seam > 0)
            {
                yield return FilterRun.OneRow(output, input: 0, weights[seam..]);
            }
        }
    }
}
