using MathNet.Numerics;

namespace MarkovGrove;

/// <summary>Weighs a region's candidates under one prior, which is fitted once, without any of them.</summary>
/// <remarks>
/// Only its own scale, upsilon, depends much on a candidate, and a weak one leaves that at its floor. The covariates
/// are held on while a candidate is weighed, so they count as one block: the work then does not double with each.
/// </remarks>
internal static class RegionPrior
{
    private const string Covariates = "covariates";

    /// <summary>Whether the settings leave a prior to share. Without a floor, upsilon has no usual value.</summary>
    public static bool Suits(ModelSettings settings) =>
        settings is { Safeguards.FloorsUpsilon: true, FitKappa: false, Given: null };

    /// <summary>The log Bayes factor and the PJAP of each of the region's candidates.</summary>
    public static (double LogBayesFactor, double Pjap)[] Weigh(SharedRegion region, Work work)
    {
        NodeStatistics own = region.Regressions.Statistics;
        string[] terms = own.Columns > 1 ? [Covariates] : [];
        NodeStatistics merged = own with { BlockStarts = own.Columns > 1 ? [0, 1, own.Columns] : [0, 1] };
        Hyperparameters hyper = Estimate(region.Regressions with { Statistics = merged }, terms, region.Settings, work);
        double logPriorNull = Chains.LogNull(hyper.EtaKappa, own.Tree);

        LevelValues? prior = null;
        (double LogBayesFactor, double Pjap) WeighOne(SharedCandidate candidate)
        {
            work.ThrowIfCancelled();
            NodeStatistics statistics = With(candidate, merged, region.Regressions.Residuals);
            string[] allTerms = [.. terms, CandidateDesign.Term];
            prior ??= GrovePrior
                .Given(hyper, statistics, hasBaseline: true, allTerms, region.Settings.Transition)
                .Levels;

            using Grove grove = Grove.For(statistics);
            int block = statistics.Blocks - 1;
            double logGain = grove.LogGain(prior, block, heldOn: BlockSet.Range(1, block));
            (double logBayesFactor, double logPjnp) = TermFindings.Weigh(logGain, logPriorNull);
            return (logBayesFactor, 0.0 - SpecialFunctions.Expm1(logPjnp));
        }

        return Array.ConvertAll(region.Candidates, WeighOne);
    }

    private static Hyperparameters Estimate(
        NodeRegressions regressions,
        string[] terms,
        ModelSettings settings,
        Work work
    )
    {
        using Grove grove = Grove.For(regressions.Statistics);
        Hyperparameters fitted = StratumFit.EstimatePrior(grove, regressions, terms, settings, work).Hyperparameters;
        var upsilon = new Dictionary<string, double>(fitted.Upsilon) { [CandidateDesign.Term] = fitted.UpsilonFloor };
        return fitted with { Upsilon = upsilon };
    }

    /// <summary>The statistics with one more column, which takes its share out of the residuals.</summary>
    private static NodeStatistics With(SharedCandidate candidate, NodeStatistics statistics, Matrix residuals)
    {
        int last = statistics.Columns;
        var triangle = new Matrix(last + 1, last + 1);
        for (int row = 0; row <= last; row++)
        {
            triangle[row, last] = candidate.OnBasis[row];
            if (row < last)
            {
                statistics.Triangle.Row(row).CopyTo(triangle.Row(row));
            }
        }

        Matrix scores = Matrix.RowVector(candidate.Direction).Times(residuals);
        double[] left = [.. statistics.ResidualSquares];
        for (int column = 0; column < left.Length; column++)
        {
            left[column] = Math.Max(0, left[column] - (scores.Data[column] * scores.Data[column]));
        }

        return statistics with
        {
            BlockStarts = [.. statistics.BlockStarts, last + 1],
            Triangle = triangle,
            Scores = Matrix.Stack([statistics.Scores, scores]),
            ResidualSquares = left,
        };
    }
}
