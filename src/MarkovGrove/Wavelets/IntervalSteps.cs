using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace MarkovGrove;

/// <summary>The steps of an exactly orthonormal transform for any length, with no wrap-around, finest first.</summary>
/// <remarks>
/// The interior uses the ordinary filter pair. What that leaves unspanned at each end is split into a smooth half,
/// which holds the lowest-degree polynomials, and a detail half. Short steps are one such block with no interior.
/// </remarks>
internal sealed class IntervalSteps
{
    private readonly double[] lowPass,
        highPass;

    // Polynomials as they look at the current level. Each end has its own powers of the distance from it,
    // since polynomials made for the whole curve are all alike within a few points of an end.
    private double[][] fromLeft,
        fromRight,
        overall;
    private double[] centres;

    private IntervalSteps(int length, double[] filter)
    {
        (lowPass, highPass) = (filter, Filters.HighPass(filter));
        centres = [.. Enumerable.Range(0, length).Select(t => (double)t)];
        fromLeft = Powers([.. centres.Select(t => t / length)], Moments);
        fromRight = Powers([.. centres.Select(t => (length - 1 - t) / length)], Moments + 1);
        overall = Chebyshev(
            [.. centres.Select(t => (((2 * t) + 1) / length) - 1)],
            Math.Min(3 * Moments, (length + 1) / 2)
        );
    }

    private int Moments => lowPass.Length / 2;

    public static TransformStep[] Build(int length, double[] lowPass)
    {
        var builder = new IntervalSteps(length, lowPass);
        var steps = new List<TransformStep>();
        for (int values = length; values > 1; values = (values + 1) / 2)
            steps.Add(builder.Next(values));
        return [.. steps];
    }

    private static double[][] Powers(double[] x, int count) => Recurrence(x, count, (t, last, _) => x[t] * last);

    private static double[][] Chebyshev(double[] x, int count) =>
        Recurrence(x, count, (t, last, before) => (2 * x[t] * last) - before);

    private static double[][] Recurrence(double[] x, int count, Func<int, double, double, double> next)
    {
        double[][] rows = new double[count][];
        for (int d = 0; d < count; d++)
        {
            rows[d] = new double[x.Length];
            for (int t = 0; t < x.Length; t++)
                rows[d][t] =
                    d == 0 ? 1
                    : d == 1 ? x[t]
                    : next(t, rows[d - 1][t], rows[d - 2][t]);
        }

        return rows;
    }

    /// <summary>Adds the rows of a block, given an orthonormal basis of it on the inputs from <paramref name="start"/>.</summary>
    private static void AddBlock(
        List<FilterRun> runs,
        Matrix block,
        int start,
        double[][] polynomials,
        int smoothOutput,
        int detailOutput
    )
    {
        var smooth = new OrthonormalBasis(block.Rows);
        foreach (double[] polynomial in polynomials.Take((block.Rows + 1) / 2))
            smooth.Add(block.Times(new Matrix(block.Columns, 1, polynomial[start..(start + block.Columns)])).Data, 0);
        Matrix smoothRows = Localise(smooth.Rows().Times(block)),
            detailRows = Localise(smooth.Complete().Times(block));
        for (int i = 0; i < smoothRows.Rows; i++)
            runs.Add(new(smoothOutput + i, start, 1, smoothRows.Row(i).ToArray()));
        for (int i = 0; i < detailRows.Rows; i++)
            runs.Add(new(detailOutput + i, start, 1, detailRows.Row(i).ToArray()));
    }

    /// <summary>The eigenvectors of position within a subspace: its most localised basis, from left to right.</summary>
    private static Matrix Localise(Matrix rows)
    {
        Matrix weighted = rows.Transposed();
        for (int t = 0; t < weighted.Rows; t++)
            Vectors.Scale(weighted.Row(t), t);
        var position = new DenseMatrix(rows.Rows, rows.Rows, rows.Times(weighted).Data);
        Matrix local = new Matrix(
            rows.Rows,
            rows.Rows,
            position.Evd(Symmetricity.Symmetric).EigenVectors.ToColumnMajorArray()
        ).Times(rows);
        for (int i = 0; i < local.Rows; i++)
        {
            // Eigenvectors have no sign of their own. Unequal weights fix one even for an antisymmetric row.
            double lean = 0;
            for (int t = 0; t < local.Columns; t++)
                lean += Math.Pow(local[i, t], 3) * (t + local.Columns);
            if (lean < 0)
                Vectors.Scale(local.Row(i), -1);
        }

        return local;
    }

    private static double[] Apply(IEnumerable<FilterRun> runs, double[] inputs, int outputs)
    {
        double[] result = new double[outputs];
        foreach (FilterRun run in runs)
            run.Apply(inputs, result);
        return result;
    }

    private TransformStep Next(int values)
    {
        int taps = lowPass.Length,
            margin = Moments + 1,
            smooth = (values + 1) / 2;
        int pairs = values < (2 * margin) + taps ? 0 : ((values - (2 * margin) - taps) / 2) + 1;
        var runs = new List<FilterRun>();
        if (pairs < Moments)
        {
            AddBlock(runs, Matrix.Identity(values), 0, overall, 0, smooth);
        }
        else
        {
            int rightStart = margin + (2 * pairs);
            AddBlock(runs, EndBlock(0, margin + taps - 2, margin, pairs), 0, fromLeft, 0, smooth);
            runs.Add(new(Moments, margin, pairs, lowPass));
            runs.Add(new(smooth + Moments, margin, pairs, highPass));
            AddBlock(
                runs,
                EndBlock(rightStart, values - rightStart, margin, pairs),
                rightStart,
                fromRight,
                Moments + pairs,
                smooth + Moments + pairs
            );
        }

        double[][] Descend(double[][] polynomials) =>
            [.. polynomials.Select(polynomial => Apply(runs, polynomial, smooth))];
        (fromLeft, fromRight, overall) = (Descend(fromLeft), Descend(fromRight), Descend(overall));
        double[] moved = Apply(
            runs.Select(run => run with { Weights = [.. run.Weights.Select(w => w * w)] }),
            centres,
            values
        );
        centres = moved[..smooth];
        return new(values, [.. runs], moved[smooth..]);
    }

    /// <summary>An orthonormal basis of the vectors in a window at one end that are orthogonal to every interior row.</summary>
    private Matrix EndBlock(int start, int width, int margin, int pairs)
    {
        // The projection off the interior rows maps the window to itself, so its range is the block.
        Matrix projection = Matrix.Identity(width);
        for (
            int k = Math.Max(0, (start - margin - lowPass.Length) / 2);
            k < pairs && margin + (2 * k) < start + width;
            k++
        )
        {
            int shift = start - margin - (2 * k);
            int from = Math.Max(0, -shift),
                to = Math.Min(width, lowPass.Length - shift);
            for (int a = from; a < to; a++)
            {
                for (int b = from; b < to; b++)
                    projection[a, b] -=
                        (lowPass[a + shift] * lowPass[b + shift]) + (highPass[a + shift] * highPass[b + shift]);
            }
        }

        var basis = new OrthonormalBasis(width);
        while (basis.Count < width - Moments + 1)
            basis.Add(
                Enumerable
                    .Range(0, width)
                    .Select(t => basis.Outside(projection.Row(t)))
                    .MaxBy(rest => Vectors.Norm(rest))
            );
        return basis.Rows();
    }
}
