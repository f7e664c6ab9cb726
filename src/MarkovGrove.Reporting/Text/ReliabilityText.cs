using MarkovGrove.IO;

namespace MarkovGrove.Reporting;

/// <summary>A study of reliability, in words.</summary>
internal static class ReliabilityText
{
    /// <summary>With two methods their agreement is the question, and comes first.</summary>
    public static IEnumerable<Finding> Findings(ReliabilityResult result) =>
        result.Agreement is { } agreement ? [OfAgreement(result, agreement), OfRepeats(result)] : [OfRepeats(result)];

    public static string Size(ReliabilityResult result) =>
        $"{Words.Count(result.Measurements, "measurement")} of {Words.Count(result.Subjects, "subject")}";

    public static string Methods(ReliabilityResult result, Provenance provenance)
    {
        string level = Numbers.Percent(result.Options.Level);
        string? agreement = result.Agreement is { } own
            ? $"Agreement ({own.Contrast}) was described by Bland and Altman's {level} limits "
                + "for repeated measurements, "
                + (
                    own.IsPaired
                        ? "from the differences of paired measurements."
                        : "from the subjects' means and each method's variance within subjects."
                )
            : null;
        return MethodsText.Join([
            $"We assessed reliability at each location from {Size(result)}, with MarkovGrove {provenance.Version}.",
            MethodsText.Preparation(provenance),
            result.Options.Item is { } item ? $"A measurement was the mean of a subject's curves in one {item}." : null,
            $"A one-way analysis of variance gave ICC(1,1) with its {level} interval, "
                + "the standard error of measurement (SEM, the root of the mean square within subjects), "
                + $"and the minimal detectable change at {level} (z √2 SEM).",
            agreement,
            "All intervals hold at each location taken alone, and assume normal variation.",
        ]);
    }

    private static Finding OfRepeats(ReliabilityResult result)
    {
        string level = Numbers.Percent(result.Options.Level);
        int lowest = PlaceOfLeast(result.Icc);
        string interval = $"{Icc(result.IccBand.Lower[lowest])} to {Icc(result.IccBand.Upper[lowest])}";
        string opening = result.Agreement is null ? "The" : "With the two methods mixed, the";
        string[] caveat = result.Agreement is null ? [] : ["For the figures of one method, analyse its curves alone."];
        return Plain(
            $"{opening} ICC is {Icc(Median(result.Icc))} at a typical location",
            $"It is lowest at {At(result, lowest)}: {Icc(result.Icc[lowest])} ({level} interval {interval}).",
            [
                $"One subject's measurements vary by {Typical(result, result.Sem)}. That is the SEM.",
                $"A change is detectable beyond {Typical(result, result.Mdc)}.",
                .. caveat,
            ]
        );
    }

    private static Finding OfAgreement(ReliabilityResult result, Agreement agreement)
    {
        string level = Numbers.Percent(result.Options.Level);
        Band limits = agreement.Limits;
        int widest = PlaceOfLeast([.. limits.Lower.Zip(limits.Upper, (lower, upper) => -Math.Max(-lower, upper))]);
        int biased = PlaceOfLeast([.. agreement.Bias.Select(bias => -Math.Abs(bias))]);
        return Plain(
            $"{agreement.Contrast}: single measurements typically differ by "
                + $"{Words.Number(Median(limits.Lower))} to {Words.Number(Median(limits.Upper))}",
            $"These {level} limits of agreement reach furthest at {At(result, widest)}: "
                + $"{Words.Number(limits.Lower[widest])} to {Words.Number(limits.Upper[widest])}.",
            $"The mean difference is largest at {At(result, biased)}: {Words.Number(agreement.Bias[biased])}.",
            agreement.IsPaired
                ? "Each measurement was paired with the other method's."
                : "No label pairs the measurements, so each is compared with any of its subject's."
        );
    }

    private static Finding Plain(string headline, string evidence, params string[] details) =>
        new(headline, Matters: false, evidence, details);

    private static string Typical(ReliabilityResult result, IReadOnlyList<double> values)
    {
        int largest = PlaceOfLeast([.. values.Select(value => -value)]);
        return $"{Words.Number(Median(values))} typically, "
            + $"and {Words.Number(values[largest])} at {At(result, largest)}";
    }

    private static string Icc(double value) => Words.Number(Math.Round(value, 2));

    private static string At(ReliabilityResult result, int point) => Words.Number(result.Locations[point], digits: 5);

    private static double Median(IReadOnlyList<double> values) => Vectors.Median([.. values]);

    private static int PlaceOfLeast(IReadOnlyList<double> values) => values.Index().MinBy(own => own.Item).Index;
}
