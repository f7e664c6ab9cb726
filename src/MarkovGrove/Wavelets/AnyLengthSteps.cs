namespace MarkovGrove;

/// <summary>The steps of an exactly orthonormal transform for any length, finest first.</summary>
/// <remarks>
/// The interior uses the ordinary filter pair. What that leaves unspanned at each end is split into a smooth half,
/// which holds the lowest-degree polynomials, and a detail half. On a cycle the two ends make one block, so a curve
/// that is smooth across the seam leaves no details there. Short steps are one block with no interior.
/// </remarks>
internal static class AnyLengthSteps
{
    public static TransformStep[] Build(int length, double[] lowPass, bool isCycle)
    {
        int moments = lowPass.Length / 2;
        LevelPolynomials polynomials = isCycle
            ? LevelPolynomials.OnCycle(length, moments)
            : LevelPolynomials.OnInterval(length, moments);

        // Where each input of the current step lies, in points of the curve.
        double[] centres = [.. Enumerable.Range(0, length).Select(t => (double)t)];
        var steps = new List<TransformStep>();
        for (int values = length; values > 1; values = TransformStep.SmoothLength(values))
        {
            FilterRun[] runs = Runs(values, lowPass, polynomials, isCycle);
            double[] outputCentres = isCycle ? CentresOnCycle(runs, centres, length) : Averaged(runs, centres);
            int smoothCount = TransformStep.SmoothLength(values);
            var step = new TransformStep(values, runs, DetailCentres: outputCentres[smoothCount..]);
            steps.Add(step);

            centres = outputCentres[..smoothCount];
            polynomials = polynomials.After(step);
        }

        return [.. steps];
    }

    /// <summary>The rows of one step: the interior, and the blocks at its ends.</summary>
    private static FilterRun[] Runs(int values, double[] lowPass, LevelPolynomials polynomials, bool isCycle)
    {
        int taps = lowPass.Length;
        int moments = taps / 2;
        int firstDetail = TransformStep.SmoothLength(values);

        // The interior keeps this far from each end, which leaves the left block as many smooth rows as moments.
        int margin = moments + 1;
        int room = values - (2 * margin) - taps;
        int pairs = room < 0 ? 0 : (room / 2) + 1;
        if (pairs < moments)
        {
            return EndBlock.Whole(values).Split(polynomials.Overall, values, beforeEnd: default);
        }

        var smooth = new FilterRun(Output: moments, Input: margin, Count: pairs, lowPass);
        var details = new FilterRun(Output: firstDetail + moments, margin, Count: pairs, Filters.HighPass(lowPass));
        int rightStart = margin + (2 * pairs);
        EndBlock left = EndBlock.Beside(smooth, details, start: 0, width: margin + taps - 2);
        EndBlock right = EndBlock.Beside(smooth, details, rightStart, width: values - rightStart);
        (int, int) onRight = (firstDetail - smooth.Output - pairs, values - details.Output - pairs);
        if (isCycle)
        {
            return [smooth, details, .. right.JoinedTo(left).Split(polynomials.FromLeft, values, onRight)];
        }

        return
        [
            .. left.Split(polynomials.FromLeft, values, beforeEnd: default),
            smooth,
            details,
            .. right.Split(polynomials.FromRight, values, onRight),
        ];
    }

    /// <summary>For each output, the mean of some values of the inputs over where its energy lies.</summary>
    private static double[] Averaged(FilterRun[] runs, double[] values) =>
        FilterRun.ApplyAll(runs.Select(run => run.Squared()), values, values.Length);

    /// <summary>The outputs' centres as mean angles, each taken on the turn that is nearest to its place.</summary>
    private static double[] CentresOnCycle(FilterRun[] runs, double[] centres, int length)
    {
        double[] sines = Averaged(runs, Array.ConvertAll(centres, centre => double.SinPi(2 * centre / length)));
        double[] cosines = Averaged(runs, Array.ConvertAll(centres, centre => double.CosPi(2 * centre / length)));
        int smoothCount = TransformStep.SmoothLength(centres.Length);
        double CentreOf(int output)
        {
            double place = ((output % smoothCount) + 0.5) / smoothCount;
            double turns = double.Atan2Pi(sines[output], cosines[output]) / 2;
            return length * (turns + Math.Round(place - turns));
        }

        return [.. Enumerable.Range(0, centres.Length).Select(CentreOf)];
    }
}
