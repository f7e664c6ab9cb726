namespace MarkovGrove.Reporting;

/// <summary>What a term's test asks, in the forms that a verdict needs.</summary>
/// <param name="Claim">The answer yes, to follow "that" or "whether".</param>
/// <param name="Found">The answer yes, as a headline.</param>
/// <param name="OnlyArtefact">The headline where only a possible artefact says yes.</param>
/// <param name="FoundByModel">The headline where the model says yes, and there is no test.</param>
internal sealed record Question(string Claim, string Found, string OnlyArtefact, string FoundByModel)
{
    /// <summary>What a one-sided test looked for; otherwise null.</summary>
    public string? Sought { get; private init; }

    /// <summary>What was asked of one of a fit's terms.</summary>
    public static Question Of(AnovaResult fit, string term)
    {
        Question question = MeanText.QuestionOf(fit.Design, fit.Options, term);

        // A one-sided test that finds nothing says nothing of the other direction.
        return Sides.OfTerm(fit, term) is { } sought
            ? question with
            {
                Claim = $"{question.Claim} in the direction tested",
                Sought = sought,
            }
            : question;
    }

    public static Question OfTerm(string term) =>
        new Question(
            Claim: $"{term} matters",
            Found: $"{term} matters",
            OnlyArtefact: $"{term} shows only in a possible artefact",
            FoundByModel: $"The model finds an effect of {term}"
        );

    public static Question OfMean(string reference) =>
        new Question(
            Claim: $"the mean differs from {reference}",
            Found: $"The mean differs from {reference}",
            OnlyArtefact: $"The mean differs from {reference} only in a possible artefact",
            FoundByModel: $"The model finds that the mean differs from {reference}"
        );
}
