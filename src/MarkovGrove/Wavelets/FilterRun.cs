namespace MarkovGrove;

/// <summary>
/// Rows of a transform step that share weights: output <c>Output + k</c> takes in the inputs from
/// <c>Input + 2k</c> on, for k below <c>Count</c>.
/// </summary>
/// <remarks>Runs add into their output, so a row may be made of several.</remarks>
internal sealed record FilterRun(int Output, int Input, int Count, double[] Weights)
{
    public static FilterRun OneRow(int output, int input, double[] weights) =>
        new FilterRun(output, input, Count: 1, weights);

    /// <summary>Applies runs to one curve, and returns only the first <paramref name="count"/> outputs.</summary>
    public static double[] ApplyAll(IEnumerable<FilterRun> runs, double[] inputs, int count)
    {
        double[] outputs = new double[count];
        foreach (FilterRun run in runs)
        {
            run.AddTo(outputs, inputs);
        }

        return outputs;
    }

    /// <summary>The same rows with squared weights, each of which averages over where its energy lies.</summary>
    public FilterRun Squared() => this with { Weights = [.. Weights.Select(weight => weight * weight)] };

    private void AddTo(Span<double> outputs, ReadOnlySpan<double> inputs)
    {
        for (int k = 0; k < Count && Output + k < outputs.Length; k++)
        {
            outputs[Output + k] += Vectors.Dot(Weights, inputs[(Input + (2 * k))..]);
        }
    }
}
