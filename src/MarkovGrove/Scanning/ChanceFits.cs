namespace MarkovGrove;

/// <summary>Keeps a scan's row from presenting as certain what its resamples show to be chance.</summary>
/// <remarks>
/// The grove takes noise to be normal. Two carriers who alone have a read at some base then look like proof, although
/// most shuffles fit as well. Among thousands of rows that is bound to happen, and nobody reads each one's warnings.
/// </remarks>
internal static class ChanceFits
{
    /// <summary>A PJAP that a reader would take for a finding.</summary>
    public const double NotablePjap = 0.8;

    // On sparse counts the grove is believed only beside a p-value this small.
    private const double BackingForCounts = 0.001;

    /// <summary>
    /// The row, with a notable Bayes factor that the test does not back lowered to what its p-value allows.
    /// </summary>
    public static ScanRow Limited(ScanRow row, bool areSparseCounts, ModelSettings settings, int length)
    {
        double backing = Math.Max(
            areSparseCounts ? BackingForCounts : TermTest.Level,
            1.0 / (settings.Permutations + 1)
        );
        if (row is not { PValue: { } p, Pjap: > NotablePjap, LogBayesFactor: { } logFactor } || p <= backing)
        {
            return row;
        }

        // Sellke, Bayarri and Berger's bound.
        double logBound = p < 1 / Math.E ? -Math.Log(-Math.E * p * Math.Log(p)) : 0;
        double priorNull = Math.Exp(Chains.LogNull(settings.EtaKappa, new TreeShape(length)));
        double pjap = 1 - (priorNull / (priorNull + ((1 - priorNull) * Math.Exp(logBound))));
        return logFactor <= logBound ? row : row with { LogBayesFactor = logBound, Pjap = pjap, IsLimited = true };
    }
}
