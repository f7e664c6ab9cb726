namespace MarkovGrove;

/// <summary>Checks hyperparameters that a user gave against their ranges and against the model.</summary>
internal static class HyperparameterChecks
{
    /// <summary>Refuses hyperparameters that made a result overflow.</summary>
    public static void RequireFinite(double result) =>
        InputException.Require(
            double.IsFinite(result),
            "The likelihood overflows with these hyperparameters. Give a sigma0 in the units of the curves."
        );

    /// <summary>The parameters of one stratum, with upsilon under the terms' own names.</summary>
    public static Hyperparameters For(Hyperparameters given, string stratum, IReadOnlyList<string> terms, int levels)
    {
        Hyperparameters ofStratum = given.WithinSubjects.GetValueOrDefault(stratum) ?? given;
        Hyperparameters hyper = ofStratum with
        {
            Upsilon = terms.ToDictionary(term => term, term => UpsilonOf(term, ofStratum)),
        };
        if (hyper.Sigma0ByLevel is { } sigmas && sigmas.Count != levels)
        {
            throw new InputException(
                $"The hyperparameters have sigma0 for {sigmas.Count} levels, and these curves have {levels}. "
                    + "Use ones fitted to curves of this length."
            );
        }

        RequireInRanges(hyper);
        return hyper;
    }

    private static double UpsilonOf(string term, Hyperparameters hyper)
    {
        string[] names = [.. hyper.Upsilon.Keys];
        if (DesignTable.Matches(names, term) is [int only])
        {
            return hyper.Upsilon[names[only]];
        }

        throw new InputException(
            $"The hyperparameters have no upsilon for {Words.Quote(term)}, only for {Words.QuotedList(names)}. "
                + "Add it, or use the formula that they were fitted with."
        );
    }

    private static void RequireInRanges(Hyperparameters hyper)
    {
        RequireBetween("tau", hyper.Tau, low: 1e-30, high: 1e30);
        foreach (double upsilon in hyper.Upsilon.Values)
        {
            RequireBetween("upsilon", upsilon, low: 1e-30, high: 1e30);
        }

        foreach (double sigma in hyper.Sigma0ByLevel ?? [hyper.Sigma0])
        {
            RequireBetween("sigma0", sigma, low: 1e-140, high: 1e140);
        }

        RequireBetween("upsilonFloor", hyper.UpsilonFloor, low: 0, high: 1e30);
        RequireBetween("alpha", hyper.Alpha, low: 0, high: 20);
        RequireBetween("nu", hyper.Nu, low: 1e-12, high: double.PositiveInfinity);
        RequireBetween("etaRho", hyper.EtaRho, low: 1e-12, high: 1e12);
        RequireBetween("etaKappa", hyper.EtaKappa, low: 1e-12, high: 1e12);
        RequireBetween("gammaRho", hyper.GammaRho, low: 0, high: 1);
        RequireBetween("gammaKappa", hyper.GammaKappa, low: 0, high: 1);
    }

    private static void RequireBetween(string name, double value, double low, double high)
    {
        bool isInRange = value >= low && value <= high;
        if (!isInRange)
        {
            throw new InputException(
                $"The hyperparameter {name} is {Words.Number(value)}. "
                    + $"Give a value from {Words.Number(low)} to {Words.Number(high)}."
            );
        }
    }
}
