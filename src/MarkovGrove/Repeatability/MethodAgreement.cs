namespace MarkovGrove;

/// <summary>Bland and Altman's limits of agreement, for subjects who were measured several times.</summary>
internal static class MethodAgreement
{
    /// <summary>Compares two methods.</summary>
    /// <param name="values">The measurements.</param>
    /// <param name="table">Their labels.</param>
    /// <param name="subject">Their subjects.</param>
    /// <param name="method">Their methods.</param>
    /// <param name="critical">The standard deviations between the bias and each limit.</param>
    /// <param name="warnings">Receives what was left out or assumed.</param>
    public static Agreement Of(
        Matrix values,
        DesignTable table,
        Variable subject,
        Variable method,
        double critical,
        List<string> warnings
    )
    {
        int[][] alike = [.. Observations.AlikeBut(table, method.Name).SelectMany(rows => Split(rows, subject))];
        int[][] pairs = [.. alike.Where(rows => rows.Length == 2 && method.Level(rows[0]) != method.Level(rows[1]))];
        bool isPaired = 4 * pairs.Length > values.Rows && alike.All(rows => rows.Length <= 2);
        if (isPaired && 2 * pairs.Length < values.Rows)
        {
            warnings.Add(
                $"{Words.Count(values.Rows - (2 * pairs.Length), "measurement")} "
                    + "without a partner by the other method did not enter the agreement."
            );
        }

        (double[] bias, double[] variances) = isPaired
            ? OfPairs(values, pairs, subject, method)
            : OfMeans(values, subject, method);
        double[] Limit(int side) =>
            [.. bias.Zip(variances, (mean, variance) => mean + (side * critical * Math.Sqrt(variance)))];
        return new Agreement($"{method.Levels[1]} - {method.Levels[0]}", bias, new Band(Limit(-1), Limit(1)), isPaired);
    }

    private static int[][] Split(IEnumerable<int> rows, Variable factor) =>
        [.. rows.GroupBy(factor.Level).OrderBy(own => own.Key).Select(own => own.ToArray())];

    /// <summary>Each pair measured the same thing, so what varies from pair to pair does not count.</summary>
    private static (double[] Bias, double[] Variances) OfPairs(
        Matrix values,
        int[][] pairs,
        Variable subject,
        Variable method
    )
    {
        Matrix By(int level) =>
            values.SelectRows([.. pairs.Select(rows => rows.First(row => method.Level(row) == level))]);
        Matrix differences = By(1);
        Vectors.AddScaled(differences.Data, -1, By(0).Data);
        int[][] subjects =
        [
            .. Enumerable
                .Range(0, pairs.Length)
                .GroupBy(pair => subject.Level(pairs[pair][0]), (_, own) => own.ToArray()),
        ];
        RequireSubjects(subjects.Length, method);
        OneWay spread = OneWay.Of(differences, subjects);
        return (spread.Mean, spread.Variances());
    }

    /// <summary>The subjects' mean differences, with the variation that averaging took out of them put back.</summary>
    private static (double[] Bias, double[] Variances) OfMeans(Matrix values, Variable subject, Variable method)
    {
        int[][][] subjects =
        [
            .. Split(Vectors.Range(0, values.Rows), subject)
                .Select(rows => Split(rows, method))
                .Where(own => own.Length == 2),
        ];
        RequireSubjects(subjects.Length, method);
        OneWay[] methods =
        [
            .. Enumerable.Range(0, 2).Select(level => OneWay.Of(values, [.. subjects.Select(own => own[level])])),
        ];
        Matrix differences = methods[1].Means.Copy();
        Vectors.AddScaled(differences.Data, -1, methods[0].Means.Data);

        OneWay ofMeans = OneWay.Of(differences, [.. Enumerable.Range(0, subjects.Length).Chunk(1)]);
        double[] variances = [.. ofMeans.Between];
        foreach (OneWay own in methods)
        {
            Vectors.AddScaled(variances, 1 - own.Counts.Average(count => 1.0 / count), own.Within);
        }

        return (ofMeans.Mean, variances);
    }

    private static void RequireSubjects(int count, Variable method) =>
        InputException.Require(
            count > 1,
            $"Fewer than two subjects have both levels of {Words.Quote(method.Name)}, "
                + "so there is no agreement to measure. Check that a subject has the same label under both."
        );
}
