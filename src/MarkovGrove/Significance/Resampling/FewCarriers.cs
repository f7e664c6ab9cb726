namespace MarkovGrove;

/// <summary>Keeps a coincidence among a few units of sparse counts from passing for a sure finding.</summary>
/// <remarks>
/// If k of n units carry a term, they may by chance be the only ones with a read somewhere. The term then fits exactly
/// there, and no flip comes near that: the others all lie on the floor, and flipped they leave a share of (1 - k/n)².
/// So a share counts only up to that, where the observed one ties with the flips in which the carriers agree.
/// </remarks>
internal static class FewCarriers
{
    // The others must outnumber the carriers by this much.
    private const double LeastOthersForEach = 2;

    /// <summary>The largest share that counts in a test by flips or rotations.</summary>
    public static double LargestShare(Hypothesis hypothesis, CurveSet curves)
    {
        // Each of k units that are set against the rest has an influence of 1/k - 1/n.
        double units = hypothesis.UnitCount;
        double influence = hypothesis.Influences().Max();
        double carriers = 1 / (influence + (1 / units));
        bool areFew = carriers < TestChoice.EnoughUnits && units - carriers >= LeastOthersForEach * carriers;
        return areFew && SparseCounts.FloorOf(curves.Values) is not null ? Math.Pow(1 - (carriers / units), 2) : 1;
    }
}
