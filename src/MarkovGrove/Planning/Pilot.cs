namespace MarkovGrove;

/// <summary>A pilot study, taken apart into its fitted effects and its subjects' residual curves.</summary>
/// <param name="Study">The pilot as the tests see it.</param>
/// <param name="Regression">The regression of its cells on the model matrix.</param>
/// <param name="Scores">That regression's scores, as wavelet coefficients.</param>
/// <param name="Subjects">Its subjects; without repeated measures, its curves.</param>
internal sealed record Pilot(TestedStudy Study, LeastSquares Regression, Matrix Scores, PilotSubject[] Subjects)
{
    private const int LeastFreedom = 3;

    // A subject with more leverage is fitted exactly, and so shows no noise.
    private const double MostLeverage = 0.99;

    public Layout Layout => Study.Layout;

    public WaveletTransform Transform => Study.Settings.Domain.Transform;

    public Design Design => Layout.Design;

    /// <summary>What its crossed items add to its cells; null if it has none.</summary>
    public PilotItems? Items { get; private init; }

    /// <summary>
    /// Whether subjects differ in their trials, so that each planned one must follow one of the pilot's.
    /// </summary>
    public bool HasOwnTrials => Layout.Subjects is { AreTrials: true };

    public int Conditions =>
        HasOwnTrials
            ? Layout.CellCurves.DistinctBy(curve => Design.Cell(curve, Layout.Within.Intersect(Design.Factors))).Count()
            : Subjects[0].Cells.Length;

    /// <summary>The residual degrees of freedom, counted in subjects.</summary>
    public double Freedom =>
        HasOwnTrials
            ? Layout.Strata[0].ResidualFreedom
            : Subjects.Length - (Layout.Model.Rows.Columns / (double)Conditions);

    /// <summary>Takes a pilot apart, and adds warnings about its design.</summary>
    public static Pilot Of(CurveSet curves, Design design, AnovaOptions options, List<string> warnings, Work work)
    {
        Layout layout = Layout.Of(design, Coding.Sum, curves.Count);
        int[] complete = CurvesOfCompleteSubjects(layout, warnings);
        if (complete.Length < curves.Count)
        {
            var kept = new Design(design.Formula, design.Table.Select(complete), design.GivenSubject);
            return Of(new CurveSet(curves.Values.SelectRows(complete)), kept, options, warnings, work);
        }

        InputException.Require(
            layout.Strata.All(stratum => stratum.ResidualFreedom >= LeastFreedom),
            "The pilot has too few subjects to show how they vary. Use more subjects, or fewer terms."
        );
        warnings.AddRange(layout.Warnings);
        TestedStudy study = TestedStudy.Of([curves], layout, options, work);
        LeastSquares regression = LeastSquares.Of(layout.Model.Rows);
        Matrix residuals = layout.CellMeans(study.Settings.Domain.Transform.Forward(curves.Values, work));
        Matrix scores = regression.Sweep(residuals);
        InputException.Require(
            residuals.ColumnSquares().Max() > study.Signals[0].RoundingVariance * residuals.Rows,
            "The pilot's curves do not vary within their groups, so they show no noise. Give each subject's own curve."
        );

        PilotItems? items = design.HasCrossedItems ? PilotItems.TakeFrom(residuals, layout) : null;
        double[] leverages = regression.Basis.ColumnSquares();
        PilotSubject SubjectAt(int unit)
        {
            int[] cells = layout.Subjects?.CellsOfSubject[unit] ?? [unit];
            double leverage = cells.Average(cell => leverages[cell]);
            Matrix own = residuals.SelectRows(cells);
            Vectors.Scale(own.Data, leverage < MostLeverage ? 1 / Math.Sqrt(1 - leverage) : 0);
            return new PilotSubject(cells, own, ShowsNoise: leverage < MostLeverage);
        }

        return new Pilot(study, regression, scores, [.. study.UnitOrder.Select(SubjectAt)]) { Items = items };
    }

    /// <summary>The subjects of each combination of the factors that vary between subjects.</summary>
    public PilotSubject[][] Groups()
    {
        VariableSet between = Design.Factors.Except(Layout.Within);
        return
        [
            .. Subjects
                .GroupBy(subject => Design.Cell(CurveOf(subject), between))
                .OrderBy(group => group.Key, CellKey.Order)
                .Select(group => group.ToArray()),
        ];
    }

    /// <summary>A curve that has a subject's labels.</summary>
    public int CurveOf(PilotSubject subject) => Layout.CellCurves[subject.Cells[0]];

    private static int[] CurvesOfCompleteSubjects(Layout layout, List<string> warnings)
    {
        if (layout.Subjects is not { AreTrials: false } cells)
        {
            return layout.CellCurves;
        }

        int conditions = cells.FirstCurves.DistinctBy(curve => layout.Design.Cell(curve, cells.Within)).Count();
        int[][] complete = [.. cells.CellsOfSubject.Where(own => own.Length == conditions)];
        string share = $"{complete.Length} of the pilot's {cells.CellsOfSubject.Length} subjects";
        InputException.Require(
            2 * complete.Length >= cells.CellsOfSubject.Length,
            $"Only {share} have all {conditions} conditions of {Words.Quote(layout.Design.NameOf(cells.Within))}. "
                + "Plan with a formula whose conditions every subject has."
        );
        if (complete.Length < cells.CellsOfSubject.Length)
        {
            warnings.Add($"Only {share} have every condition; the others were left out.");
        }

        return [.. complete.SelectMany(own => own).SelectMany(cell => cells.CurvesOfCell[cell]).Order()];
    }
}

/// <summary>One subject of a pilot.</summary>
/// <param name="Cells">Its rows of the model matrix, one for each condition.</param>
/// <param name="Residuals">Their residuals as wavelet coefficients, inflated for leverage.</param>
/// <param name="ShowsNoise">False if the model fits the subject exactly.</param>
internal sealed record PilotSubject(int[] Cells, Matrix Residuals, bool ShowsNoise);
