using System.Numerics;

namespace MarkovGrove;

/// <summary>The steps of the periodic transform, finest first.</summary>
/// <remarks>
/// The phase is c'[k] = sum h[i] c[2k + i] and d[k] = sum (-1)^(i+1) h[i] c[2k + 1 - i]. The two filters lean
/// opposite ways, which is what keeps children under their parent.
/// </remarks>
internal static class PeriodicSteps
{
    public static TransformStep[] Build(int length, double[] lowPass)
    {
        InputException.Require(
            BitOperations.IsPow2(length),
            $"The periodic transform needs a power of two, and the curves have {length} points. Use --boundary interval, which takes any length."
        );
        double[] highPass = Filters.HighPass(lowPass);
        double lean = lowPass.Select((h, i) => i * h * h).Sum();
        var steps = new List<TransformStep>();
        for (int values = length; values > 1; values /= 2)
        {
            int half = values / 2,
                spacing = length / values;
            var runs = new List<FilterRun>();
            AddWrapped(runs, 0, 0, values, lowPass);
            AddWrapped(runs, half, 2 - lowPass.Length, values, highPass);
            double[] centres = new double[half];
            for (int k = 0; k < half; k++)
                centres[k] = (spacing * ((2 * k) + 1)) - lean;
            steps.Add(new(values, [.. runs], centres));
        }

        return [.. steps];
    }

    private static void AddWrapped(List<FilterRun> runs, int output, int offset, int values, double[] filter)
    {
        for (int k = 0; k < values / 2; )
        {
            int start = (2 * k) + offset;
            if (start >= 0 && start + filter.Length <= values)
            {
                int count = Math.Min(((values - filter.Length - start) / 2) + 1, (values / 2) - k);
                runs.Add(new(output + k, start, count, filter));
                k += count;
                continue;
            }

            double[] folded = new double[Math.Min(values, filter.Length)];
            for (int i = 0; i < filter.Length; i++)
                folded[i % values] += filter[i];
            start &= values - 1;
            int before = Math.Min(folded.Length, values - start);
            runs.Add(new(output + k, start, 1, folded[..before]));
            if (before < folded.Length)
                runs.Add(new(output + k, 0, 1, folded[before..]));
            k++;
        }
    }
}
