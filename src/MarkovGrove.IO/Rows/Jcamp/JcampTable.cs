namespace MarkovGrove.IO;

/// <summary>A spectrum in the file's units, with its locations increasing.</summary>
internal sealed record JcampSpectrum(JcampBlock Block, double[] X, double[] Y);

/// <summary>The data lines of one block, in either of the forms that hold a curve.</summary>
internal abstract class JcampTable(JcampBlock block)
{
    /// <summary>A doubt about a table that could be read all the same.</summary>
    public string? Warning { get; protected set; }

    /// <summary>The values so far, before <see cref="JcampBlock.YFactor"/>.</summary>
    protected List<double> Ordinates { get; } = [];

    public abstract void Add(string text, long line);

    /// <summary>The spectrum of a table that ended at the given line.</summary>
    public JcampSpectrum Finish(long line)
    {
        if (block.Points() is { } claimed && claimed != Ordinates.Count)
        {
            string found = Words.Count(Ordinates.Count, "point");
            throw JcampFault.Damaged(line, $"the data end after {found}, but NPOINTS is {claimed}");
        }

        double factor = block.YFactor;
        double[] x = Locations(line);
        double[] y = [.. Ordinates.Select(ordinate => ordinate * factor)];
        if (x.Any(double.IsInfinity) || y.Any(double.IsInfinity))
        {
            throw JcampFault.Damaged(line, "a spectrum ends whose numbers are too large");
        }

        if (!Spacing.IsMonotone(x))
        {
            throw JcampFault.Damaged(line, "a spectrum ends whose X repeats or is out of order");
        }

        if (x[0] > x[^1])
        {
            Array.Reverse(x);
            Array.Reverse(y);
        }

        return new JcampSpectrum(block, x, y);
    }

    protected abstract double[] Locations(long line);
}
