namespace MarkovGrove;

/// <summary>One wavelet's estimate of a curve.</summary>
/// <param name="Tree">The tree that made it.</param>
/// <param name="Mean">The posterior mean, averaged over shifts.</param>
/// <param name="Sensitivity">For each level, how strongly the mean follows the data: its degrees of freedom.</param>
internal sealed record ShiftAverage(ShiftedTree Tree, double[] Mean, double[] Sensitivity)
{
    public static ShiftAverage Of(ShiftedTree tree, Work work)
    {
        Shifts shifts = tree.Shifts;
        double[] mean = new double[shifts.CurveLength];
        double[] sensitivity = new double[tree.Transform.Tree.Levels];
        for (int first = 0; first < shifts.Count; first += Simd.Widest)
        {
            work.ThrowIfCancelled();
            int count = Math.Min(Simd.Widest, shifts.Count - first);
            Matrix coefficients = tree.Transform.Forward(shifts.Copies(first, count), Work.Serial);
            for (int row = 0; row < count; row++)
            {
                ShrinkInPlace(tree, coefficients.Row(row), addSensitivityTo: sensitivity);
            }

            Matrix estimates = tree.Transform.Inverse(coefficients, Work.Serial);
            for (int row = 0; row < count; row++)
            {
                Vectors.AddScaled(mean, 1.0 / shifts.Count, estimates.Row(row)[shifts.Start(first + row)..]);
            }
        }

        return new ShiftAverage(tree, mean, sensitivity);
    }

    /// <summary>Replaces each node d by its posterior mean, which by Theorem 1 is PMAP d tau / (1 + tau).</summary>
    /// <remarks>A node's sensitivity is the derivative of that mean with respect to its own d.</remarks>
    private static void ShrinkInPlace(ShiftedTree tree, Span<double> coefficients, double[] addSensitivityTo)
    {
        TreeShape shape = tree.Transform.Tree;
        LevelValues prior = tree.CautiousPrior;
        using Grove grove = Grove.For(tree.Floor.StatisticsOf(coefficients.ToArray(), shape));
        double[] pmap = grove.Pmap(prior, block: 0);

        // The curve is only part of the loop, and this is only one of its shifts.
        double share = tree.Shifts.CurveLength / ((double)tree.Shifts.LoopLength * tree.Shifts.Count);
        for (int level = 0; level < shape.Levels; level++)
        {
            double kept = prior.Scale[0, level] / (1 + prior.Scale[0, level]);
            for (int node = shape.Start(level); node < shape.Start(level + 1); node++)
            {
                ref double d = ref coefficients[TreeShape.Column(node)];
                double pull = PullOnLogOdds(d * d / prior.Variance[level], kept, prior.Spread[level]);
                addSensitivityTo[level] += share * kept * pmap[node] * (1 + ((1 - pmap[node]) * pull));
                d *= kept * pmap[node];
            }
        }
    }

    /// <summary>d times the derivative of the log odds of being on, given d^2 over the noise variance.</summary>
    private static double PullOnLogOdds(double square, double kept, double spread)
    {
        double left = square * (1 - kept);
        double ifOff = square / (1 + (spread * square / 2));
        double ifOn = left / (1 + (spread * left / 2));
        return (1 + (spread / 2)) * (ifOff - ifOn);
    }
}
