namespace MarkovGrove;

/// <summary>Is this individual outside the norm, and where?</summary>
public static class NormComparison
{
    /// <summary>Compares each individual to the norm. No result depends on the other individuals.</summary>
    /// <remarks>
    /// The p-values are exact, whatever the curves' distribution, for an individual who is drawn and measured as the
    /// norm's members were. Nothing is random.
    /// </remarks>
    /// <param name="individuals">Those to compare.</param>
    /// <param name="norm">The norm's members; at least 19 for p to reach 0.05.</param>
    /// <param name="threads">The most threads to use. The default is all cores.</param>
    /// <param name="progress">Told how far the work has come.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">
    /// The grids or the signals differ, or the norm has fewer than three members or does not vary.
    /// </exception>
    public static NormResult Compare(
        Cohort individuals,
        Cohort norm,
        int? threads = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        InputException.Require(threads is not < 1, $"{Spelling.Name(nameof(threads))} is {threads}. Give 1 or more.");
        NormChecks.RequireUsable(norm);
        Cohort aligned = NormChecks.Aligned(individuals, norm);

        var work = new Work(threads, progress, cancellation);
        NormCurve[] curves = NormBands.Of(norm.Curves);
        ComparedCurve Test(int individual) => new IndividualTest(aligned, individual, norm, curves).Run(work);
        ComparedCurve[] compared = work.Map(Vectors.Range(0, aligned.Count), Test, stage: "Comparing");

        IEnumerable<string> warnings = NormChecks
            .Warnings(aligned, norm)
            .Concat(NormChecks.LabelWarnings(norm, isNorm: true))
            .Union(NormChecks.LabelWarnings(individuals, isNorm: false));
        return new NormResult(aligned, norm.Count, curves, NormBands.Level(norm.Count), compared)
        {
            Warnings = [.. warnings],
        };
    }
}
