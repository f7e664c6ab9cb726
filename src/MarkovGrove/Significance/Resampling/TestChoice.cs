namespace MarkovGrove;

/// <summary>Which resampling a test gets, and why.</summary>
/// <param name="Resampling">The resampling.</param>
/// <param name="Units">The units that the test has.</param>
/// <param name="SmallestGroup">The units of its smallest group.</param>
/// <param name="EffectiveUnits">The whole part of <see cref="Directions.EffectiveUnits"/>.</param>
/// <param name="Shuffles">The relabellings, if it shuffles.</param>
internal sealed record TestChoice(
    Resampling Resampling,
    int Units,
    int SmallestGroup,
    int EffectiveUnits,
    Arrangements? Shuffles
)
{
    // Tested directions are equal, or orthogonal to a constant, if they are to this many digits.
    private const int Digits = 9;

    public int FewestUnits => Math.Min(SmallestGroup, EffectiveUnits);

    /// <summary>A key for each unit, equal for those in the same group of the tested factors.</summary>
    public static CellKey[] GroupsOf(TestedStudy study, TestQuestion question, Directions directions)
    {
        Layout layout = study.Layout;
        VariableSet factors = layout.Design.Factors.Except(layout.Within).Intersect(question.Variables);
        int CurveOf(int[] rows) => layout.Strata[0].Curves[study.UnitOrder[directions.Units[rows[0]]]];
        return Array.ConvertAll(directions.RowsOfUnits, rows => layout.Design.Cell(CurveOf(rows), factors));
    }

    /// <summary>Shuffles for sparse counts and a rare few, rotations for few units, otherwise sign flips.</summary>
    /// <param name="directions">The test's design, without weights.</param>
    /// <param name="groups">See <see cref="GroupsOf"/>.</param>
    /// <param name="familySize">See <see cref="TestQuestion.FamilySize"/>.</param>
    /// <param name="areSparseCounts">Whether the curves are <see cref="SparseCounts"/>.</param>
    /// <param name="settings">The settings.</param>
    public static TestChoice For(
        Directions directions,
        CellKey[] groups,
        int familySize,
        bool areSparseCounts,
        TestSettings settings
    )
    {
        TestConstants constants = settings.Constants;
        int units = directions.RowsOfUnits.Length;
        int smallestGroup = groups.CountBy(group => group).Min(group => group.Value);
        int effectiveUnits = (int)Math.Round(directions.EffectiveUnits(), Digits);
        var flips = new TestChoice(Resampling.SignFlips, units, smallestGroup, effectiveUnits, Shuffles: null);
        bool AreEnough(double arrangements) => arrangements >= constants.FewestArrangements * familySize;

        // Among many units, one that lies far out may well be among a rare few. Only shuffles know how likely that is.
        bool areRare = effectiveUnits < constants.FewestUnits && effectiveUnits * constants.FewestUnits <= units;
        bool wantsShuffles = areSparseCounts || areRare || settings.AssumesEqualSpread;
        Arrangements? shuffles = wantsShuffles ? ShufflesOf(directions) : null;
        bool CanReach(double arrangements) => arrangements * TermTest.Level >= familySize;
        if (shuffles is { Count: var count } && (areSparseCounts || (areRare && CanReach(count)) || AreEnough(count)))
        {
            return flips with { Resampling = Resampling.Permutations, Shuffles = shuffles };
        }

        // Sparse counts are too far from normal to be rotated.
        bool isLarge = flips.FewestUnits >= constants.FewestUnits && AreEnough(Math.Pow(2, units - 1));
        return isLarge || areSparseCounts ? flips : flips with { Resampling = Resampling.Rotations };
    }

    /// <summary>
    /// Units can change places if each has one row, and adding a constant to all changes no estimate.
    /// </summary>
    private static Arrangements? ShufflesOf(Directions directions)
    {
        Matrix tested = directions.Tested;
        bool IsContrast(int column) => Math.Round(tested.Column(column).Sum(), Digits) == 0;
        if (tested.Rows > directions.RowsOfUnits.Length || !Enumerable.Range(0, tested.Columns).All(IsContrast))
        {
            return null;
        }

        CellKey LabelOf(int row) => CellKey.Of(tested.Row(row).ToArray().Select(value => Math.Round(value, Digits)));
        int[] rows = Vectors.Range(0, tested.Rows);
        return Arrangements.OfRows(Array.ConvertAll(rows, LabelOf), cells: [rows]);
    }
}
