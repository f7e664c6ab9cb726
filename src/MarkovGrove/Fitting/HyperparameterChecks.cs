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
        Hyperparameters hyper = given.WithinSubjects.GetValueOrDefault(stratum) ?? given;
        string[] names = [.. hyper.Upsilon.Keys];
        double Upsilon(string term) =>
            DesignTable.Matches(names, term) is [int only]
                ? hyper.Upsilon[names[only]]
                : throw new InputException(
                    $"The hyperparameters have no upsilon for {Words.Quote(term)}, only for {Words.QuotedList(names)}. Add it, or use the formula that they were fitted with."
                );
        hyper = hyper with { Upsilon = terms.ToDictionary(term => term, Upsilon) };
        InputException.Require(
            (hyper.Sigma0ByLevel?.Count ?? levels) == levels,
            $"The hyperparameters have sigma0 for {hyper.Sigma0ByLevel?.Count} levels, and these curves have {levels}. Use ones fitted to curves of this length."
        );
        Between("tau", hyper.Tau, 1e-30, 1e30);
        foreach (double upsilon in hyper.Upsilon.Values)
            Between("upsilon", upsilon, 1e-30, 1e30);
        foreach (double sigma in hyper.Sigma0ByLevel ?? [hyper.Sigma0])
            Between("sigma0", sigma, 1e-140, 1e140);
        Between("upsilonFloor", hyper.UpsilonFloor, 0, 1e30);
        Between("alpha", hyper.Alpha, 0, 20);
        Between("nu", hyper.Nu, 1e-12, double.PositiveInfinity);
        Between("etaRho", hyper.EtaRho, 1e-12, 1e12);
        Between("etaKappa", hyper.EtaKappa, 1e-12, 1e12);
        Between("gammaRho", hyper.GammaRho, 0, 1);
        Between("gammaKappa", hyper.GammaKappa, 0, 1);
        return hyper;
    }

    private static void Between(string name, double value, double low, double high) =>
        InputException.Require(
            value >= low && value <= high,
            $"The hyperparameter {name} is {Words.Number(value)}. Give a value from {Words.Number(low)} to {Words.Number(high)}."
        );
}
