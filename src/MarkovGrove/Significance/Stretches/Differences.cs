namespace MarkovGrove;

/// <summary>A term's contrasts by least squares, for saying how large a difference is in a stretch.</summary>
internal sealed class Differences
{
    // A contrast is an offset if its mean is this many times its standard deviation along the curve.
    private const double OffsetRatio = 2;

    // Where the curves do not vary at all, a relative size stops here.
    private const double LargestRelativeSize = 1e6;

    private readonly Matrix curves;
    private readonly RunningSums[] sums;
    private readonly double[] errors;
    private readonly double covariateSpread;
    private readonly RunningSums variances;

    private Differences(string[] names, Matrix curves, double[] errors, double covariateSpread, double[] variances)
    {
        Names = names;
        this.curves = curves;
        this.errors = errors;
        this.covariateSpread = covariateSpread;
        this.variances = new RunningSums(variances);
        sums = [.. Enumerable.Range(0, curves.Rows).Select(c => new RunningSums(curves.Row(c)))];
    }

    public string[] Names { get; }

    public static Differences Of(TestedStudy study, ErrorModel signal, int term)
    {
        Estimand[] contrasts = StandardContrasts.Describing(
            study.Layout,
            term,
            allPairs: !study.Settings.Options.IsPaper
        );
        Matrix weights = Matrix.FromRows([.. contrasts.Select(contrast => contrast.Weights)], signal.Estimates.Rows);
        Matrix curves = study.Settings.Domain.Transform.Inverse(weights.Times(signal.Estimates), Work.Serial);
        double[] errors = new double[contrasts.Length];
        foreach (WeightedStratum stratum in signal.Strata)
        {
            Matrix onBasis = stratum.OnBasis(weights.SelectColumns(stratum.Stratum.Columns));
            Vectors.AddScaled(errors, 1, onBasis.Transposed().ColumnSquares());
        }

        return new Differences(
            [.. contrasts.Select(contrast => contrast.Name)],
            curves,
            [.. errors.Select(Math.Sqrt)],
            study.Layout.Model.Codes.CovariateSpread(study.Layout.Design.Terms[term]),
            CurveSpread.Of(signal.Curves, study.Layout).Variances()
        );
    }

    /// <summary>The contrast that is largest there against its standard error.</summary>
    public int Clearest(PointRange points, StretchKind kind)
    {
        int clearest = 0;
        double most = 0;
        for (int contrast = 0; contrast < sums.Length; contrast++)
        {
            double strength = Math.Abs(Strength(contrast, points, kind));
            if (strength > most)
            {
                clearest = contrast;
                most = strength;
            }
        }

        return clearest;
    }

    /// <summary>A contrast's size there, over a multiple of its standard error that all contrasts share.</summary>
    public double Strength(int contrast, PointRange points, StretchKind kind) =>
        Size(contrast, points, kind) / errors[contrast];

    /// <summary>A contrast's size there, as <see cref="StretchKind"/> defines it.</summary>
    public double Size(int contrast, PointRange points, StretchKind kind)
    {
        RunningSums sum = sums[contrast];
        double Left(int count) => sum.Mean(points with { Last = points.First + count - 1 });
        double Right(int count) => sum.Mean(points with { First = points.Last - count + 1 });
        double Middle(int flank) => sum.Mean(new PointRange(points.First + flank, points.Last - flank));
        int half = points.Count / 2;
        int third = points.Count / 3;
        return kind switch
        {
            StretchKind.Slope => Right(half) - Left(half),
            StretchKind.Peak => Middle(third) - ((Left(third) + Right(third)) / 2),
            StretchKind.Shape => curves.Row(contrast).ToArray().MaxBy(Math.Abs),
            _ => sum.Mean(points),
        };
    }

    /// <summary>A size in standard deviations of the curves there.</summary>
    public double Relative(double size, PointRange points)
    {
        double deviation = Math.Sqrt(Math.Max(0, variances.Mean(points)));
        return size == 0
            ? 0
            : Math.Clamp(size * covariateSpread / deviation, -LargestRelativeSize, LargestRelativeSize);
    }

    /// <summary>Whether a contrast is about the same along the whole curve.</summary>
    public bool IsOffset(int contrast)
    {
        double mean = sums[contrast].Mean(new PointRange(0, curves.Columns - 1));
        double meanSquare = Vectors.Dot(curves.Row(contrast), curves.Row(contrast)) / curves.Columns;
        return mean * mean > OffsetRatio * OffsetRatio * (meanSquare - (mean * mean));
    }

    /// <summary>Gives the mean of any range of values at once, also of one that runs on past the last.</summary>
    private sealed class RunningSums
    {
        private readonly double[] before;

        public RunningSums(ReadOnlySpan<double> values)
        {
            before = new double[(2 * values.Length) + 1];
            for (int t = 0; t < 2 * values.Length; t++)
            {
                before[t + 1] = before[t] + values[t % values.Length];
            }
        }

        public double Mean(PointRange points) => (before[points.Last + 1] - before[points.First]) / points.Count;
    }
}
