using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace MarkovGrove.Bench;

/// <summary>The matrix product and the wavelet transform as one would write them without pointers.</summary>
internal static class SafeKernels
{
    public static Matrix PlainProduct(Matrix left, Matrix right)
    {
        var product = new Matrix(left.Rows, right.Columns);
        for (int row = 0; row < left.Rows; row++)
        {
            Span<double> sums = product.Row(row);
            for (int k = 0; k < left.Columns; k++)
            {
                double weight = left[row, k];
                ReadOnlySpan<double> values = right.Row(k);
                for (int column = 0; column < sums.Length; column++)
                {
                    sums[column] += weight * values[column];
                }
            }
        }

        return product;
    }

    public static Matrix VectorisedProduct(Matrix left, Matrix right)
    {
        var product = new Matrix(left.Rows, right.Columns);
        for (int row = 0; row < left.Rows; row++)
        {
            Span<double> sums = product.Row(row);
            for (int k = 0; k < left.Columns; k++)
            {
                TensorPrimitives.MultiplyAddEstimate<double>(right.Row(k), left[row, k], sums, sums);
            }
        }

        return product;
    }

    /// <summary>One curve at a time.</summary>
    public static Matrix PlainTransform(WaveletTransform transform, Matrix curves)
    {
        Matrix coefficients = curves.Copy();
        double[] scratch = new double[curves.Columns];
        for (int curve = 0; curve < curves.Rows; curve++)
        {
            foreach (TransformStep step in transform.Steps)
            {
                PlainStep(step, coefficients.Row(curve), scratch.AsSpan(0, step.Length));
            }
        }

        return coefficients;
    }

    /// <summary>A curve in each lane, as the kernel has them.</summary>
    public static Matrix VectorisedTransform(WaveletTransform transform, Matrix curves) =>
        Simd.Bits switch
        {
            512 => TransformByLanes<Lanes512>(transform, curves),
            256 => TransformByLanes<Lanes256>(transform, curves),
            _ => TransformByLanes<Lanes128>(transform, curves),
        };

    private static void PlainStep(TransformStep step, Span<double> values, Span<double> sums)
    {
        sums.Clear();
        foreach (FilterRun run in step.Runs)
        {
            double[] weights = run.Weights;
            for (int row = 0; row < run.Count; row++)
            {
                ReadOnlySpan<double> inputs = values.Slice(run.Input + (2 * row), weights.Length);
                double sum = 0;
                for (int tap = 0; tap < weights.Length; tap++)
                {
                    sum += weights[tap] * inputs[tap];
                }

                sums[run.Output + row] += sum;
            }
        }

        sums.CopyTo(values);
    }

    private static Matrix TransformByLanes<TV>(WaveletTransform transform, Matrix curves)
        where TV : unmanaged, ILanes<TV>
    {
        var coefficients = new Matrix(curves.Rows, curves.Columns);
        Span<TV> panel = new TV[curves.Columns];
        Span<TV> scratch = new TV[curves.Columns];
        Span<double> lanes = MemoryMarshal.Cast<TV, double>(panel);
        for (int first = 0; first < curves.Rows; first += TV.Count)
        {
            int count = Math.Min(TV.Count, curves.Rows - first);
            for (int lane = 0; lane < count; lane++)
            {
                Scatter(curves.Row(first + lane), lanes[lane..], stride: TV.Count);
            }

            foreach (TransformStep step in transform.Steps)
            {
                VectorisedStep(step, panel, scratch[..step.Length]);
            }

            for (int lane = 0; lane < count; lane++)
            {
                Gather(lanes[lane..], coefficients.Row(first + lane), stride: TV.Count);
            }
        }

        return coefficients;
    }

    private static void VectorisedStep<TV>(TransformStep step, Span<TV> values, Span<TV> sums)
        where TV : unmanaged, ILanes<TV>
    {
        sums.Clear();
        foreach (FilterRun run in step.Runs)
        {
            double[] weights = run.Weights;
            for (int row = 0; row < run.Count; row++)
            {
                ReadOnlySpan<TV> inputs = values.Slice(run.Input + (2 * row), weights.Length);
                TV sum = sums[run.Output + row];
                for (int tap = 0; tap < weights.Length; tap++)
                {
                    sum = TV.MultiplyAdd(TV.Of(weights[tap]), inputs[tap], sum);
                }

                sums[run.Output + row] = sum;
            }
        }

        sums.CopyTo(values);
    }

    private static void Scatter(ReadOnlySpan<double> row, Span<double> lane, int stride)
    {
        for (int t = 0; t < row.Length; t++)
        {
            lane[t * stride] = row[t];
        }
    }

    private static void Gather(ReadOnlySpan<double> lane, Span<double> row, int stride)
    {
        for (int t = 0; t < row.Length; t++)
        {
            row[t] = lane[t * stride];
        }
    }
}
