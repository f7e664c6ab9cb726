namespace MarkovGrove.Bench;

/// <summary>Studies in which only one level differs from the rest.</summary>
internal static class PartialNull
{
    /// <summary>
    /// Raises the last level of x in a null study, and says whether a contrast that stays zero is significant.
    /// </summary>
    public static bool HasFalseContrast(NullStudy study, int seed)
    {
        Variable factor = study.Design.Variables.First(variable => variable.Name == "x");
        double[] raised = [.. factor.Values.Select(level => level == factor.Levels.Count - 1 ? 1.0 : 0)];
        double[] effect =
        [
            .. study.Curves.Values.ColumnSquares().Select(squares => 2 * Math.Sqrt(squares / raised.Length)),
        ];
        Matrix curves = study.Curves.Values.Copy();
        curves.AddProduct(new Matrix(raised.Length, columns: 1, raised), Matrix.RowVector(effect));

        // A fit of the raise alone tells which contrasts are zero.
        AnovaOptions options = Settings.Options with { Seed = seed, Permutations = 399, Draws = 0, Threads = 1 };
        AnovaResult result = FunctionalAnova.Fit(new CurveSet(curves), study.Design, options);
        var truth = new CurveSet(raised.Select(value => Enumerable.Repeat(value, CurveSet.FewestPoints).ToArray()));
        AnovaResult exact = FunctionalAnova.Fit(truth, study.Design, options with { Permutations = 0 });
        return result.Contrasts.Any(test =>
            test.Term == study.Term
            && test.AdjustedPValue <= TermTest.Level
            && Math.Abs(exact.Effect(test.Name).Mean[0]) < 1e-6
        );
    }
}
