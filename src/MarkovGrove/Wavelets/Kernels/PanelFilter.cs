using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>One step of a transform on a panel, in which each value is <see cref="Simd.Widest"/> curves.</summary>
/// <remarks>Vectors narrower than a value go over the panel once for each part of it.</remarks>
internal static unsafe class PanelFilter
{
    /// <summary>Replaces the first values of a panel by their smooth half and their details.</summary>
    public static void Forward(TransformStep step, Span<double> panel, Span<double> scratch) =>
        Step(step, panel, scratch, transposed: false);

    /// <summary>Undoes <see cref="Forward"/>. A whole step is orthonormal, so its transpose is its inverse.</summary>
    public static void Inverse(TransformStep step, Span<double> panel, Span<double> scratch) =>
        Step(step, panel, scratch, transposed: true);

    private static void Step(TransformStep step, Span<double> panel, Span<double> scratch, bool transposed)
    {
        Span<double> values = panel[..(step.Length * Simd.Widest)];
        Span<double> sums = scratch[..values.Length];
        sums.Clear();
        fixed (double* source = values)
        fixed (double* target = sums)
        {
            if (Simd.Bits == 512)
            {
                AddRuns<Lanes512>(step.Runs, source, target, transposed);
            }
            else if (Simd.Bits == 256)
            {
                AddRuns<Lanes256>(step.Runs, source, target, transposed);
            }
            else
            {
                AddRuns<Lanes128>(step.Runs, source, target, transposed);
            }
        }

        sums.CopyTo(values);
    }

    private static void AddRuns<TV>(FilterRun[] runs, double* source, double* target, bool transposed)
        where TV : unmanaged, ILanes<TV>
    {
        foreach (FilterRun run in runs)
        {
            if (transposed)
            {
                AddToInputs(run, inputs: (TV*)target, outputs: (TV*)source);
            }
            else
            {
                AddToOutputs(run, inputs: (TV*)source, outputs: (TV*)target);
            }
        }
    }

    /// <summary>Adds to each output of a run the weighted sum of its inputs.</summary>
    [MethodImpl(Simd.Kernel)]
    private static void AddToOutputs<TV>(FilterRun run, TV* inputs, TV* outputs)
        where TV : unmanaged, ILanes<TV>
    {
        nint stride = Simd.Widest / TV.Count;
        nint taps = run.Weights.Length;
        nint count = run.Count;
        fixed (double* weights = run.Weights)
        {
            for (nint part = 0; part < stride; part++)
            {
                TV* input = inputs + (run.Input * stride) + part;
                TV* output = outputs + (run.Output * stride) + part;
                nint row = 0;
                for (; row + 4 <= count; row += 4)
                {
                    AddFourRows(weights, taps, input, output);
                    input += 8 * stride;
                    output += 4 * stride;
                }

                for (; row < count; row++)
                {
                    AddOneRow(weights, taps, input, output);
                    input += 2 * stride;
                    output += stride;
                }
            }
        }
    }

    /// <summary>Four sums at once share each weight, and none waits for another.</summary>
    [MethodImpl(Simd.Inline)]
    private static void AddFourRows<TV>(double* weights, nint taps, TV* input, TV* output)
        where TV : unmanaged, ILanes<TV>
    {
        nint stride = Simd.Widest / TV.Count;
        TV first = output[0];
        TV second = output[stride];
        TV third = output[2 * stride];
        TV fourth = output[3 * stride];
        for (nint tap = 0; tap < taps; tap++, input += stride)
        {
            TV weight = TV.Of(weights[tap]);
            first = TV.MultiplyAdd(weight, input[0], first);
            second = TV.MultiplyAdd(weight, input[2 * stride], second);
            third = TV.MultiplyAdd(weight, input[4 * stride], third);
            fourth = TV.MultiplyAdd(weight, input[6 * stride], fourth);
        }

        output[0] = first;
        output[stride] = second;
        output[2 * stride] = third;
        output[3 * stride] = fourth;
    }

    [MethodImpl(Simd.Inline)]
    private static void AddOneRow<TV>(double* weights, nint taps, TV* input, TV* output)
        where TV : unmanaged, ILanes<TV>
    {
        nint stride = Simd.Widest / TV.Count;
        TV sum = *output;
        for (nint tap = 0; tap < taps; tap++)
        {
            sum = TV.MultiplyAdd(TV.Of(weights[tap]), input[tap * stride], sum);
        }

        *output = sum;
    }

    /// <summary>The transpose: spreads each output of a run over its inputs, by the same weights.</summary>
    [MethodImpl(Simd.Kernel)]
    private static void AddToInputs<TV>(FilterRun run, TV* inputs, TV* outputs)
        where TV : unmanaged, ILanes<TV>
    {
        nint stride = Simd.Widest / TV.Count;
        nint taps = run.Weights.Length;
        nint count = run.Count;
        fixed (double* weights = run.Weights)
        {
            for (nint part = 0; part < stride; part++)
            {
                TV* input = inputs + (run.Input * stride) + part;
                TV* output = outputs + (run.Output * stride) + part;
                nint row = 0;
                for (; row + 4 <= count; row += 4)
                {
                    SpreadFourRows(weights, taps, input, output);
                    input += 8 * stride;
                    output += 4 * stride;
                }

                for (; row < count; row++)
                {
                    SpreadOneRow(weights, taps, input, *output);
                    input += 2 * stride;
                    output += stride;
                }
            }
        }
    }

    /// <summary>
    /// Four rows overlap, so each input is loaded and stored once for all of them. A row starts two inputs after the
    /// last, and so takes the weight that the last has just used.
    /// </summary>
    [MethodImpl(Simd.Inline)]
    private static void SpreadFourRows<TV>(double* weights, nint taps, TV* input, TV* output)
        where TV : unmanaged, ILanes<TV>
    {
        const int StartOfFourth = 6;
        nint stride = Simd.Widest / TV.Count;
        TV first = output[0];
        TV second = output[stride];
        TV third = output[2 * stride];
        TV fourth = output[3 * stride];
        for (nint parity = 0; parity < 2; parity++)
        {
            TV secondWeight = TV.Of(0);
            TV thirdWeight = TV.Of(0);
            TV fourthWeight = TV.Of(0);
            for (nint at = parity; at < taps + StartOfFourth; at += 2)
            {
                TV firstWeight = TV.Of(at < taps ? weights[at] : 0);
                TV sum = TV.MultiplyAdd(firstWeight, first, input[at * stride]);
                sum = TV.MultiplyAdd(secondWeight, second, sum);
                sum = TV.MultiplyAdd(thirdWeight, third, sum);
                input[at * stride] = TV.MultiplyAdd(fourthWeight, fourth, sum);

                fourthWeight = thirdWeight;
                thirdWeight = secondWeight;
                secondWeight = firstWeight;
            }
        }
    }

    [MethodImpl(Simd.Inline)]
    private static void SpreadOneRow<TV>(double* weights, nint taps, TV* input, TV value)
        where TV : unmanaged, ILanes<TV>
    {
        nint stride = Simd.Widest / TV.Count;
        for (nint tap = 0; tap < taps; tap++, input += stride)
        {
            *input = TV.MultiplyAdd(TV.Of(weights[tap]), value, *input);
        }
    }
}
