using MathNet.Numerics;

namespace MarkovGrove;

/// <summary>Puts together what the grove, the father and the test say of a term.</summary>
internal static class TermFindings
{
    // Keeps the Bayes factor finite where the PJAP rounds to zero.
    private const double LeastPjap = 1e-300;

    public static TermResult Of(FittedModel model, int term, SignalTest? test = null, double? varianceRatio = null)
    {
        StratumFit fit = model.StratumOf(term);
        int block = fit.BlockOf(term);
        BlockEvidence evidence = fit.Evidence[block];
        double logPriorNull = Chains.LogNull(fit.Hyperparameters.EtaKappa, model.Transform.Tree);
        (double logBayesFactor, double logPjnp) = Weigh(evidence.LogGain, logPriorNull);

        int[] probable = NodeCalls.At(evidence.Pmap, model.Settings.Fdr);
        int[] called = [.. probable.Where(node => !fit.Statistics.IsSilent(node))];
        return new TermResult(
            model.Layout.Design.Terms[term].Name,
            logBayesFactor,
            logPjnp,
            priorNull: Math.Exp(logPriorNull),
            fit.Father.OffsetProbability(block),
            evidence.Pmap,
            called,
            test?.Result
        )
        {
            Stretches = test?.Stretches ?? [],
            VarianceRatio = varianceRatio,
        };
    }

    /// <summary>What a term's <see cref="BlockEvidence.LogGain"/> makes of its prior null.</summary>
    public static (double LogBayesFactor, double LogPjnp) Weigh(double logGain, double logPriorNull)
    {
        // Corollary 2, by Bayes' rule: PJNP = P(off everywhere) P(data, given that) / P(data).
        double logPjnp = Math.Min(0, logPriorNull - logGain);

        // The posterior odds of an effect over its prior odds.
        double pjap = -SpecialFunctions.Expm1(logPjnp);
        return (logGain + Math.Log(Math.Max(pjap, LeastPjap)) - Math.Log(1 - Math.Exp(logPriorNull)), logPjnp);
    }
}
