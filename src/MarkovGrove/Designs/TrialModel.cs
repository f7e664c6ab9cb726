namespace MarkovGrove;

/// <summary>How single trials vary, beyond the design: by subject, by item, and by themselves.</summary>
/// <remarks>
/// The variances come from Henderson's method of fitting constants, which sets sums of squares equal to their
/// expectations. It needs no iteration, and in a balanced design it gives what restricted maximum likelihood does.
/// </remarks>
/// <param name="Design">The design.</param>
/// <param name="Columns">The model matrix, with a row for each curve.</param>
/// <param name="Fit">What leaves only the items and the trials.</param>
/// <param name="FitsResponses">Whether that takes out each subject's own effects, and not just their mean.</param>
internal sealed record TrialModel(Design Design, Matrix Columns, GroupFit Fit, bool FitsResponses)
{
    // Items and trials cannot be told apart if their equations' determinant is below this share of its first product.
    private const double Singular = 1e-9;

    private Matrix Ones => new(Columns.Rows, columns: 1, [.. Enumerable.Repeat(1.0, Columns.Rows)]);

    public static TrialModel Of(ModelMatrix model, SubjectCells cells)
    {
        int[] cellOfCurve = new int[cells.CurvesOfCell.Sum(own => own.Length)];
        foreach ((int cell, int[] curves) in cells.CurvesOfCell.Index())
        {
            Array.ForEach(curves, curve => cellOfCurve[curve] = cell);
        }

        int[][] subjects = Array.ConvertAll(cells.CellsOfSubject, own =>
            own.SelectMany(cell => cells.CurvesOfCell[cell]).ToArray()
        );
        Matrix columns = model.Rows.SelectRows(cellOfCurve);
        GroupFit own = GroupFit.Own(subjects, columns);
        bool hasReplicates = own.Freedom >= subjects.Length;
        return new TrialModel(
            model.Codes.Design,
            columns,
            hasReplicates ? own : GroupFit.Shared(subjects, columns),
            hasReplicates
        );
    }

    public static int[] LevelsOf(Variable factor) => Array.ConvertAll(factor.Values, level => (int)level);

    /// <summary>The variances of items and of trials at each point. Without items the first are zero.</summary>
    public (double[] Items, double[] Trials) WithinSubjects(Matrix curves)
    {
        Matrix residuals = Fit.Residuals(curves);
        double[] squares = residuals.ColumnSquares();
        double[] items = Design.Item is { } item ? OfItems(item, residuals, squares) : new double[squares.Length];
        double itemsLeft = Design.Item is null ? 0 : LeftOf(Design.Item, Fit);
        double Trials(double own, double ofItems) =>
            Math.Max(0, own - (itemsLeft * ofItems)) / Math.Max(1, Fit.Freedom);
        return (items, [.. squares.Zip(items, Trials)]);
    }

    /// <summary>
    /// The variance of subjects at each point: all that items and trials leave of the curves' variation.
    /// </summary>
    public double[] BetweenSubjects(Matrix curves, double[] items, double[] trials)
    {
        GroupFit fixedEffects = GroupFit.Shared(groups: [], Columns);
        double[] left = fixedEffects.Residuals(curves).ColumnSquares();
        Vectors.AddScaled(left, -fixedEffects.Freedom, trials);
        Vectors.AddScaled(left, Design.Item is null ? 0 : -LeftOf(Design.Item, fixedEffects), items);
        double subjectsLeft = LeftOf(Design.Subject!, fixedEffects);
        return Array.ConvertAll(left, squares => Math.Max(0, squares) / subjectsLeft);
    }

    /// <summary>The sum of squares that a fit leaves of a factor's effects, if their variance is 1.</summary>
    private double LeftOf(Variable factor, GroupFit fit) => fit.CovarianceOfSums(LevelsOf(factor), Ones).Trace();

    /// <summary>
    /// Solves for the items' variance, from the residuals' sum of squares and that of their items' means.
    /// </summary>
    private double[] OfItems(Variable item, Matrix residuals, double[] squares)
    {
        double[] scales = [.. item.Counts.Select(count => 1 / Math.Sqrt(count))];
        double[] ofMeans = GroupFit.Sums(LevelsOf(item), Ones, residuals).WithRowsScaled(scales).ColumnSquares();
        Matrix covariance = Fit.CovarianceOfSums(LevelsOf(item), Ones);
        Matrix scaled = covariance.WithRowsScaled(scales);

        double itemsInMeans = Vectors.Dot(scaled.Data, scaled.Data);
        double trialsInMeans = scaled.WithRowsScaled(scales).Trace();
        double determinant = (itemsInMeans * Fit.Freedom) - (trialsInMeans * covariance.Trace());
        bool areSeparable = trialsInMeans > Singular && determinant > Singular * itemsInMeans * Fit.Freedom;
        double Solved(double means, double all) =>
            Math.Max(0, ((means * Fit.Freedom) - (all * trialsInMeans)) / determinant);
        return areSeparable ? [.. ofMeans.Zip(squares, Solved)] : new double[squares.Length];
    }
}
