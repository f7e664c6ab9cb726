namespace MarkovGrove;

/// <summary>
/// The most resamples that a run may take, and whether it may enumerate all arrangements if they are fewer.
/// </summary>
internal readonly record struct ResampleBudget(int Resamples, bool MayEnumerate = true)
{
    /// <summary>The run for a test with so many arrangements in all, which are shuffles if those are given.</summary>
    public ResamplingPlan Plan(double arrangements, Arrangements? shuffles) =>
        MayEnumerate && arrangements <= Resamples + 1
            ? new ResamplingPlan((int)arrangements, IsExhaustive: true, shuffles?.All())
            : new ResamplingPlan(Resamples + 1, IsExhaustive: false, Shuffles: null);
}

/// <summary>The arrangements of one run of a test, the observed one first.</summary>
/// <param name="Count">How many there are.</param>
/// <param name="IsExhaustive">Whether they are all that there can be.</param>
/// <param name="Shuffles">If so, and they are shuffles, the list of them.</param>
internal sealed record ResamplingPlan(int Count, bool IsExhaustive, List<int[][]>? Shuffles)
{
    /// <summary>One of the run's shuffles. Those that are random must be asked for in turn.</summary>
    public int[][] Shuffle(int index, Arrangements arrangements, RandomStream random) =>
        index == 0 ? arrangements.Observed() : Shuffles?[index] ?? arrangements.Random(random);
}
