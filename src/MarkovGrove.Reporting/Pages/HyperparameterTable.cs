namespace MarkovGrove.Reporting;

/// <summary>The table of a fit's hyperparameters, with a row for each stratum.</summary>
internal static class HyperparameterTable
{
    private static readonly string[] Header = ["stratum", "hyperparameters"];

    public static void AddTo(Page page, AnovaResult result)
    {
        Hyperparameters main = result.Hyperparameters;
        string mainName = result.Design.Subject is null ? "all curves" : "between subjects";
        List<string[]> rows = [Row(mainName, [.. OfBaseline(main), .. OfTermsAndNoise(main)])];
        foreach ((string name, Hyperparameters within) in main.WithinSubjects)
        {
            rows.Add(Row($"within subjects: {name}", OfTermsAndNoise(within)));
        }

        page.Table(Header, rows);
    }

    private static string[] Row(string stratum, IEnumerable<string> entries) => [stratum, string.Join("; ", entries)];

    private static string[] OfBaseline(Hyperparameters hyper) =>
        [Entry("tau", hyper.Tau), Entry("etaRho", hyper.EtaRho), Entry("gammaRho", hyper.GammaRho)];

    private static IEnumerable<string> OfTermsAndNoise(Hyperparameters hyper)
    {
        foreach ((string term, double upsilon) in hyper.Upsilon)
        {
            bool isInAnotherRow = hyper.WithinSubjects.Values.Any(within => within.Upsilon.ContainsKey(term));
            if (!isInAnotherRow)
            {
                yield return Entry($"upsilon of {term}", upsilon);
            }
        }

        yield return Entry("alpha", hyper.Alpha);
        yield return Entry(
            hyper.Sigma0ByLevel is null ? "sigma0" : "sigma0 (geometric mean over levels)",
            hyper.Sigma0
        );
        yield return Entry("nu", hyper.Nu);
        yield return Entry("etaKappa", hyper.EtaKappa);
        yield return Entry("gammaKappa", hyper.GammaKappa);
    }

    private static string Entry(string name, double value) => $"{name} = {Words.Number(value)}";
}
