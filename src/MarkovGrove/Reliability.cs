using MathNet.Numerics.Distributions;

namespace MarkovGrove;

/// <summary>Asks how well a measurement repeats, and how two methods agree, along the curve.</summary>
public static class Reliability
{
    // A label with at most this many levels that changes within subjects is probably a condition.
    private const int MostConditions = 4;

    /// <summary>Computes the ICC, the standard error of measurement, and the minimal detectable change.</summary>
    /// <exception cref="InputException">The curves or the options cannot be analysed as given.</exception>
    public static ReliabilityResult Measure(CurveSet curves, DesignTable table, ReliabilityOptions options)
    {
        InputException.Require(
            options.Level is > 0 and < 1,
            $"{Spelling.Name(nameof(options.Level))} must lie between 0 and 1, such as 0.95."
        );
        InputException.Require(
            table.Count == curves.Count || table.Names.Count == 0,
            $"The table has {Words.Count(table.Count, "row")} for {Words.Count(curves.Count, "curve")}. "
                + "Give one for each."
        );
        List<string> warnings = [];
        options = Resolved(options, table);
        (Matrix values, DesignTable labels) = Measurements(curves, table, options);
        Variable subject = Variable.Subjects(labels, options.Subject, warnings);
        InputException.Require(
            subject.Levels.Count > 1 && subject.Counts.Max() > 1,
            $"Reliability needs several subjects, and some who were measured twice. {Words.Quote(subject.Name)} has "
                + $"{Words.Count(subject.Levels.Count, "level")} for {Words.Count(values.Rows, "measurement")}: "
                + $"check that {Spelling.Name("subject")} names the right column."
        );

        int[][] subjects = [.. Enumerable.Range(0, values.Rows).GroupBy(subject.Level, (_, rows) => rows.ToArray())];
        OneWay spread = OneWay.Of(values, subjects);
        double rounding = SilentNodes.RoundingVariance(curves);
        (double[] icc, Band band) = Icc(spread, options.Level, rounding, warnings);
        double critical = Normal.InvCDF(0, 1, (1 + options.Level) / 2);
        Agreement? agreement = options.Method is null
            ? null
            : MethodAgreement.Of(
                values,
                labels,
                subject,
                MethodOf(labels, options.Method, warnings),
                critical,
                warnings
            );
        return new ReliabilityResult
        {
            Options = options,
            Locations = curves.Locations,
            LocationLabel = curves.LocationLabel,
            ValueLabel = curves.ValueLabel,
            Subjects = subjects.Length,
            Measurements = values.Rows,
            Icc = icc,
            IccBand = band,
            Sem = Array.ConvertAll(spread.Within, Math.Sqrt),
            Mdc = Array.ConvertAll(spread.Within, variance => critical * Math.Sqrt(2 * variance)),
            Agreement = agreement,
            Warnings = [.. warnings, .. OddCurves.Warnings(curves, design: null), .. Conditions(table, options)],
        };
    }

    /// <summary>The options with the table's own names of the columns.</summary>
    private static ReliabilityOptions Resolved(ReliabilityOptions options, DesignTable table)
    {
        string? Column(string? name) => name is null ? null : table.Names[DesignTable.Find(table.Names, name)];
        options = options with
        {
            Subject = Column(options.Subject)!,
            Item = Column(options.Item),
            Method = Column(options.Method),
        };
        InputException.Require(
            Named(options).Distinct().Count() == Named(options).Length,
            $"{Spelling.Name("subject")}, {Spelling.Name(nameof(options.Item))} "
                + $"and {Spelling.Name(nameof(options.Method))} name the same column. Give each its own."
        );
        return options;
    }

    private static string[] Named(ReliabilityOptions options) =>
        [.. new[] { options.Subject, options.Item, options.Method }.OfType<string>()];

