namespace MarkovGrove;

/// <summary>A family of windows as one test uses it.</summary>
/// <param name="Windows">The windows.</param>
/// <param name="Precisions">What turns each one's squared estimate into the share of it that is explained.</param>
/// <param name="Observed">The share that counts in each as observed, after the <see cref="Allowance"/>.</param>
/// <param name="Weight">The weight of each one's Bayes factor in the score.</param>
/// <param name="LogPlaceWeight">What is added to each one's log Bayes factor when a finding is placed.</param>
internal sealed record ScoredFamily(
    WindowFamily Windows,
    double[] Precisions,
    double[] Observed,
    double Weight,
    double LogPlaceWeight
);

/// <summary>All that turns an arrangement's estimates into its score: a mean of Bayes factors.</summary>
/// <remarks>
/// Points, levels, slopes, peaks, whitened levels and the tree count equally. A shape's widths share its weight, and a
/// width's places share theirs. Only levels have a direction, so a one-sided test has only those of the curve itself.
/// </remarks>
/// <param name="Families">For each <see cref="Part"/>, its families.</param>
/// <param name="Factor">The Bayes factor of a window or node.</param>
/// <param name="TreeWeight">The weight of the tree's Bayes factor.</param>
/// <param name="Redundancy">What the log of that is divided by.</param>
/// <param name="IsOneSided">Whether only positive estimates count.</param>
/// <param name="Allowance">What was allowed for in the observed shares.</param>
internal sealed record Statistics(
    ScoredFamily[][] Families,
    BayesFactor Factor,
    double TreeWeight,
    double Redundancy,
    bool IsOneSided,
    Allowance Allowance
)
{
    private const double PartWeight = 1.0 / 6;

    /// <summary>The windows of the curve itself, which can place a finding.</summary>
    public ScoredFamily[] Windows => Families[(int)Part.Points];

    public static Statistics Of(NullModel model, Directions directions, Resampler resampler, TestSettings settings)
    {
        Resampling resampling = resampler.Choice.Resampling;
        Allowance allowance = Allowance.Of(model, directions, resampling, settings);
        double designKurtosis = resampling == Resampling.Permutations ? ExcessKurtosis(directions) : 0;
        ScoredFamily[] FamiliesOf(Part part)
        {
            bool HasDirection(NullFamily family) => part == Part.Points && family.Windows.IsLevel;
            NullFamily[] families =
            [
                .. model.Families[(int)part].Where(own => !resampler.IsOneSided || HasDirection(own)),
            ];
            Allowance ofPart = part == Part.Whitened ? allowance with { Skew = allowance.Skew.ForWhitened } : allowance;
            Matrix estimates = model.Crossed?.Parts[(int)part]
                ?? Estimates(model.Responses[(int)part], directions.Tested);
            var values = new WindowValues(estimates, families.Select(family => family.Windows));
            ScoredFamily Scored(NullFamily family)
            {
                WindowFamily windows = family.Windows;
                double[] precisions = Steadied(family, designKurtosis, directions.Rows, settings.Constants);
                double[] observed = new double[windows.Count];
                for (int window = 0; window < observed.Length; window++)
                {
                    ReadOnlySpan<double> estimate = values.In(windows, window);
                    double explained = model.Crossed?.Rule is { } crossing
                        ? crossing.Share(estimate) * family.Squares[window]
                        : Vectors.Dot(estimate, estimate);
                    double squares = resampler.IsOneSided && estimate[0] < 0 ? 0 : explained;
                    int levelSign = HasDirection(family) ? Math.Sign(estimate[0]) : 0;
                    observed[window] = ofPart.Apply(squares * precisions[window], levelSign);
                }

                int alike = families.Count(other => part != Part.Points || other.Windows.Shape == windows.Shape);
                double placeWeight = PlaceWeight(windows, settings);
                return new ScoredFamily(
                    windows,
                    precisions,
                    observed,
                    PartWeight / alike / windows.Count,
                    Math.Log(placeWeight)
                );
            }

            return Array.ConvertAll(families, Scored);
        }

        return new Statistics(
            [.. Enum.GetValues<Part>().Select(FamiliesOf)],
            BayesFactor.For(directions.Count, directions.Freedom, settings.Constants),
            PartWeight * settings.Constants.TreeWeight,
            model.Redundancy,
            resampler.IsOneSided,
            allowance
        );
    }

    /// <summary>
    /// In placing a finding, neighbouring levels are so alike that each can have a full weight. Slopes and peaks are
    /// nearly independent, and share their family's. Wide windows say little of place, and get least.
    /// </summary>
    private static double PlaceWeight(WindowFamily windows, TestSettings settings)
    {
        int length = settings.Domain.Length;
        bool isWide = windows.Width > SignificantWindows.WidestUseful * length;
        return windows.IsLevel && !isWide ? 1 : settings.Constants.PlacingWeight / (isWide ? length : windows.Count);
    }

    /// <summary>
    /// A few rows that stand out in the design can meet a few that stand out in a window by chance, as the carriers of
    /// a rare allele meet a rare read. The estimate then moves in jumps, whose size in standard errors is the root of
    /// its excess kurtosis among the shuffles. Its share is lowered as Bernstein's inequality lowers a squared z.
    /// </summary>
    private static double[] Steadied(NullFamily family, double designKurtosis, int rows, TestConstants constants)
    {
        if (designKurtosis <= 0)
        {
            return family.Precisions;
        }

        double[] precisions = new double[family.Precisions.Length];
        for (int window = 0; window < precisions.Length; window++)
        {
            double excess = designKurtosis * Math.Max(0, family.Kurtoses[window] - (3.0 / rows));
            precisions[window] = family.Precisions[window] / (1 + (constants.Steadying * Math.Sqrt(excess)));
        }

        return precisions;
    }

    /// <summary>Mardia's kurtosis of the tested directions, less a normal sample's, for each of them.</summary>
    private static double ExcessKurtosis(Directions directions) =>
        (directions.Rows * directions.Count / directions.EffectiveUnits()) - (directions.Count + 2);

    private static Matrix Estimates(Matrix responses, Matrix tested)
    {
        Matrix testedRows = tested.Transposed();
        var estimates = new Matrix(responses.Rows, tested.Columns);
        for (int response = 0; response < responses.Rows; response++)
        {
            for (int direction = 0; direction < tested.Columns; direction++)
            {
                estimates[response, direction] = Vectors.Dot(responses.Row(response), testedRows.Row(direction));
            }
        }

        return estimates;
    }
}
