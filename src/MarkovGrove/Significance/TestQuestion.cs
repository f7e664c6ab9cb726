namespace MarkovGrove;

/// <summary>What a test asks, in any signal: whether some weighted sums of the model's columns are zero.</summary>
/// <param name="Weights">A row for each sum. If it is one-sided, the one sum is positive under the alternative.</param>
/// <param name="Variables">The variables that it is about.</param>
/// <param name="IsOneSided">Whether it looks in one direction only.</param>
internal sealed record TestQuestion(Matrix Weights, VariableSet Variables, bool IsOneSided)
{
    /// <summary>The tests that share its 5%, and so how small a p-value it must be able to give.</summary>
    public int FamilySize { get; private init; } = 1;

    /// <summary>Whether units that take no part stay, so that a scan's candidates all have the same rows.</summary>
    public bool KeepsIdleUnits { get; private init; }

    /// <summary>Whether a term has no effect. One with several directions is always two-sided.</summary>
    public static TestQuestion OfTerm(Layout layout, int term, Alternative alternative)
    {
        Matrix weights = Matrix.Identity(layout.Model.Rows.Columns).SelectRows(layout.Model.ColumnsOf(term));
        bool isOneSided = alternative != Alternative.TwoSided && weights.Rows == 1;
        if (isOneSided)
        {
            Estimand contrast = StandardContrasts.Describing(layout, term, allPairs: false)[0];
            Vectors.Scale(
                weights.Data,
                Math.CopySign(1, SignOf(alternative) * Vectors.Dot(weights.Data, contrast.Weights))
            );
        }

        return new TestQuestion(weights, layout.Design.Terms[term].Variables, isOneSided)
        {
            KeepsIdleUnits = layout.Design.IsCovariate(term) && layout.Strata[0].Terms.Contains(term),
        };
    }

    /// <summary>Whether a contrast is zero, whatever the other differences are.</summary>
    /// <param name="layout">The design.</param>
    /// <param name="contrast">The contrast. A standard one is two-sided if its term is.</param>
    /// <param name="alternative">The direction that was asked for.</param>
    /// <param name="familySize">The standard contrasts of its term.</param>
    public static TestQuestion OfContrast(Layout layout, Estimand contrast, Alternative alternative, int familySize)
    {
        int term = layout.Design.Terms.ToList().FindIndex(term => term.Name == contrast.Family);
        bool hasDirection = contrast.Term is null || layout.Model.ColumnsOf(term).Length == 1;
        bool isOneSided = alternative != Alternative.TwoSided && hasDirection;
        double[] weights = [.. contrast.Weights];
        Vectors.Scale(weights, isOneSided ? SignOf(alternative) : 1);
        VariableSet variables = term < 0 ? VariableSet.Empty : layout.Design.Terms[term].Variables;
        return new TestQuestion(Matrix.RowVector(weights), variables, isOneSided) { FamilySize = familySize };
    }

    /// <summary>Whether a contrast asks just what a term with one column does.</summary>
    public bool IsSameAs(TestQuestion term)
    {
        if (term.Weights.Rows > 1 || IsOneSided != term.IsOneSided)
        {
            return false;
        }

        double along = Vectors.Dot(Weights.Data, term.Weights.Data);
        return Weights.Data.Count(weight => weight != 0) == 1 && (IsOneSided ? along > 0 : along != 0);
    }

    private static int SignOf(Alternative alternative) => alternative == Alternative.Less ? -1 : 1;
}
