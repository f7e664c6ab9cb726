namespace MarkovGrove;

/// <summary>Makes the residual curves of new subjects from those of a pilot's group.</summary>
/// <remarks>
/// A pilot spans no more directions than it has subjects, and a larger study of mere repeats would have directions
/// without noise, which the test would exploit. So a share of the variance is drawn afresh at each node, from a subject
/// of its own. Every node keeps the pilot's variance, and its covariance between conditions.
/// </remarks>
/// <param name="Donors">The residuals of each subject to draw from, with a row for each condition.</param>
/// <param name="FreshShare">The share of the variance that is drawn node by node.</param>
internal sealed record PilotNoise(Matrix[] Donors, double FreshShare)
{
    // A smaller group says too little about its own spread, and draws from the whole pilot.
    private const int FewestDonors = 4;

    // The fresh share counts as this many subjects beside the pilot's degrees of freedom. With none, power on the
    // real studies was overstated by 0.1, and with 4 it was understated.
    private const double FreshSubjects = 2;

    public static bool HasOwnSpread(PilotSubject[] group) => group.Count(subject => subject.ShowsNoise) >= FewestDonors;

    /// <summary>The noise of a planned subject, who has the labels of one of a group.</summary>
    public static PilotNoise Of(Pilot pilot, PilotSubject[] group, PilotSubject model)
    {
        PilotSubject[] source = HasOwnSpread(group) ? group : pilot.Subjects;
        IEnumerable<PilotSubject> donors = pilot.HasOwnTrials ? [model] : source.Where(subject => subject.ShowsNoise);
        return new PilotNoise(
            [.. donors.Select(donor => donor.Residuals)],
            FreshSubjects / (FreshSubjects + pilot.Freedom)
        );
    }

    /// <summary>Adds one subject's noise to the rows of coefficients from the given one on.</summary>
    public void AddTo(Matrix coefficients, int firstRow, RandomStream random)
    {
        (Matrix whole, double wholeSign) = Draw(random);
        Span<double> rows = coefficients.Data.AsSpan(firstRow * whole.Columns, whole.Data.Length);
        Vectors.AddScaled(rows, wholeSign * Math.Sqrt(1 - FreshShare), whole.Data);

        double freshSize = Math.Sqrt(FreshShare);
        for (int column = 0; column < whole.Columns; column++)
        {
            (Matrix donor, double sign) = Draw(random);
            for (int at = column; at < rows.Length; at += whole.Columns)
            {
                rows[at] += sign * freshSize * donor.Data[at];
            }
        }
    }

    /// <summary>The random sign gives the noise a mean of zero, whatever the formula leaves in the residuals.</summary>
    private (Matrix Donor, double Sign) Draw(RandomStream random)
    {
        int choice = random.Below(2 * Donors.Length);
        return (Donors[choice / 2], 1 - (2 * (choice % 2)));
    }
}
