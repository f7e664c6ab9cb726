using System.Numerics;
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

    // A small wave stays in cache. It grows to give each thread several panels, as far as the larger bound allows.
    private const long SmallWave = 4 << 20,
        LargeWave = 64 << 20;

    // Every group of curves needs the draws made anew, so long curves are still taken several at a time, within the larger bound.
    private const long SmallGroup = 192 << 20,
        LargeGroup = 4L << 30;

    private readonly FittedModel model;
    private readonly Estimand[] curves;
    private readonly Work work;
    private readonly int length,
        draws,
        panels,
        panelsInWave;
    private readonly Panels wave;
    private readonly Pool<CurveDraws> sources;
    private readonly Matrix offsets,
        squares,
        largest;
    private readonly Tails[] shapeTails;
    private readonly Tails[]? fullTails;
    private int waveStart = -1;

    private PosteriorBands(FittedModel model, Estimand[] curves, Work work)
    {
        (this.model, this.curves, this.work) = (model, curves, work);
        (length, draws) = (model.Curves.Length, model.Options.Draws);
        panels = (draws + Lanes - 1) / Lanes;
        long bytesEach = 8L * Lanes * length * curves.Length;
        panelsInWave = (int)
            Math.Min(
                panels,
                Math.Max(SmallWave / bytesEach, Math.Clamp(LargeWave / bytesEach, work.Threads, 8L * work.Threads))
            );
        (wave, sources) = (new(length, panelsInWave * curves.Length), new(() => new(model, shrunkOnly: true)));
        (offsets, squares, largest) = (
            new(curves.Length, panels * Lanes),
            new(curves.Length, length),
            new(curves.Length, panels * Lanes)
        );
        Tails[] NewTails() => [.. curves.Select(_ => new Tails(length, draws, model.Options.Level))];
        (shapeTails, fullTails) = (NewTails(), model.Strata[0].Unshrunk is null ? NewTails() : null);
    }

    public static Margins[] Of(FittedModel model, IReadOnlyList<Estimand> curves, Work work)
    {
        long bytesEach =
            8L * model.Curves.Length * ((4 * Tails.Kept(model.Options.Draws, model.Options.Level)) + (4 * Lanes));
        Estimand[][] groups =
        [
            .. curves.Chunk((int)Math.Max(SmallGroup / bytesEach, Math.Clamp(LargeGroup / bytesEach, 1, 8))),
        ];
        return
        [
            .. groups.SelectMany(
                (group, g) =>
                {
                    using var bands = new PosteriorBands(model, group, work);
                    return bands.Run(fraction =>
                        work.Report("Drawing from the posterior", (g + fraction) / groups.Length)
                    );
                }
            ),
        ];
    }

    public void Dispose()
    {
        wave.Dispose();
        sources.Dispose();
    }

    private Margins[] Run(Action<double> report)
    {
        int blocks = (length + LocationsInBlock - 1) / LocationsInBlock;
        Sweep(
            done => report(done / 2),
            count =>
                work.For(curves.Length * blocks, piece =>
                    Collect(piece / blocks, piece % blocks * LocationsInBlock, count)
                )
        );

        // Any scale gives a band that holds. The floor stops rare draws at quiet locations from widening it everywhere.
        for (int c = 0; c < curves.Length; c++)
        {
            double floor = (Vectors.Sum(squares.Row(c)) / (4 * length)) + 1e-300;
            foreach (ref double value in squares.Row(c))
                value = Math.Sqrt(draws / (value + floor));
        }

        Sweep(
            done => report((1 + done) / 2),
            count => work.For(curves.Length * count, piece => MeasureLargest(piece / count, piece % count))
        );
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
                work.For(count, panel => sources.Use(source =>
                    {
                        source.Draw(waveStart + panel);
                        for (int c = 0; c < curves.Length; c++)
                            source.Combine(
                                curves[c].Weights,
                                wave[(c * panelsInWave) + panel],
                                offsets.Row(c)[((waveStart + panel) * Lanes)..]
                            );
                    }));
            }

            visit(count);
            report((start + count) / (double)panels);
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void Collect(int c, int from, int count)
    {
        // Panel by panel, so that the sums do not depend on the size of a wave.
        Span<double> full = stackalloc double[Lanes],
            sums = squares.Row(c);
        for (int panel = 0, first = waveStart * Lanes; panel < count; panel++, first += Lanes)
        {
            ReadOnlySpan<double> offset = offsets.Row(c).Slice(first, Math.Min(Lanes, draws - first));
            for (int t = from; t < Math.Min(from + LocationsInBlock, length); t++)
            {
                var shape = new ReadOnlySpan<double>(wave[(c * panelsInWave) + panel] + (t * Lanes), offset.Length);
                double sum = 0;
                for (int lane = 0; lane < offset.Length; lane++)
                    sum += (full[lane] = shape[lane] + offset[lane]) * full[lane];
                sums[t] += sum;
                shapeTails[c].Add(t, shape);
                fullTails?[c].Add(t, full[..offset.Length]);
            }
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void MeasureLargest(int c, int panel)
    {
        ReadOnlySpan<double> precision = squares.Row(c);
        for (int lane = 0, first = (waveStart + panel) * Lanes; lane < Lanes; lane += Vector<double>.Count)
        {
            double* shape = wave[(c * panelsInWave) + panel] + lane;
            Vector<double> most = default,
                offset = new(offsets.Row(c)[(first + lane)..]);
            for (int t = 0; t < precision.Length; t++)
                most = Vector.MaxNative(most, Vector.Abs(Vector.Load(shape + (t * Lanes)) + offset) * precision[t]);
            most.CopyTo(largest.Row(c)[(first + lane)..]);
        }
    }

    private Margins Finish(int c)
    {
        Span<double> sorted = largest.Row(c)[..draws];
        sorted.Sort();
        double critical = sorted[
            Math.Min(
                draws - 1,
                (int)Math.Ceiling((draws + 1) * (1 - ((1 - model.Options.Level) / curves[c].FamilySize))) - 1
            )
        ];
        double[] shapeBelow = shapeTails[c].Below(),
            shapeAbove = shapeTails[c].Above();
        double[] below = fullTails?[c].Below() ?? shapeBelow,
            above = fullTails?[c].Above() ?? shapeAbove,
            simultaneous = new double[length];
        for (int t = 0; t < length; t++)
            simultaneous[t] = Math.Max(critical / squares[c, t], Math.Max(below[t], above[t]));
        return new(below, above, simultaneous, shapeBelow, shapeAbove);
    }
}
