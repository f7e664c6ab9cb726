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
    // What the items add over the whole curve, as a multiple of the subjects' variance.
    private readonly double usuallyAdded = UsuallyAdded(Parts, Subjects, Items);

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
        Squares own = SquaresOf(parts, Subjects, Items);
        if (own.Variance <= 0)
        {
            return own.Estimate > 0 ? 1 : 0;
        }

        // A few items that happen to agree in one window are not taken for a sign that items do not matter there.
        double freedom = FreedomOf(own with { Added = Math.Max(own.Added, usuallyAdded * own.OfSubjects) });

        // Bartlett's approximation gives the share with the same tail.
        double resampled = Subjects.Freedom - Subjects.Count + Items.ByItem.Rows;
        double correction = (Subjects.Count / 2.0) - 1;
        double exponent = -(freedom + correction) / (resampled + correction);
        return 1 - Math.Pow(1 + (own.Estimate / own.Variance / freedom), exponent);
    }

    private static double UsuallyAdded(Matrix parts, Directions subjects, ItemShare items) =>
        Enumerable
            .Range(0, parts.Columns)
            .Select(column => SquaresOf(parts.Column(column), subjects, items))
            .Where(own => own.OfSubjects > 0)
            .Select(own => own.Added / own.OfSubjects)
            .DefaultIfEmpty()
            .Average();

    private static Squares SquaresOf(ReadOnlySpan<double> parts, Directions subjects, ItemShare items)
    {
        double estimate = TakeSquares(ref parts, subjects.Count);
        double ofSubjects = TakeSquares(ref parts, subjects.Rows) / (subjects.Freedom - subjects.Count);
        double itemSquares = TakeSquares(ref parts, items.ByItem.Rows);
        double pairingSquares = TakeSquares(ref parts, items.ByPairing.Rows);
        double added = items.Variance(itemSquares, pairingSquares);
        return new Squares(estimate, ofSubjects, OfTrials: pairingSquares / subjects.Count, added);
    }

    private static double TakeSquares(ref ReadOnlySpan<double> values, int count)
    {
        ReadOnlySpan<double> own = values[..count];
        values = values[count..];
        return Vectors.Dot(own, own);
    }

    /// <summary>
    /// Satterthwaite's degrees of freedom. The items' noise counts in them only as far as the items add anything.
    /// </summary>
    private double FreedomOf(Squares own)
    {
        double ofSubjects = Subjects.Freedom - Subjects.Count;
        double subjectsPart = own.OfSubjects / own.Variance;
        double itemsPart = own.Added > 0 ? Math.Sqrt(own.Added * (own.Added + own.OfTrials)) / own.Variance : 0;
        double uncertainty = (subjectsPart * subjectsPart / ofSubjects) + (itemsPart * itemsPart / Items.Freedom);
        return Math.Clamp(1 / uncertainty, Math.Min(ofSubjects, Items.Freedom), ofSubjects + Items.Freedom);
    }

    /// <summary>A window's squared estimate, and the variances in its error.</summary>
    /// <param name="Estimate">The sum of the squared estimates.</param>
    /// <param name="OfSubjects">The variance that the subjects' differences show.</param>
    /// <param name="OfTrials">The part of that which is the trials' noise.</param>
    /// <param name="Added">What the items add.</param>
    private readonly record struct Squares(double Estimate, double OfSubjects, double OfTrials, double Added)
    {
        /// <summary>The variance of an estimate, which is at least that of either factor alone.</summary>
        public double Variance => Math.Max(OfSubjects + Math.Max(0, Added), OfTrials + Added);
    }
}
