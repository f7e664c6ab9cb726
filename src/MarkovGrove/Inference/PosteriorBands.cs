using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>Bands from posterior draws, for a group of curves that fits in memory.</summary>
/// <remarks>
/// Draws stream through in waves. The first sweep keeps each location's tails and variance; the second measures
/// each draw's largest standardised departure. A sweep of several waves is drawn again, not stored.
/// </remarks>
internal sealed unsafe class PosteriorBands : IDisposable
{
    private const int Lanes = Simd.Widest;
    private const int LocationsInBlock = 64;
    private const long WaveBytes = 64 << 20, TailBytes = 192 << 20;

    private readonly FittedModel model;
    private readonly Estimand[] curves;
    private readonly Work work;
    private readonly int length, draws, panels, panelsInWave;
    private readonly Panels wave;
    private readonly Matrix offsets, squares, largest;
    private readonly Tails[] shapeTails;
    private readonly Tails[]? fullTails;
    private int waveStart = -1;

    private PosteriorBands(FittedModel model, Estimand[] curves, Work work)
    {
        (this.model, this.curves, this.work) = (model, curves, work);
        (length, draws) = (model.Curves.Length, model.Options.Draws);
        panels = (draws + Lanes - 1) / Lanes;
        panelsInWave = (int)Math.Min(panels, Math.Max(4, WaveBytes / (8L * Lanes * length * curves.Length)));
        wave = new(length, panelsInWave * curves.Length);
        (offsets, squares, largest) = (new(curves.Length, panels * Lanes), new(curves.Length, length), new(curves.Length, panels * Lanes));
        Tails[] NewTails() => [.. curves.Select(_ => new Tails(length, draws, model.Options.Level))];
        (shapeTails, fullTails) = (NewTails(), model.Strata[0].Unshrunk is null ? NewTails() : null);
    }

    public static Margins[] Of(FittedModel model, IReadOnlyList<Estimand> curves, Work work)
    {
        long bytesEach = 8L * model.Curves.Length * ((4 * Tails.Kept(model.Options.Draws, model.Options.Level)) + (4 * Lanes));
        Estimand[][] groups = [.. curves.Chunk((int)Math.Max(1, TailBytes / bytesEach))];
        return [.. groups.SelectMany((group, g) =>
        {
            using var bands = new PosteriorBands(model, group, work);
            return bands.Run(fraction => work.Report("Drawing from the posterior", (g + fraction) / groups.Length));
        })];
    }

    public void Dispose() => wave.Dispose();

    private Margins[] Run(Action<double> report)
    {
        int blocks = (length + LocationsInBlock - 1) / LocationsInBlock;
        Sweep(done => report(done / 2), count => work.For(
            curves.Length * blocks, () => new double[count * Lanes], (piece, buffer) => Collect(piece / blocks, piece % blocks * LocationsInBlock, buffer)));

        // Any scale gives a band that holds. The floor stops rare draws at quiet locations from widening it everywhere.
        for (int c = 0; c < curves.Length; c++)
        {
            double floor = (Vectors.Sum(squares.Row(c)) / (4 * length)) + 1e-300;
            foreach (ref double value in squares.Row(c)) value = Math.Sqrt(draws / (value + floor));
        }

        Sweep(done => report((1 + done) / 2), count => work.For(curves.Length * count, piece => MeasureLargest(piece / count, piece % count)));
        return [.. Enumerable.Range(0, curves.Length).Select(Finish)];
    }

    private void Sweep(Action<double> report, Action<int> visit)
    {
        for (int start = 0; start < panels; start += panelsInWave)
        {
            int count = Math.Min(panelsInWave, panels - start);
            if (waveStart != start)
            {
                waveStart = start;
                work.For(count, () => new CurveDraws(model, shrunkOnly: true), (panel, source) =>
                {
                    source.Draw(waveStart + panel);
                    for (int c = 0; c < curves.Length; c++) source.Combine(curves[c].Weights, wave[(c * panelsInWave) + panel], offsets.Row(c)[((waveStart + panel) * Lanes)..]);
                });
            }

            visit(count);
            report((start + count) / (double)panels);
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void Collect(int c, int from, double[] buffer)
    {
        Span<double> values = buffer.AsSpan(0, Math.Min(buffer.Length, draws - (waveStart * Lanes)));
        for (int t = from; t < Math.Min(from + LocationsInBlock, length); t++)
        {
            for (int panel = 0; panel < buffer.Length / Lanes; panel++)
                new ReadOnlySpan<double>(wave[(c * panelsInWave) + panel] + (t * Lanes), Lanes).CopyTo(buffer.AsSpan(panel * Lanes));
            shapeTails[c].Add(t, values);
            if (fullTails is not null)
            {
                Vectors.AddScaled(values, 1, offsets.Row(c)[(waveStart * Lanes)..]);
                fullTails[c].Add(t, values);
            }

            squares[c, t] += Vectors.Dot(values, values);
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void MeasureLargest(int c, int panel)
    {
        double* shape = wave[(c * panelsInWave) + panel];
        ReadOnlySpan<double> precision = squares.Row(c);
        for (int lane = 0, draw = (waveStart + panel) * Lanes; lane < Lanes; lane++, draw++)
        {
            double most = 0, offset = offsets[c, draw];
            for (int t = 0; t < precision.Length; t++) most = double.MaxNative(most, Math.Abs(shape[(t * Lanes) + lane] + offset) * precision[t]);
            largest[c, draw] = most;
        }
    }

    private Margins Finish(int c)
    {
        Span<double> sorted = largest.Row(c)[..draws];
        sorted.Sort();
        double critical = sorted[Math.Min(draws - 1, (int)Math.Ceiling((draws + 1) * (1 - ((1 - model.Options.Level) / curves[c].FamilySize))) - 1)];
        double[] shapeBelow = shapeTails[c].Below(), shapeAbove = shapeTails[c].Above();
        double[] below = fullTails?[c].Below() ?? shapeBelow, above = fullTails?[c].Above() ?? shapeAbove, simultaneous = new double[length];
        for (int t = 0; t < length; t++) simultaneous[t] = Math.Max(critical / squares[c, t], Math.Max(below[t], above[t]));
        return new(below, above, simultaneous, shapeBelow, shapeAbove);
    }
}
