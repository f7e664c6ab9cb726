namespace MarkovGrove;

/// <summary>The most that a candidate's score counts against others': what its smallest p-value is worth.</summary>
/// <remarks>
/// A rare allele has few arrangements, in some of which it fits sparse counts exactly. Without a limit those would
/// outscore any real effect of its neighbours.
/// </remarks>
internal static class ScoreLimit
{
    // Far out, a score is about this many times minus the log of its p-value.
    private const double ScoreForSurprise = 2;

    public static double Of(double arrangements) => ScoreForSurprise * Math.Log(arrangements);

    public static void Apply(Span<double> scores, Resamples test)
    {
        foreach (ref double score in scores)
        {
            score = Math.Min(score, test.LargestScore);
        }
    }
}
