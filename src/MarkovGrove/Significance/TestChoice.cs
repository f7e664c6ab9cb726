namespace MarkovGrove;

/// <summary>Which resampling a term gets, and why.</summary>
/// <param name="Resampling">The resampling.</param>
/// <param name="Units">The units that its test has.</param>
/// <param name="FewestUnits">The size of its smallest group, or its effective count of units if that is less.</param>
internal sealed record TestChoice(Resampling Resampling, int Units, int FewestUnits)
{
    /// <summary>
    /// With fewer units than this in a group, sign flips lose most of their power: a few curves that all lie high may
    /// just be a group that varies widely. With fewer in all, there are at most 64 flips.
    /// </summary>
    public const int EnoughUnits = 8;

    // A small group is taken to vary like the others while its spread is within this factor of theirs.
    private const double AlikeSpread = 1.4;

    /// <summary>Whether it would have had rotations, but for the <see cref="Ties"/> among its values.</summary>
    public bool AvoidsRotations { get; private init; }

    public bool IsSmall => FewestUnits < EnoughUnits;

    public static TestChoice For(TestedStudy study, int term)
    {
        WeightedStratum stratum = study.StratumOf(term);
        TermSpread spread = study.Spreads[term];
        int units = stratum.Units.Distinct().Count();
        int fewest = Math.Min(WholeUnits(spread), SmallestGroup(study.Layout, stratum, term));
        bool variesBetweenUnits = !study.Layout.Design.Terms[term].Variables.IsSubsetOf(study.Layout.Within);

        // The mean has no labels to shuffle.
        bool hasLabels = !study.Layout.Design.Terms[term].Variables.IsEmpty;
        if (study.Settings.Variances == Variances.Equal && hasLabels)
        {
            return new TestChoice(Resampling.Permutations, units, fewest);
        }

        if (units < EnoughUnits)
        {
            bool isTied = Ties.MayFitExactly(study.Curves, stratum.Stratum.ResidualFreedom);
            Resampling exact = variesBetweenUnits ? Resampling.Permutations : Resampling.SignFlips;
            return new TestChoice(isTied ? exact : Resampling.Rotations, units, fewest) { AvoidsRotations = isTied };
        }

        bool shuffles =
            (study.TriesCandidateOnCounts && SuitsShuffledCounts(spread, fewest))
            || (fewest < EnoughUnits && variesBetweenUnits && VariesAlike(stratum.Spread, spread));
        return new TestChoice(shuffles ? Resampling.Permutations : Resampling.SignFlips, units, fewest);
    }

    /// <summary>The same for a scan's candidate among enough independent curves, given each one's spread.</summary>
    public static TestChoice ForCandidate(TermSpread spread, int units, Func<double[]> spreadOfRows, bool areCounts)
    {
        int fewest = WholeUnits(spread);
        bool shuffles =
            (areCounts && SuitsShuffledCounts(spread, fewest))
            || (fewest < EnoughUnits && VariesAlike(spreadOfRows(), spread));
        return new TestChoice(shuffles ? Resampling.Permutations : Resampling.SignFlips, units, fewest);
    }

    /// <summary>
    /// Sparse counts are so skewed that sign flips find little, above all at the small p-values that a scan needs. They
    /// are shuffled, unless enough curves carry the candidate to show that they vary more than the rest.
    /// </summary>
    private static bool SuitsShuffledCounts(TermSpread spread, int fewest) =>
        fewest < EnoughUnits || spread.Inflation < TermSpread.NotableInflation;

    /// <summary>Rounding must not put two groups of eight below the line.</summary>
    private static int WholeUnits(TermSpread spread) => (int)(spread.EffectiveUnits + 1e-6);

    private static int SmallestGroup(Layout layout, WeightedStratum stratum, int term)
    {
        Design design = layout.Design;
        VariableSet factors = design.Terms[term].Variables.Except(layout.Within).Intersect(design.Factors);
        IEnumerable<int> curves = stratum.Stratum.Clusters.Select(rows => stratum.Stratum.Curves[rows[0]]);
        return curves.CountBy(curve => design.Cell(curve, factors)).Min(group => group.Value);
    }

    private static bool VariesAlike(double[] spreadOfRows, TermSpread spread)
    {
        double lowerQuartile = spreadOfRows.Order().ElementAt(spreadOfRows.Length / 4);
        return spread.InfluentialRows.Max(row => spreadOfRows[row]) <= AlikeSpread * lowerQuartile;
    }
}
