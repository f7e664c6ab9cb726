namespace MarkovGrove;

/// <summary>A test in which both the subjects and the items are samples.</summary>
/// <remarks>
/// The items' sums of errors are resampled beside the subjects', as further units. That counts the trials' own noise
/// twice, which a ratio to its own variance does not mind. The observed estimate counts it once, and is given the share
/// that has the same p-value among the resamples.
/// </remarks>
/// <param name="Parts">
/// By wavelet coefficient: the estimates, the subjects' errors, and then the two sets of rows of the items' share.
/// </param>
/// <param name="Subjects">The test's design over the subjects alone.</param>
/// <param name="Items">The items' share.</param>
internal sealed record Crossing(Matrix Parts, Directions Subjects, ItemShare Items)
{
    /// <summary>A hypothesis over subjects, with rows for the items below theirs.</summary>
    public static Hypothesis Join(Hypothesis ofSubjects, ItemShare items, int firstItem)
    {
        Directions subjects = ofSubjects.Directions;
        Matrix estimates = subjects.Tested.Transposed().Times(ofSubjects.Residuals);
        Matrix errors = ofSubjects.Residuals.Copy();
        errors.SubtractProduct(subjects.Tested, estimates);

        // Under the null each item has its part of the estimates too.
        int count = items.ByItem.Rows / subjects.Count;
        Matrix ofItems = Matrix.Stack([.. Enumerable.Repeat(Matrix.Identity(subjects.Count), count)]);
        Matrix itemRows = items.ByItem.Copy();
        MatrixKernels.AddProduct(itemRows, 1.0 / count, ofItems, estimates);

        // These scales give both kinds of row their true part in a resampled estimate, and in its variance.
        double subjectsShare = subjects.Freedom / (subjects.Freedom + itemRows.Rows);
        Matrix tested = subjects.Tested.Copy();
        Vectors.Scale(tested.Data, Math.Sqrt(subjectsShare));
        Vectors.Scale(ofItems.Data, Math.Sqrt((1 - subjectsShare) / count));
        Vectors.Scale(itemRows.Data, Math.Sqrt(count * subjectsShare / (1 - subjectsShare)));

        var directions = new Directions(
            Matrix.Stack([tested, ofItems]),
            Matrix.BlockDiagonal([subjects.Nuisance, new Matrix(rows: 0, itemRows.Rows)]),
            [.. subjects.Units, .. Enumerable.Range(0, itemRows.Rows).Select(row => firstItem + (row / subjects.Count))]
        );
        Matrix parts = Matrix.Stack([estimates, errors, items.ByItem, items.ByPairing]);
        return new Hypothesis(directions, Matrix.Stack([ofSubjects.Residuals, itemRows]))
        {
            Crossing = new Crossing(parts, subjects, items),
        };
    }

    /// <summary>The observed share of a window, given the value of each of <see cref="Parts"/> there.</summary>
    public double Share(ReadOnlySpan<double> parts)
    {
        int count = Subjects.Count;
        double estimate = TakeSquares(ref parts, count);
        double subjectsFreedom = Subjects.Freedom - count;
        double ofSubjects = TakeSquares(ref parts, Subjects.Rows) / subjectsFreedom;
        double itemSquares = TakeSquares(ref parts, Items.ByItem.Rows);
        double pairingSquares = TakeSquares(ref parts, Items.ByPairing.Rows);
        double ofTrials = pairingSquares / count;

        // The variance is at least that of either factor alone.
        double added = Items.Variance(itemSquares, pairingSquares);
        double variance = Math.Max(ofSubjects + Math.Max(0, added), ofTrials + added);
        if (variance <= 0)
        {
            return estimate > 0 ? 1 : 0;
        }

        // Satterthwaite's degrees of freedom. The items' noise counts in them only as far as the items add anything.
        double subjectsPart = ofSubjects / variance;
        double itemsPart = added > 0 ? Math.Sqrt(added * (added + ofTrials)) / variance : 0;
        double uncertainty = (subjectsPart * subjectsPart / subjectsFreedom) + (itemsPart * itemsPart / Items.Freedom);
        double freedom = Math.Clamp(
            1 / uncertainty,
            Math.Min(subjectsFreedom, Items.Freedom),
            subjectsFreedom + Items.Freedom
        );

        // Bartlett's approximation gives the share with the same tail.
        double resampled = subjectsFreedom + Items.ByItem.Rows;
        double correction = (count / 2.0) - 1;
        return 1 - Math.Pow(1 + (estimate / variance / freedom), -(freedom + correction) / (resampled + correction));
    }

    private static double TakeSquares(ref ReadOnlySpan<double> values, int count)
    {
        ReadOnlySpan<double> own = values[..count];
        values = values[count..];
        return Vectors.Dot(own, own);
    }
}
