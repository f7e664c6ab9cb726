using MarkovGrove.IO;

namespace MarkovGrove.Reporting;

/// <summary>A paragraph about a scan, for the methods section of a paper.</summary>
internal static class ScanMethods
{
    private const string ByPermutations = "permutations, which assume equal spread";

    private const string ByFirstSignFlips =
        "sign flips of the null model's residuals, which allow for unequal spread "
        + "(or, for a term resting on fewer than eight units, permutations where their spread looked equal, "
        + "and normal rotations where there were fewer than eight in all)";

    private const string BySignFlips =
        "sign flips of the null model's residuals, which allow for unequal spread "
        + "(or rotations, which assume normal variation with each group's own spread, "
        + "where a group had fewer than eight units or flips were too few; or shuffles, for sparse counts)";

    private const string BestCandidate =
        "Each candidate was compared with the best of its region's candidates in every resample; "
        + "missing values took the candidate's mean.";

    private const string SparseCounts =
        "In regions of sparse counts (at least half of all values at their minimum), candidates were tested by "
        + "permutations instead, unless the curves that carry them varied more than the rest.";

    public static string Paragraph(ScanRecord scan, Provenance provenance)
    {
        bool wasTested = scan.Options.ChosenPermutations > 0;
        bool hasCandidates = scan.Survey.HasCandidates;
        return MethodsText.Join([
            Opening(scan, provenance),
            MethodsText.Preparation(provenance),
            Variants(provenance),
            wasTested ? Tests(scan) : null,
            wasTested ? Statistic(scan) : null,
            ScanText.OneSided(scan) is { } oneSided ? $"{oneSided} {StatisticMethods.OneSided}" : null,
            wasTested && MayShuffleCounts(scan) ? SparseCounts : null,
            wasTested && scan.Signals is not null ? Jointly(scan.Signals) : null,
            wasTested && hasCandidates ? BestCandidate : null,
            scan.Survey.Extrapolated > 0 ? Tail(scan.Survey) : null,
            scan.Survey.UnderRegionPrior > 0 ? RegionPrior(scan.Survey) : null,
            scan.Survey.Limited > 0 ? Limited(scan.Survey) : null,
            MethodsText.Seed(scan.Options),
        ]);
    }

    private static string Opening(ScanRecord scan, Provenance provenance)
    {
        string regions = Words.Count(scan.Regions.Count, "region");
        string subjects = HasSubjects(scan) ? ", subjects as the units of replication," : "";
        return $"We analysed each of {regions} {MethodsText.ByFunctionalAnova(scan.Options, provenance)}, "
            + $"the formula {scan.Formula}{subjects} and the {OptionNames.Of(scan.Options.ChosenWavelet)} wavelet.";
    }

    /// <summary>Which variants of a VCF file were candidates; null if there was none.</summary>
    private static string? Variants(Provenance provenance)
    {
        if (provenance.ValueOf("--window") is not { } window)
        {
            return null;
        }

        string frequency = provenance.ValueOf("--min-maf") ?? Words.Number(GenomeOptions.DefaultMinMaf);
        string filters = provenance.Command.Contains("--keep-filtered") ? "" : " and had failed no filter";
        return $"The candidates of a region were the variants in it or within {window} bases of it "
            + $"that had a minor allele frequency of at least {frequency}{filters}.";
    }

    private static bool HasSubjects(ScanRecord scan) =>
        Formula.Parse(scan.Formula, name => name).RandomFactors(scan.Subject).Length > 0;

    private static bool IsOfFirstTest(ScanRecord scan) => scan.Setup.TestVersion == TestVersions.First;

    /// <summary>The first test shuffled sparse counts only for candidates.</summary>
    private static bool MayShuffleCounts(ScanRecord scan) =>
        IsOfFirstTest(scan)
        && scan is { Survey.HasCandidates: true, Signals: null }
        && !HasSubjects(scan)
        && scan.Options.ChosenVariances == Variances.Unequal;

    private static string Tail(ScanSurvey survey) =>
        $"For {Words.Count(survey.Extrapolated, "test")} that no resample reached, the p-value was extrapolated from "
        + "a power law fitted to the best candidate's largest resampled scores (Hill's estimate), "
        + $"to no less than {Words.Number(FittedTail.Floor)}.";

    private static string RegionPrior(ScanSurvey survey) =>
        $"Of {Words.Count(survey.Tested, "candidate")}, {survey.UnderRegionPrior:N0} showed little evidence, "
        + "and their Bayes factors and PJAPs were computed under one prior fitted to the region without any candidate; "
        + "the others were each fitted in full.";

    private static string Jointly(string label) =>
        $"The signals of a region ({label}) were tested jointly, by resampling whole observations; "
        + "Bayes factors and PJAPs are those of the signal with the strongest evidence of its own.";

    private static string Limited(ScanSurvey survey) =>
        $"For {Words.Count(survey.Limited, "test")} whose high PJAP the resamples did not back, the Bayes factor and "
        + "PJAP were lowered to the most that the p-value allows (Sellke, Bayarri and Berger's bound).";

    private static string Tests(ScanRecord scan)
    {
        string flips = IsOfFirstTest(scan) ? ByFirstSignFlips : BySignFlips;
        string resamples = scan.Options.ChosenVariances == Variances.Equal ? ByPermutations : flips;
        return $"P-values came from up to {scan.Options.ChosenPermutations} {resamples}, "
            + "stopped early for plainly null regions, and q-values from Benjamini and Hochberg's procedure.";
    }

    /// <summary>Under equal variances only a one-sided test has this statistic.</summary>
    private static string? Statistic(ScanRecord scan) =>
        scan.Options switch
        {
            _ when IsOfFirstTest(scan) => null,
            { ChosenVariances: Variances.Unequal } => $"The statistic was {StatisticMethods.BayesFactors}.",
            { Alternative: Alternative.TwoSided } => null,
            _ => $"The statistic of one-sided tests was {StatisticMethods.BayesFactors}.",
        };
}
