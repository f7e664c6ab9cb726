namespace MarkovGrove;

/// <summary>A design made numeric: its model matrix, its strata, and the way from curves to each stratum's rows.</summary>
internal sealed class Layout
{
    private readonly SubjectStrata? subjects;

    public Layout(Design design, Coding coding, int curves)
    {
        InputException.Require(
            design.Table.Names.Count == 0 || design.Table.Count == curves,
            $"The design has {Words.Count(design.Table.Count, "row")} for {Words.Count(curves, "curve")}. Give one row for each curve."
        );
        Design = design;
        if (design.Subject is { } subject)
        {
            subjects = new(design, subject, coding);
            (Model, Strata) = (subjects.Model, subjects.Strata);
        }
        else
        {
            int[] all = Vectors.Range(0, curves);
            Model = new(design, coding, all);
            Strata = [Stratum.Of("", Vectors.Range(0, design.Terms.Count), Model, rows => rows, all, [])];
        }
    }

    public static Layout Of(Design design, Coding coding, int curves) => new(design, coding, curves);

    public Design Design { get; }

    public ModelMatrix Model { get; }

    /// <summary>The stratum with the baseline comes first.</summary>
    public IReadOnlyList<Stratum> Strata { get; }

    /// <summary>The variables that vary within subjects, as a mask.</summary>
    public int WithinMask => subjects?.WithinMask ?? 0;

    public IEnumerable<string> Warnings =>
        [.. Design.Warnings, .. Model.Warnings, .. subjects?.Warnings ?? RepeatedMeasuresCheck.Warnings(Design)];

    /// <summary>For each row of the model matrix, a curve that has its labels.</summary>
    public int[] CellCurves => subjects?.CellCurves ?? Strata[0].Curves;

    /// <summary>A copy of the curves with a row for each row of the model matrix: a subject's trials are averaged.</summary>
    public Matrix CellMeans(Matrix curves) => subjects?.CellMeans(curves) ?? curves.Copy();

    /// <summary>Whether some variables are all factors, and set groups of units against each other.</summary>
    public bool ComparesGroups(int mask) =>
        (mask & ~WithinMask) != 0 && (mask & Design.Mask(variable => variable.IsNumeric)) == 0;

    /// <summary>For each row of a stratum, its unit of replication, which is a row of the first stratum.</summary>
    public int[] Units(Stratum stratum) =>
        Design.Subject is { } subject ? [.. stratum.Curves.Select(subject.Level)] : stratum.Curves;

    /// <summary>The responses of each stratum, from a row for each curve. One may be the argument itself.</summary>
    public Matrix[] Responses(Matrix curves) => subjects?.Responses(curves) ?? [curves];
}
