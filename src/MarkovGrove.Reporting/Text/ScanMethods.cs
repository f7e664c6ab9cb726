using MarkovGrove.IO;

namespace MarkovGrove.Reporting;

/// <summary>A paragraph about a scan, for the methods section of a paper.</summary>
internal static class ScanMethods
{
    private const string ByPermutations = "permutations, which assume equal spread";

    private const string BySignFlips =
        "sign flips of the null model's residuals, which allow for unequal spread "
        + "(or, for a term resting on fewer than eight units, permutations where their spread looked equal, "
        + "and normal rotations where there were fewer than eight in all)";

    private const string BestCandidate =
        "Each candidate was compared with the best of its region's candidates in every resample; "
        + "missing values took the candidate's mean.";

    public static string Paragraph(ScanRecord scan, Provenance provenance)
    {
        bool wasTested = scan.Options.ChosenPermutations > 0;
        bool hasCandidates = scan.Survey.HasCandidates;
        return MethodsText.Join([
            Opening(scan, provenance),
            MethodsText.Preparation(provenance),
            wasTested ? Tests(scan.Options) : null,
            wasTested && scan.Signals is not null ? Jointly(scan.Signals) : null,
            wasTested && hasCandidates ? BestCandidate : null,
            MethodsText.Seed(scan.Options),
        ]);
    }

    private static string Opening(ScanRecord scan, Provenance provenance)
    {
        string regions = Words.Count(scan.Regions.Count, "region");
        string subjects = scan.Subject is null ? "" : ", subjects as the units of replication,";
        return $"We analysed each of {regions} {MethodsText.ByFunctionalAnova(scan.Options, provenance)}, "
            + $"the formula {scan.Formula}{subjects} and the {OptionNames.Of(scan.Options.ChosenWavelet)} wavelet.";
    }

    private static string Jointly(string label) =>
        $"The signals of a region ({label}) were tested jointly, by resampling whole observations; "
        + "Bayes factors and PJAPs are those of the signal with the strongest evidence of its own.";

    private static string Tests(AnovaOptions options)
    {
        string resamples = options.ChosenVariances == Variances.Equal ? ByPermutations : BySignFlips;
        return $"P-values came from up to {options.ChosenPermutations} {resamples}, "
            + "stopped early for plainly null regions, and q-values from Benjamini and Hochberg's procedure.";
    }
}
