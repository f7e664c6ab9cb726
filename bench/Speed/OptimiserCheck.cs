using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace MarkovGrove.Bench;

/// <summary>How much log likelihood the quasi-Newton fit leaves, judged by Nelder and Mead's search from it and from other starts.</summary>
internal static class OptimiserCheck
{
    public static void Run()
    {
        Measure.Header(
            "fits",
            "converged",
            "median passes",
            "most passes",
            "more than 0.01 short",
            "largest shortfall"
        );
        foreach (Transition transition in (Transition[])[Transition.Markov, Transition.Additive])
        {
            foreach (int replicates in (int[])[0, 3])
            {
                var outcomes = new (bool Converged, double Passes, double Shortfall)[Settings.Runs(96)];
                new Work(null).For(outcomes.Length, run =>
                {
                    var options = new SimulationOptions
                    {
                        Seed = (1000L * Settings.Seed) + run,
                        Rsnr = 1 + (2 * (run / 4 % 3)),
                        EffectSize = 0.1 * (run / 12 % 4),
                    };
                    SimulatedStudy study =
                        replicates == 0
                            ? Simulator.Signal((TestSignal)(run % 4), options)
                            : Simulator.GlobalEffect((TestSignal)(run % 4), (TestSignal)(run / 5 % 4), options);
                    AnovaResult result = FunctionalAnova.Fit(
                        study.Curves,
                        study.Design,
                        WarmFits.LikeR with
                        {
                            Transition = transition,
                        }
                    );
                    outcomes[run] = (
                        result.Converged,
                        result.Passes,
                        Search(result.Model.Strata[0], transition) - result.LogMarginalLikelihood
                    );
                });
                Measure.Row(
                    $"{(replicates == 0 ? "one curve" : "one-way")}, {OptionNames.Of(transition)}",
                    Measure.Percent(outcomes.Select(o => o.Converged)),
                    Vectors.Median(outcomes.Select(o => o.Passes).ToArray()),
                    outcomes.Max(o => o.Passes),
                    Measure.Percent(outcomes.Select(o => o.Shortfall > 0.01)),
                    outcomes.Max(o => o.Shortfall)
                );
            }
        }
    }

    private static double Search(StratumFit fit, Transition transition)
    {
        var layout = new PriorVector(fit.Statistics, true, false, transition, 0);
        using var grove = Grove.For(fit.Statistics);
        LevelValues prior = layout.NewLevels();
        int[] free = [.. Enumerable.Range(0, layout.Length).Except([PriorVector.EtaKappa, PriorVector.GammaKappa])];
        double[] values = [.. fit.Fit!.Values];
        double best = double.NegativeInfinity;
        double Objective(Vector<double> logs)
        {
            for (int i = 0; i < free.Length; i++)
                values[free[i]] = Math.Clamp(
                    Math.Exp(logs[i]),
                    1e-6,
                    free[i] is PriorVector.Spread or PriorVector.GammaRho ? 1 - 1e-6
                        : free[i] == PriorVector.Alpha ? 8
                        : 1e16
                );
            layout.Fill(values, prior);
            double logEvidence = grove.LogEvidence(prior);
            best = Math.Max(best, logEvidence);
            return -logEvidence;
        }

        foreach (double eta in (double[])[fit.Fit.Values[PriorVector.EtaRho], 0.7, 3, 12])
        {
            Vector<double> start = CreateVector.Dense([
                .. free.Select(i => Math.Log(Math.Max(i == PriorVector.EtaRho ? eta : fit.Fit.Values[i], 1e-3))),
            ]);
            try
            {
                NelderMeadSimplex.Minimum(
                    ObjectiveFunction.Value(Objective),
                    start,
                    CreateVector.Dense(free.Length, 0.3),
                    1e-9,
                    1500
                );
            }
            catch (MaximumIterationsException)
            {
                // The best value so far has been kept.
            }
        }

        return best;
    }
}
