namespace MarkovGrove;

/// <summary>A one-way analysis of variance by subject, at each location.</summary>
/// <param name="Means">A row for each subject's mean.</param>
/// <param name="Counts">The measurements of each.</param>
/// <param name="Mean">The mean of all measurements.</param>
/// <param name="Between">The mean square between subjects.</param>
/// <param name="Within">That within them; zero if nobody was measured twice.</param>
internal sealed record OneWay(Matrix Means, int[] Counts, double[] Mean, double[] Between, double[] Within)
{
    public int BetweenFreedom => Counts.Length - 1;

    public int WithinFreedom => Counts.Sum() - Counts.Length;

    /// <summary>The measurements of a typical subject, as the expectation of <see cref="Between"/> has it.</summary>
    public double TypicalCount =>
        (Counts.Sum() - (Counts.Sum(count => (double)count * count) / Counts.Sum())) / BetweenFreedom;

    /// <summary>Analyses some measurements, given the rows of each of at least two subjects.</summary>
    public static OneWay Of(Matrix values, int[][] subjects)
    {
        int[] counts = Array.ConvertAll(subjects, rows => rows.Length);
        Matrix means = values.RowMeans(subjects);
        double[] mean = values
            .RowMeans([
                [.. subjects.SelectMany(rows => rows)],
            ])
            .Data;
        double[] between = new double[values.Columns];
        double[] within = new double[values.Columns];
        int withinFreedom = Math.Max(1, counts.Sum() - counts.Length);
        foreach ((int subject, int[] rows) in subjects.Index())
        {
            for (int t = 0; t < mean.Length; t++)
            {
                between[t] += rows.Length * Math.Pow(means[subject, t] - mean[t], 2) / (counts.Length - 1);
                within[t] += rows.Sum(row => Math.Pow(values[row, t] - means[subject, t], 2)) / withinFreedom;
            }
        }

        return new OneWay(means, counts, mean, between, within);
    }

    /// <summary>The variance of one measurement of a new subject.</summary>
    public double[] Variances()
    {
        double count = TypicalCount;
        return [.. Between.Zip(Within, (between, within) => (Math.Max(0, between - within) / count) + within)];
    }
}
