namespace MarkovGrove.Reporting;

/// <summary>The words for the term that holds the mean curve against a reference.</summary>
internal static class MeanText
{
    public const string AnyReference = "the reference";

    private const string Averaging = "with equal weight on each factor's levels and at the mean of any covariate";

    /// <summary>Whether a result's term is the mean, which is the only one that the formula does not have.</summary>
    public static bool IsMean(Design design, string? term) =>
        term is not null && design.Terms.All(own => own.Name != term);

    /// <summary>The reference: its value, if it is a constant.</summary>
    public static string Reference(AnovaOptions options) =>
        options is { Against: [double constant], AgainstBySignal: null }
            ? Words.Number(constant, digits: 10)
            : AnyReference;

    /// <summary>
    /// What a term's finding would say: that it matters, or that the mean differs from its reference.
    /// </summary>
    public static Question QuestionOf(Design design, AnovaOptions options, string term) =>
        IsMean(design, term) ? Question.OfMean(Reference(options)) : Question.OfTerm(term);

    /// <summary>The sentence for a methods paragraph; null if the mean was not asked about.</summary>
    public static string? Methods(Design design, AnovaOptions options)
    {
        if (!options.HasReference)
        {
            return null;
        }

        string reference = Reference(options) is var words and not AnyReference ? words : "a reference";
        string averaged = design.Terms.Count > 0 ? $", {Averaging}," : "";
        return $"The term mean compared the mean curve{averaged} with {reference}, which was taken as exact.";
    }
}
