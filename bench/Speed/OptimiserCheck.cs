using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace MarkovGrove.Bench;

/// <summary>How much log likelihood the quasi-Newton fit leaves.</summary>
/// <remarks>The judge is Nelder and Mead's search, from that fit and from other starts.</remarks>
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
            Row("one curve", isOneCurve: true, transition);
            Row("one-way", isOneCurve: false, transition);
        }
    }

    private static void Row(string name, bool isOneCurve, Transition transition)
    {
        var outcomes = new Outcome[Settings.Runs(96)];
        new Work(threads: null).For(outcomes.Length, run => outcomes[run] = FitAndJudge(run, isOneCurve, transition));
        Measure.Row(
            $"{name}, {OptionNames.Of(transition)}",
            Measure.Percent(outcomes.Select(outcome => outcome.Converged)),
            Vectors.Median(outcomes.Select(outcome => outcome.Passes).ToArray()),
            outcomes.Max(outcome => outcome.Passes),
            Measure.Percent(outcomes.Select(outcome => outcome.Shortfall > 0.01)),
            outcomes.Max(outcome => outcome.Shortfall)
        );
    }

    private static Outcome FitAndJudge(int run, bool isOneCurve, Transition transition)
    {
        SimulatedStudy study = WarmFits.VariedStudy(run, seed: (1000L * Settings.Seed) + run, isOneCurve);
        AnovaOptions options = WarmFits.LikeR with { Transition = transition };
        AnovaResult result = FunctionalAnova.Fit(study.Curves, study.Design, options);
        double best = BestLogEvidence(result.Model.Strata[0], transition);
        return new Outcome(result.Converged, result.Passes, best - result.LogMarginalLikelihood);
    }

    private static double BestLogEvidence(StratumFit fit, Transition transition)
    {
        PriorVector layout = WarmFits.PapersLayout(fit.Statistics, transition);
        using Grove grove = Grove.For(fit.Statistics);
        LevelValues prior = layout.NewLevels();
        int[] free = [.. Enumerable.Range(0, layout.Length).Except([PriorVector.EtaKappa, PriorVector.GammaKappa])];
        double[] fitted = fit.Prior.Fit!.Values;
        double[] values = [.. fitted];
        double best = double.NegativeInfinity;
        double Objective(Vector<double> logs)
        {
            for (int i = 0; i < free.Length; i++)
            {
                values[free[i]] = Math.Clamp(Math.Exp(logs[i]), 1e-6, UpperBound(free[i]));
            }

            layout.WriteLevels(values, prior);
            double logEvidence = grove.LogEvidence(prior);
            best = Math.Max(best, logEvidence);
            return -logEvidence;
        }

        double[] startingEtas = [fitted[PriorVector.EtaRho], 0.7, 3, 12];
        foreach (double eta in startingEtas)
        {
            double[] start = [.. fitted];
            start[PriorVector.EtaRho] = eta;
            Search(Objective, [.. free.Select(index => Math.Log(Math.Max(start[index], 1e-3)))]);
        }

        return best;
    }

    private static double UpperBound(int index) =>
        index switch
        {
            PriorVector.Spread or PriorVector.GammaRho => 1 - 1e-6,
            PriorVector.Alpha => 8,
            _ => 1e16,
        };

    private static void Search(Func<Vector<double>, double> objective, double[] start)
    {
        try
        {
            NelderMeadSimplex.Minimum(
                ObjectiveFunction.Value(objective),
                CreateVector.Dense(start),
                CreateVector.Dense(start.Length, 0.3),
                convergenceTolerance: 1e-9,
                maximumIterations: 1500
            );
        }
        catch (MaximumIterationsException)
        {
            // The objective has kept its best value so far.
        }
    }

    private sealed record Outcome(bool Converged, double Passes, double Shortfall);
}
