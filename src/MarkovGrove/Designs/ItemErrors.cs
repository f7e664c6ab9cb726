namespace MarkovGrove;

/// <summary>What items that are crossed with the subjects add to the error of an estimate.</summary>
/// <remarks>
/// All subjects share an item's effect, so their differences do not show it. Each trial's part in the estimate's error
/// is therefore summed over each item, as in Cameron, Gelbach and Miller's two-way clustering.
/// </remarks>
/// <param name="Layout">The design.</param>
/// <param name="Residuals">What the subjects' own effects leave of each curve.</param>
internal sealed record ItemErrors(Layout Layout, Matrix Residuals)
{
    // The residuals show nothing of the items if they keep less than this share of their effects.
    private const double LeastShareLeft = 1e-6;

    /// <summary>The errors of some curves, or of their coefficients; null without crossed items.</summary>
    public static ItemErrors? Of(Layout layout, Matrix curves)
    {
        if (!layout.Design.HasCrossedItems)
        {
            return null;
        }

        RequireSeveralItems(layout.Design, areSeen: HasSeveralInEachCondition(layout.Design));
        return new ItemErrors(layout, layout.Trials.Fit.Residuals(curves));
    }

    /// <summary>
    /// The items' part in some estimates, given a row of weights for each on the rows of some strata.
    /// </summary>
    public ItemShare In(IEnumerable<(Stratum Stratum, Matrix OnRows)> estimates)
    {
        Matrix weights = OnCurves([.. estimates]);
        Design design = Layout.Design;
        GroupFit fit = Layout.Trials.Fit;
        int[] items = TrialModel.LevelsOf(design.Item!);
        Matrix whole = GroupFit.OfMeans(groups: [], fit.Rows).CovarianceOfSums(items, weights);
        Matrix left = fit.CovarianceOfSums(items, weights);
        double leftSquares = Vectors.Dot(left.Data, left.Data);
        double effectsLeft = leftSquares / Vectors.Dot(whole.Data, whole.Data);
        RequireSeveralItems(design, areSeen: effectsLeft > LeastShareLeft);

        // The trials' own noise is in both the subjects' sums and the items'. Each pairing of the two shows it.
        Matrix byPairing = GroupFit.Sums(
            TrialModel.LevelsOf(design.Item!.NestedIn(design.Subject!)),
            weights,
            Residuals
        );
        Vectors.Scale(byPairing.Data, Math.Sqrt(fit.Rows / (double)fit.Freedom));
        return new ItemShare(GroupFit.Sums(items, weights, Residuals), byPairing, weights.Columns)
        {
            NoiseLeft = left.Trace() / whole.Trace(),
            EffectsLeft = effectsLeft,
            Freedom = left.Trace() * left.Trace() / leftSquares,
        };
    }

    /// <summary>A condition's only item has no residual, so its effect would pass for the condition's.</summary>
    private static bool HasSeveralInEachCondition(Design design)
    {
        Variable item = design.Item!;
        VariableSet ofItems = design.Where(variable => !variable.IsNumeric && !variable.VariesWithin(item));
        int[] firstCurves = [.. Enumerable.Range(0, design.Table.Count).DistinctBy(item.Level)];
        bool HasSeveral(Term term) =>
            firstCurves
                .CountBy(curve => design.Cell(curve, term.Variables.Intersect(ofItems)))
                .All(own => own.Value > 1);
        return design.Terms.All(HasSeveral);
    }

    private static void RequireSeveralItems(Design design, bool areSeen) =>
        InputException.Require(
            areSeen,
            $"Some condition has only one level of {Words.Quote(design.Item!.Name)}, so the two cannot be told apart. "
                + $"Leave that condition out; or leave out {Spelling.Name("Item")}, "
                + "for a result about these items only."
        );

    /// <summary>A column for each estimate, with its weight on each curve.</summary>
    private Matrix OnCurves((Stratum Stratum, Matrix OnRows)[] estimates)
    {
        var weights = new Matrix(Residuals.Rows, estimates[0].OnRows.Rows);
        foreach ((Stratum stratum, Matrix onRows) in estimates)
        {
            foreach (SubjectRows subject in stratum.Subjects)
            {
                Matrix onCells = onRows.SelectColumns(subject.Rows).Times(subject.Contrasts).Transposed();
                foreach ((int place, int cell) in subject.Cells.Index())
                {
                    Vectors.AddScaled(weights.Row(Layout.CellCurves[cell]), 1, onCells.Row(place));
                }
            }
        }

        return weights;
    }
}

/// <summary>The items' part in the errors of some estimates.</summary>
/// <param name="ByItem">A row for each item and estimate.</param>
/// <param name="ByPairing">A row for each estimate and each pairing of a subject with an item.</param>
/// <param name="Estimates">How many estimates there are.</param>
internal sealed record ItemShare(Matrix ByItem, Matrix ByPairing, int Estimates)
{
    /// <summary>The share of the trials' variance that the fit leaves in <see cref="ByItem"/>.</summary>
    public required double NoiseLeft { get; init; }

    /// <summary>The share of the items' variance that it leaves there.</summary>
    public required double EffectsLeft { get; init; }

    /// <summary>Satterthwaite's degrees of freedom of that.</summary>
    public required double Freedom { get; init; }

    /// <summary>The variance that the items add to an estimate, on average. By chance it can be negative.</summary>
    public double Variance(double itemSquares, double pairingSquares) =>
        (itemSquares - (NoiseLeft * pairingSquares)) / EffectsLeft / Estimates;

    /// <summary>The same for each column, and at least zero.</summary>
    public double[] Variances() =>
        [.. ByItem.ColumnSquares().Zip(ByPairing.ColumnSquares(), (own, noise) => Math.Max(0, Variance(own, noise)))];
}