    /// <summary>The curves or, given items, the mean of each item's trials.</summary>
    private static (Matrix Values, DesignTable Labels) Measurements(
        CurveSet curves,
        DesignTable table,
        ReliabilityOptions options
    )
    {
        if (options.Item is null)
        {
            return (curves.Values, table);
        }

        Variable[] factors = Array.ConvertAll(Named(options), name => Variable.Factor(table, name, warnings: []));
        CellKey CellOf(int curve) => CellKey.Of(factors.Select(factor => factor.Values[curve]));
        int[][] cells = [.. Enumerable.Range(0, curves.Count).GroupBy(CellOf, (_, own) => own.ToArray())];
        var labels = new DesignTable { LabelCase = table.LabelCase };
        foreach (string name in Named(options))
        {
            labels.Add(name, cells.Select(own => table[name][own[0]]), table.ExactOf(name));
        }

        return (curves.Values.RowMeans(cells), labels);
    }

    /// <summary>Shrout and Fleiss's ICC(1,1), with the interval of its F ratio.</summary>
    private static (double[] Icc, Band Band) Icc(OneWay spread, double level, double rounding, List<string> warnings)
    {
        double count = spread.TypicalCount;
        bool IsFlat(int t) => spread.Between[t] + spread.Within[t] <= rounding;
        double[] Scaled(double factor, double whereFlat)
        {
            double At(double within, int t)
            {
                double between = factor * spread.Between[t];
                return IsFlat(t) ? whereFlat : (between - within) / (between + ((count - 1) * within));
            }

            return [.. spread.Within.Select(At)];
        }

        if (Enumerable.Range(0, spread.Within.Length).Count(IsFlat) is > 0 and var flat)
        {
            warnings.Add(
                $"All curves agree at {Words.Count(flat, "location")}. The ICC means nothing there, and is given as 0."
            );
        }

        double Quantile(int above, int below) => FisherSnedecor.InvCDF(above, below, (1 + level) / 2);
        double[] lower = Scaled(1 / Quantile(spread.BetweenFreedom, spread.WithinFreedom), whereFlat: 0);
        double[] upper = Scaled(Quantile(spread.WithinFreedom, spread.BetweenFreedom), whereFlat: 1);
        return (Scaled(factor: 1, whereFlat: 0), new Band(lower, upper));
    }

    private static Variable MethodOf(DesignTable table, string column, List<string> warnings)
    {
        Variable method = Variable.Factor(table, column, warnings);
        InputException.Require(
            method.Levels.Count == 2,
            $"{Spelling.Name(nameof(ReliabilityOptions.Method))} compares two methods, and {Words.Quote(column)} has "
                + $"{Words.QuotedList(method.Levels)}. Keep two of them with {Spelling.Name("Where")}."
        );
        return method;
    }

    /// <summary>Names the conditions whose differences were counted as errors of measurement.</summary>
    private static IEnumerable<string> Conditions(DesignTable table, ReliabilityOptions options)
    {
        static bool ChangesWithin(IReadOnlyList<string> groups, IReadOnlyList<string> labels) =>
            labels.Zip(groups).Distinct().Count() > groups.Distinct().Count();
        string MeasurementOf(int curve) => string.Join('\n', Named(options).Select(name => table[name][curve]));
        string[] measurements = [.. Enumerable.Range(0, table.Count).Select(MeasurementOf)];
        IReadOnlyList<string> subjects = table[options.Subject];
        foreach (string name in table.Names.Except(Named(options)))
        {
            IReadOnlyList<string> labels = table[name];
            bool isAveraged = options.Item is not null && ChangesWithin(measurements, labels);
            bool changes = ChangesWithin(subjects, labels) && !isAveraged;
            if (changes && labels.Distinct().Count() <= MostConditions && !UnusedLabelsCheck.CountsTrials(name, labels))
            {
                yield return $"{Words.Quote(name)} changes within subjects ({Words.QuotedList(labels.Distinct())}), "
                    + "and its differences count as error. "
                    + $"If it is a condition, keep one level with {Spelling.Name("Where")}.";
            }
        }
    }
}
