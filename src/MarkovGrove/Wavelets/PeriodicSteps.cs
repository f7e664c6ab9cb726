namespace MarkovGrove;

/// <summary>The steps of the paper's periodic transform, for a power of two, finest first.</summary>
/// <remarks>
/// The phase is c'[k] = sum h[i] c[2k + i] and d[k] = sum (-1)^(i+1) h[i] c[2k + 1 - i]. The two filters lean
/// opposite ways, which is what keeps children under their parent.
/// </remarks>
internal static class PeriodicSteps
{
    public static TransformStep[] Build(int length, double[] lowPass)
    {
        double[] highPass = Filters.HighPass(lowPass);
        double lean = CentreOfEnergy(lowPass);
        var steps = new List<TransformStep>();
        for (int values = length; values > 1; values /= 2)
        {
            int half = values / 2;
            List<FilterRun> smooth = WrappedRuns(lowPass, values, firstOutput: 0, firstInput: 0);
            List<FilterRun> details = WrappedRuns(highPass, values, firstOutput: half, firstInput: 2 - lowPass.Length);
            double[] centres = DetailCentres(half, spacing: length / values, lean);
            steps.Add(new TransformStep(values, [.. smooth, .. details], centres));
        }

        return [.. steps];
    }

    private static double CentreOfEnergy(double[] filter) => filter.Select((h, tap) => tap * h * h).Sum();

    private static double[] DetailCentres(int count, int spacing, double lean)
    {
        double[] centres = new double[count];
        for (int k = 0; k < count; k++)
        {
            centres[k] = (spacing * ((2 * k) + 1)) - lean;
        }

        return centres;
    }

    /// <summary>The rows of one filter: a run for those that lie inside, and each that wraps round by itself.</summary>
    private static List<FilterRun> WrappedRuns(double[] filter, int values, int firstOutput, int firstInput)
    {
        var runs = new List<FilterRun>();
        int rows = values / 2;
        int row = 0;
        while (row < rows)
        {
            int input = firstInput + (2 * row);
            if (input >= 0 && input + filter.Length <= values)
            {
                int rowsInside = ((values - filter.Length - input) / 2) + 1;
                int count = Math.Min(rowsInside, rows - row);
                runs.Add(new FilterRun(firstOutput + row, input, count, filter));
                row += count;
            }
            else
            {
                AddWrappedRow(runs, filter, values, firstOutput + row, input);
                row++;
            }
        }

        return runs;
    }

    private static void AddWrappedRow(List<FilterRun> runs, double[] filter, int values, int output, int input)
    {
        // A filter longer than the values goes round them more than once.
        double[] folded = new double[Math.Min(values, filter.Length)];
        for (int tap = 0; tap < filter.Length; tap++)
        {
            folded[tap % values] += filter[tap];
        }

        // The count is a power of two, so this is the remainder, even of a negative input.
        int start = input & (values - 1);
        int beforeEnd = Math.Min(folded.Length, values - start);
        runs.Add(FilterRun.OneRow(output, start, folded[..beforeEnd]));
        if (beforeEnd < folded.Length)
        {
            runs.Add(FilterRun.OneRow(output, input: 0, folded[beforeEnd..]));
        }
    }
}
