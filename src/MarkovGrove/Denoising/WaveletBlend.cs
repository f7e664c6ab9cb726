namespace MarkovGrove;

/// <summary>The default denoiser: a blend of the shift-averaged trees of several wavelets.</summary>
internal static class WaveletBlend
{
    public static DenoisedCurve Denoise(CurveSet observed, BlendSettings settings, Work work)
    {
        double[] curve = observed[0].ToArray();
        Shifts shifts = Shifts.Of(curve, settings.Boundary);
        ShiftAverage[] estimates = EstimateByEachWavelet(shifts, NoiseFloor.Of(observed), settings, work);

        double[] weights = BlendWeights.Of(estimates, curve);
        double[] mean = new double[curve.Length];
        for (int w = 0; w < estimates.Length; w++)
        {
            Vectors.AddScaled(mean, weights[w], estimates[w].Mean);
        }

        ShiftedTree[] trees = [.. estimates.Select(estimate => estimate.Tree)];
        ShiftedTree leader = trees[Array.IndexOf(weights, weights.Max())];
        HyperparameterChecks.RequireFinite(leader.LogEvidence + Vectors.Sum(mean));

        Band? band = settings.Bands.AreWanted ? BlendBand.Of(trees, weights, mean, settings.Bands, work) : null;
        return new DenoisedCurve(mean, band, leader.Prior.Hyperparameters)
        {
            WaveletWeights = settings.Wavelets.Zip(weights).ToDictionary(),
            LogMarginalLikelihood = leader.LogEvidence,
            Converged = trees.Where((_, w) => weights[w] > 0).All(tree => tree.Prior.Converged),
        };
    }

    private static ShiftAverage[] EstimateByEachWavelet(
        Shifts shifts,
        NoiseFloor floor,
        BlendSettings settings,
        Work work
    )
    {
        var estimates = new ShiftAverage[settings.Wavelets.Length];
        int done = 0;
        void Estimate(int w)
        {
            ShiftedTree tree = ShiftedTree.Fit(shifts, settings.Wavelets[w], floor, settings, work.Inner);
            estimates[w] = ShiftAverage.Of(tree, work.Inner);
            work.Report("Averaging over shifts", Interlocked.Increment(ref done) / (double)estimates.Length);
        }

        work.For(estimates.Length, Estimate);
        return estimates;
    }
}
