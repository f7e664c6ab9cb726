namespace MarkovGrove;

/// <summary>Weights each subject's rows by their precision, as a mixed model does.</summary>
/// <remarks>
/// A row varies because the subject has a response of their own, and because trials are noisy. More trials, or more
/// range in a covariate, lessen only the second, so no subject can swamp the rest. One ratio of the two variances
/// serves the whole curve. It only sets weights: the tests and bands still judge subjects by how they really differ.
/// </remarks>
internal static class SubjectWeights
{
    // Plain means of subjects are easier to check, and stay unless weights lower the variance by this factor.
    private const double LeastGain = 1.02;

    // A variance counts as at least this share of the other, which keeps every row's weight finite.
    private const double LeastShare = 1e-6;

    /// <summary>A layout of subjects, with its strata weighted for some curves.</summary>
    public static Layout Apply(Layout plain, Matrix curves)
    {
        SubjectCells cells = plain.Subjects!;
        bool isBalanced = !cells.AreTrials && cells.CurvesOfCell.DistinctBy(own => own.Length).Count() == 1;
        if (isBalanced || !plain.Trials.FitsResponses)
        {
            return plain;
        }

        (double[] items, double[] trials) = plain.Trials.WithinSubjects(curves);
        Layout layout = plain.Design is { Item: { } item, HasCrossedItems: false }
            ? WithSessions(plain, new Sessions([.. cells.FirstCurves.Select(item.Level)], Ratio(items, trials)))
            : plain;
        Stratum Weigh(Stratum stratum, Matrix responses) => Weighted(layout, stratum, responses, trials);
        return layout with { Strata = [.. layout.Strata.Zip(layout.Responses(curves), Weigh)] };
    }

    private static Layout WithSessions(Layout plain, Sessions sessions)
    {
        SubjectCells cells = plain.Subjects! with { Sessions = sessions };
        Stratum[] strata = SubjectStrata.Of(plain.Model, cells);
        Stratum Renewed(Stratum old, Stratum own) => old.Over(own.Subjects, plain.Model);
        return plain with { Subjects = cells, Strata = [.. plain.Strata.Zip(strata, Renewed)] };
    }

    /// <summary>
    /// One variance over another, along the whole curve. Every point counts alike, however much it varies.
    /// </summary>
    private static double Ratio(double[] above, double[] below)
    {
        double[] precisions = [.. above.Zip(below, (a, b) => Math.Max(0, a) + b > 0 ? 1 / (Math.Max(0, a) + b) : 0)];
        (double top, double bottom) = (Vectors.Dot(above, precisions), Vectors.Dot(below, precisions));
        return top <= 0 ? LeastShare : Math.Clamp(top / bottom, LeastShare, 1 / LeastShare);
    }

    private static Stratum Weighted(Layout layout, Stratum stratum, Matrix responses, double[] trials)
    {
        SubjectRows[] subjects = stratum.Subjects;
        Matrix[] own = Array.ConvertAll(subjects, subject => subject.Responses.Times(subject.Responses.Transposed()));
        Matrix[] noise = Array.ConvertAll(subjects, subject => NoiseOf(subject, layout.Subjects!));
        LeastSquares regression = LeastSquares.Of(stratum.Rows);
        Matrix[] bases = Array.ConvertAll(subjects, subject =>
            regression.Basis.SelectColumns(subject.Rows).Transposed()
        );
        double Fitted(Matrix[] covariances) =>
            bases.Zip(covariances, (basis, of) => Vectors.Dot(basis.Data, of.Times(basis).Data)).Sum();
        double Left(Matrix[] covariances) => covariances.Sum(of => of.Trace()) - Fitted(covariances);

        // The subjects' variance is what the trials' does not explain of the residuals (DerSimonian and Laird).
        regression.Sweep(responses);
        double[] ofTrials = [.. trials];
        Vectors.Scale(ofTrials, Left(noise));
        double[] ofSubjects = responses.ColumnSquares();
        Vectors.AddScaled(ofSubjects, -1, ofTrials);
        double ratio = Ratio(ofSubjects, ofTrials) * Left(noise) / Left(own);

        Matrix[] covariances = [.. noise.Zip(own, (first, second) => Sum(first, ratio, second))];
        Matrix[] roots = Array.ConvertAll(covariances, InverseRoot);
        Matrix weightedBasis = Matrix.Stack([.. roots.Zip(bases, (root, basis) => root.Times(basis))]);
        if (Fitted(covariances) < LeastGain * LeastSquares.Of(weightedBasis).Covariance().Trace())
        {
            return stratum;
        }

        // The rows keep their mean variance, and so the curves' units.
        double scale = Math.Sqrt(covariances.Sum(of => of.Trace()) / stratum.Rows.Rows);
        SubjectRows Mixed(SubjectRows subject, Matrix root)
        {
            Vectors.Scale(root.Data, scale);
            return subject with
            {
                Contrasts = root.Times(subject.Contrasts),
                Responses = root.Times(subject.Responses),
            };
        }

        return stratum.Over([.. subjects.Zip(roots, Mixed)], layout.Model);
    }

    /// <summary>
    /// The covariance of a subject's rows, if trials have a variance of 1 and the subject no response.
    /// </summary>
    private static Matrix NoiseOf(SubjectRows subject, SubjectCells cells)
    {
        double[] variances = Array.ConvertAll(subject.Cells, cell => 1.0 / cells.CurvesOfCell[cell].Length);
        Matrix ofTrials = subject.Contrasts.Times(subject.Contrasts.Transposed().WithRowsScaled(variances));
        return cells.Sessions is { } sessions
            ? Sum(ofTrials, 1, sessions.Covariance(subject.Cells, subject.Contrasts))
            : ofTrials;
    }

    private static Matrix Sum(Matrix first, double factor, Matrix second)
    {
        Matrix sum = first.Copy();
        Vectors.AddScaled(sum.Data, factor, second.Data);
        return sum;
    }

    private static Matrix InverseRoot(Matrix covariance)
    {
        var root = new Matrix(covariance.Rows, covariance.Rows);
        Cholesky.InverseRoot(covariance, root, least: 0);
        return root;
    }
}
