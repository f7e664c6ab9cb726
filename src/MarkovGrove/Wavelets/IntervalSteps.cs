namespace MarkovGrove;

/// <summary>The steps of an exactly orthonormal transform for any length, with no wrap-around, finest first.</summary>
/// <remarks>
/// The interior uses the ordinary filter pair. What that leaves unspanned at each end is split into a smooth half,
/// which holds the lowest-degree polynomials, and a detail half. Short steps are one such block with no interior.
/// </remarks>
internal static class IntervalSteps
{
    public static TransformStep[] Build(int length, double[] lowPass)
    {
        double[] highPass = Filters.HighPass(lowPass);

        // Where each input of the current step lies, in points of the curve.
        double[] centres = [.. Enumerable.Range(0, length).Select(t => (double)t)];
        LevelPolynomials polynomials = LevelPolynomials.AtPoints(centres, moments: lowPass.Length / 2);
        var steps = new List<TransformStep>();
        for (int values = length; values > 1; values = TransformStep.SmoothLength(values))
        {
            FilterRun[] runs = Runs(values, lowPass, highPass, polynomials);
            double[] outputCentres = FilterRun.ApplyAll(runs.Select(run => run.Squared()), centres, values);
            int smoothCount = TransformStep.SmoothLength(values);
            var step = new TransformStep(values, runs, DetailCentres: outputCentres[smoothCount..]);
            steps.Add(step);

            centres = outputCentres[..smoothCount];
            polynomials = polynomials.After(step);
        }

        return [.. steps];
    }

    /// <summary>The rows of one step: the left block, the interior, and the right block.</summary>
    private static FilterRun[] Runs(int values, double[] lowPass, double[] highPass, LevelPolynomials polynomials)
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
            return EndBlock.Whole(values).Split(polynomials.Overall, firstSmooth: 0, firstDetail);
        }

        var smooth = new FilterRun(Output: moments, Input: margin, Count: pairs, lowPass);
        var details = new FilterRun(Output: firstDetail + moments, Input: margin, Count: pairs, highPass);
        int rightStart = margin + (2 * pairs);
        EndBlock left = EndBlock.Beside(smooth, details, start: 0, width: margin + taps - 2);
        EndBlock right = EndBlock.Beside(smooth, details, rightStart, width: values - rightStart);
        return
        [
            .. left.Split(polynomials.FromLeft, firstSmooth: 0, firstDetail),
            smooth,
            details,
            .. right.Split(polynomials.FromRight, smooth.Output + pairs, details.Output + pairs),
        ];
    }
}
