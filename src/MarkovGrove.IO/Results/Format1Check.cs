using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>Ties the state of a fit in format 1, which has no digests, to its summary by what both say.</summary>
internal static class Format1Check
{
    private const double Tolerance = 1e-6;

    /// <param name="listed">The terms in the summary.</param>
    /// <param name="terms">The same terms, with their nodes and scores from the state.</param>
    public static void RequireOneRun(JsonElement[] listed, IReadOnlyList<TermResult> terms)
    {
        foreach ((JsonElement summary, TermResult term) in listed.Zip(terms))
        {
            InputException.Require(
                HasItsCalls(summary, term) && (term.Permutation is not { } test || HasItsPValue(test)),
                StoredFolder.Foreign(StateArchive.FileName, $"it does not give the summary's {Words.Quote(term.Name)}")
            );
        }
    }

    private static bool HasItsCalls(JsonElement summary, TermResult term) =>
        summary.Number("calledNodes") == term.CalledNodes.Count
        && Math.Abs(summary.Number("expectedFalsePositives") - term.ExpectedFalsePositives) <= Tolerance;

    /// <summary>Whether the p-value is the rank of the observed score, however near ties were counted.</summary>
    private static bool HasItsPValue(PermutationResult test)
    {
        double observed = test.Scores[0];
        double margin = Tolerance * Math.Max(1, Math.Abs(observed));
        double rank = Math.Round(test.PValue * test.Scores.Count);
        return rank >= test.Scores.Count(score => score > observed + margin)
            && rank <= test.Scores.Count(score => score >= observed - margin);
    }
}
