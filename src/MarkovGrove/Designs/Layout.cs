namespace MarkovGrove;

/// <summary>A design made numeric: its model matrix, its strata, and the way from curves to their rows.</summary>
/// <param name="Design">The design.</param>
/// <param name="Model">Its model matrix.</param>
/// <param name="Strata">Its error strata. The one with the baseline comes first.</param>
/// <param name="Subjects">How curves make up subjects; null without repeated measures.</param>
internal sealed record Layout(Design Design, ModelMatrix Model, IReadOnlyList<Stratum> Strata, SubjectCells? Subjects)
{
    private readonly Lazy<TrialModel> trials = new(() => TrialModel.Of(Model, Subjects!));

    /// <summary>With subjects, how their single trials vary.</summary>
    public TrialModel Trials => trials.Value;

    /// <summary>The layout before it was <see cref="WeightedFor">weighted</see>.</summary>
    public Layout Unweighted => Plain ?? this;

    private Layout? Plain { get; init; }

    /// <summary>The variables that vary within subjects.</summary>
    public VariableSet Within => Subjects?.Within ?? VariableSet.Empty;

    /// <summary>For each row of the model matrix, a curve that has its labels.</summary>
    public int[] CellCurves => Subjects?.FirstCurves ?? Strata[0].Curves;

    public IEnumerable<string> Warnings =>
        [
            .. Design.Warnings,
            .. Model.Warnings,
            .. Subjects is null ? RepeatedMeasuresCheck.Warnings(Design) : SubjectStrata.Warnings(Strata),
            .. Subjects is null ? [] : UnusedLabelsCheck.Warnings(Design),
        ];

    /// <summary>Lays a design out for so many curves.</summary>
    public static Layout Of(Design design, Coding coding, int curves)
    {
        InputException.Require(
            design.Table.Names.Count == 0 || design.Table.Count == curves,
            $"The design has {Words.Count(design.Table.Count, "row")} for {Words.Count(curves, "curve")}. "
                + "Give one row for each curve."
        );
        return design.Subject is { } subject ? OfSubjects(design, subject, coding) : OfCurves(design, coding, curves);
    }

    /// <summary>
    /// The layout with each subject weighted by how precise their curves are, unless all count as equal.
    /// </summary>
    public Layout WeightedFor(CurveSet curves, Variances variances) =>
        Subjects is null || variances == Variances.Equal || Design.AveragesCells
            ? Unweighted
            : SubjectWeights.Apply(Unweighted, curves.Values) with
            {
                Plain = Unweighted,
            };

    /// <summary>A copy of the curves with a row for each row of the model matrix: trials are averaged.</summary>
    public Matrix CellMeans(Matrix curves) => Subjects?.CellMeans(curves) ?? curves.Copy();

    /// <summary>Whether some variables are all factors, and set groups of units against each other.</summary>
    public bool ComparesGroups(VariableSet variables) =>
        !variables.IsSubsetOf(Within) && !variables.Overlaps(Design.Covariates);

    /// <summary>For each row of a stratum, its unit of replication, which is a row of the first stratum.</summary>
    public int[] Units(Stratum stratum) =>
        Design.Subject is { } subject ? [.. stratum.Curves.Select(subject.Level)] : stratum.Curves;

    /// <summary>The responses of each stratum, from a row for each curve. One may be the argument itself.</summary>
    public Matrix[] Responses(Matrix curves) =>
        Subjects is null ? [curves] : SubjectStrata.Responses(Subjects, Model, Strata, curves);

    private static Layout OfCurves(Design design, Coding coding, int curves)
    {
        int[] all = Vectors.Range(0, curves);
        ModelMatrix model = ModelMatrix.Of(design, coding, all);
        Stratum only = Stratum.WithBaseline(Vectors.Range(0, design.Terms.Count), model.AdjustedColumns, model, all);
        return new Layout(design, model, [only], Subjects: null);
    }

    private static Layout OfSubjects(Design design, Variable subject, Coding coding)
    {
        SubjectCells cells = SubjectCells.Of(design, subject);
        ModelMatrix model = ModelMatrix.Of(design, coding, cells.FirstCurves);
        return new Layout(design, model, SubjectStrata.Of(model, cells), cells);
    }
}
