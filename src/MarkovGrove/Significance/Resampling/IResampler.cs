namespace MarkovGrove;

/// <summary>
/// A way to imitate the null. It acts on the design, a few short columns, and leaves the curves alone.
/// </summary>
internal interface IResampler
{
    Resampling Kind { get; }

    /// <summary>The observed design.</summary>
    TestedDesign Design { get; }

    /// <summary>How many different arrangements there are; perhaps infinitely many.</summary>
    double ArrangementCount { get; }

    ResamplingPlan Plan(ResampleBudget budget);
}

/// <summary>
/// The most resamples that a run may take, and whether it may enumerate all arrangements if they are fewer.
/// </summary>
internal readonly record struct ResampleBudget(int Resamples, bool MayEnumerate = true)
{
    public bool Covers(double arrangements) => MayEnumerate && arrangements <= Resamples + 1;
}

/// <summary>The arrangements of one run of a test, the observed one first.</summary>
/// <param name="Count">How many there are.</param>
/// <param name="IsExhaustive">Whether they are all that there can be.</param>
/// <param name="Fill">Writes a batch of them.</param>
internal sealed record ResamplingPlan(int Count, bool IsExhaustive, BatchFiller Fill);

/// <summary>Writes the designs of a batch: column j of its arrangement i is column j * Batch + i.</summary>
/// <returns>How many of them tie with the observed arrangement whatever the data.</returns>
internal delegate int BatchFiller(int first, int size, RandomStream random, Matrix designs);
