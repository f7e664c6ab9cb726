using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>
/// Rows of a transform step that share weights: output <c>Output + k</c> takes in the inputs from
/// <c>Input + 2k</c> on, for k below <c>Count</c>.
/// </summary>
/// <remarks>A step's outputs are its smooth values, then its details. Runs add into their output, so a row may be made of several.</remarks>
internal sealed record FilterRun(int Output, int Input, int Count, double[] Weights)
{
    /// <summary>Applies the run to a panel, in which each value is <see cref="Simd.Widest"/> curves side by side.</summary>
    [MethodImpl(Simd.Kernel)]
    public unsafe void Apply<TV>(double* inputs, double* outputs)
        where TV : unmanaged, ILanes<TV>
    {
        nint stride = Simd.Widest / TV.Count,
            taps = Weights.Length,
            count = Count;
        fixed (double* weights = Weights)
        {
            for (nint part = 0; part < stride; part++)
            {
                TV* input = (TV*)inputs + (Input * stride) + part,
                    output = (TV*)outputs + (Output * stride) + part;
                nint k = 0;
                for (; k + 4 <= count; k += 4, input += 8 * stride, output += 4 * stride)
                {
                    TV s0 = output[0],
                        s1 = output[stride],
                        s2 = output[2 * stride],
                        s3 = output[3 * stride];
                    TV* x = input;
                    for (nint i = 0; i < taps; i++, x += stride)
                    {
                        TV weight = TV.Of(weights[i]);
                        s0 = TV.MultiplyAdd(weight, x[0], s0);
                        s1 = TV.MultiplyAdd(weight, x[2 * stride], s1);
                        s2 = TV.MultiplyAdd(weight, x[4 * stride], s2);
                        s3 = TV.MultiplyAdd(weight, x[6 * stride], s3);
                    }

                    output[0] = s0;
                    output[stride] = s1;
                    output[2 * stride] = s2;
                    output[3 * stride] = s3;
                }

                for (; k < count; k++, input += 2 * stride, output += stride)
                {
                    TV sum = *output;
                    for (nint i = 0; i < taps; i++)
                        sum = TV.MultiplyAdd(TV.Of(weights[i]), input[i * stride], sum);
                    *output = sum;
                }
            }
        }
    }

    /// <summary>Applies the transpose, which for a whole orthonormal step is the inverse.</summary>
    [MethodImpl(Simd.Kernel)]
    public unsafe void ApplyTransposed<TV>(double* inputs, double* outputs)
        where TV : unmanaged, ILanes<TV>
    {
        nint stride = Simd.Widest / TV.Count,
            taps = Weights.Length,
            count = Count;
        fixed (double* weights = Weights)
        {
            for (nint part = 0; part < stride; part++)
            {
                TV* input = (TV*)inputs + (Input * stride) + part,
                    output = (TV*)outputs + (Output * stride) + part;
                for (nint k = 0; k < count; k++, input += 2 * stride, output += stride)
                {
                    TV value = *output;
                    TV* x = input;
                    for (nint i = 0; i < taps; i++, x += stride)
                        *x = TV.MultiplyAdd(TV.Of(weights[i]), value, *x);
                }
            }
        }
    }

    /// <summary>Applies the run to one curve, for the outputs that <paramref name="outputs"/> has room for.</summary>
    public void Apply(ReadOnlySpan<double> inputs, Span<double> outputs)
    {
        for (int k = 0; k < Count && Output + k < outputs.Length; k++)
            outputs[Output + k] += Vectors.Dot(Weights, inputs[(Input + (2 * k))..]);
    }
}

/// <summary>One step of a transform: <paramref name="Length"/> values to their smooth half and their details.</summary>
/// <param name="Length">The number of inputs.</param>
/// <param name="Runs">The rows of the step.</param>
/// <param name="DetailCentres">Where each detail's wavelet lies, in points of the original curve.</param>
internal sealed record TransformStep(int Length, FilterRun[] Runs, double[] DetailCentres);
