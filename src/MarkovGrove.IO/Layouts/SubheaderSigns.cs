namespace MarkovGrove.IO;

/// <summary>Warns of a first row that was read as data but looks like a second row of the header.</summary>
internal static class SubheaderSigns
{
    private const int FewestToJudge = 4;

    /// <summary>With a curve in each row: the first has no labels, and all the others have some.</summary>
    public static IEnumerable<string> AmongCurves(RawStudy study)
    {
        static bool HasLabels(RawCurve curve) => curve.Labels.Any(label => label.Length > 0);
        IReadOnlyList<RawCurve> curves = study.Curves;
        RawCurve[] below = [.. curves.SkipWhile(curve => !HasLabels(curve))];
        if (below.Length >= FewestToJudge && below.Length < curves.Count && below.All(HasLabels))
        {
            yield return $"The row at {curves[0].Place} has no labels, but was read as a curve. "
                + "Remove it if it belongs to the header.";
        }
    }

    /// <summary>With a curve in each column: the first row holds differing whole numbers, above fractions.</summary>
    public static string? AmongPoints(Table table, int[] curves)
    {
        double[] NumbersOf(SampleRow row) => [.. curves.Select(row.Number).OfType<double>()];
        double[] first = NumbersOf(table.Sample[0]);
        double[] later = [.. table.Sample.TakeLast(table.Sample.Count / 2).SelectMany(NumbersOf)];
        bool holdsCodes = first.Length >= FewestToJudge && first.All(double.IsInteger) && first.Distinct().Count() > 1;
        if (table.HasHeader && holdsCodes && 4 * later.Count(double.IsInteger) < later.Length)
        {
            return $"The row at {table.PlaceOf(table.Sample[0].Line)} holds only whole numbers, "
                + "but was read as a point. Remove it if it belongs to the header.";
        }

        return null;
    }
}
