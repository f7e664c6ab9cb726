using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>Bands from posterior draws.</summary>
/// <remarks>
/// The first sweep through the draws keeps each location's tails and variance. The second measures each draw's largest
/// standardised departure.
/// </remarks>
internal static class PosteriorBands
{
    private const int Lanes = Simd.Widest;
    private const int LocationsInPiece = 64;

    // Every group of curves needs the draws made anew, so long curves are still taken several at a time, within the
    // larger bound.
    private const long SmallGroupBytes = 192 << 20;
    private const long LargeGroupBytes = 4L << 30;
    private const int MostLongCurvesInGroup = 8;

    public static Margins[] Of(FittedModel model, IReadOnlyList<Estimand> curves, Work work)
    {
        Estimand[][] groups = [.. curves.Chunk(CurvesInGroup(model))];
        var margins = new List<Margins>();
        foreach ((int g, Estimand[] group) in groups.Index())
        {
            void Report(double done) => work.Report("Drawing from the posterior", (g + done) / groups.Length);
            margins.AddRange(OfGroup(model, group, work, Report));
        }

        return [.. margins];
    }

    private static int CurvesInGroup(FittedModel model)
    {
        BandSettings bands = model.Settings.Bands;
        int valuesAtLocation = (4 * Tails.Kept(bands.Draws, bands.Level)) + (4 * Lanes);
        long bytesEach = (long)sizeof(double) * model.Curves.Length * valuesAtLocation;
        long longCurves = Math.Clamp(LargeGroupBytes / bytesEach, 1, MostLongCurvesInGroup);
        return (int)Math.Max(SmallGroupBytes / bytesEach, longCurves);
    }

    private static Margins[] OfGroup(FittedModel model, Estimand[] curves, Work work, Action<double> report)
    {
        using var waves = new DrawWaves(model, curves, work);
        Tally[] tallies = TallyDraws(model, waves, curves.Length, work, done => report(done / 2));
        double[][] precisions = [.. tallies.Select(tally => tally.Precisions())];
        Matrix largest = MeasureLargest(waves, precisions, work, done => report((1 + done) / 2));

        BandSettings bands = model.Settings.Bands;
        var margins = new Margins[curves.Length];
        for (int c = 0; c < margins.Length; c++)
        {
            Span<double> sorted = largest.Row(c)[..bands.Draws];
            sorted.Sort();
            double level = 1 - ((1 - bands.Level) / curves[c].FamilySize);
            int rank = (int)Math.Ceiling((bands.Draws + 1) * level);
            double critical = sorted[Math.Min(bands.Draws, rank) - 1];
            margins[c] = tallies[c].ToMargins(critical, precisions[c]);
        }

        return margins;
    }

    private static Tally[] TallyDraws(FittedModel model, DrawWaves waves, int curves, Work work, Action<double> report)
    {
        int length = model.Curves.Length;
        bool drawsFather = model.Strata[0].Unshrunk is null;
        var tallies = new Tally[curves];
        for (int c = 0; c < curves; c++)
        {
            tallies[c] = new Tally(length, model.Settings.Bands, drawsFather);
        }

        int pieces = (length + LocationsInPiece - 1) / LocationsInPiece;
        void AddPiece(int piece, int firstPanel, int panels)
        {
            int curve = piece / pieces;
            int from = piece % pieces * LocationsInPiece;
            int to = Math.Min(from + LocationsInPiece, length);

            // Panel by panel, so that the sums do not depend on the size of a wave.
            for (int panel = firstPanel; panel < firstPanel + panels; panel++)
            {
                int draws = Math.Min(Lanes, model.Settings.Bands.Draws - (panel * Lanes));
                tallies[curve].Add(waves.Shapes(curve, panel), waves.Offsets(curve, panel)[..draws], from, to);
            }
        }

        waves.Sweep((first, count) => work.For(curves * pieces, piece => AddPiece(piece, first, count)), report);
        return tallies;
    }

    /// <summary>By curve and draw, the largest standardised departure at any location.</summary>
    private static Matrix MeasureLargest(DrawWaves waves, double[][] precisions, Work work, Action<double> report)
    {
        int curves = precisions.Length;
        var largest = new Matrix(curves, waves.PanelCount * Lanes);
        void Measure(int curve, int panel)
        {
            Span<double> target = largest.Row(curve).Slice(panel * Lanes, Lanes);
            Span<double> shapes = waves.Shapes(curve, panel);
            DrawKernels.WriteLargest(shapes, waves.Offsets(curve, panel), precisions[curve], target);
        }

        void MeasureWave(int firstPanel, int panels) =>
            work.For(curves * panels, piece => Measure(piece / panels, firstPanel + (piece % panels)));

        waves.Sweep(MeasureWave, report);
        return largest;
    }

    /// <summary>What the first sweep keeps of one curve. Threads may add to different locations at once.</summary>
    private sealed class Tally(int length, BandSettings bands, bool drawsFather)
    {
        // The share of the mean variance that is added to each location's.
        private const double FloorShare = 0.25;
        private const double LeastFloor = 1e-300;

        private readonly double[] squares = new double[length];
        private readonly Tails shapeTails = new(length, bands.Draws, bands.Level);
        private readonly Tails? fullTails = drawsFather ? new Tails(length, bands.Draws, bands.Level) : null;

        /// <summary>Adds some locations of a panel, which holds as many draws as there are offsets.</summary>
        [MethodImpl(Simd.Kernel)]
        public void Add(ReadOnlySpan<double> shapes, ReadOnlySpan<double> offsets, int from, int to)
        {
            Span<double> full = stackalloc double[Lanes];
            full = full[..offsets.Length];
            for (int t = from; t < to; t++)
            {
                ReadOnlySpan<double> shape = shapes.Slice(t * Lanes, offsets.Length);
                double sum = 0;
                for (int lane = 0; lane < offsets.Length; lane++)
                {
                    double value = shape[lane] + offsets[lane];
                    full[lane] = value;
                    sum += value * value;
                }

                squares[t] += sum;
                shapeTails.Add(t, shape);
                fullTails?.Add(t, full);
            }
        }

        /// <summary>One over the scale of each location's departures.</summary>
        /// <remarks>
        /// Any scale gives a band that holds. The floor stops rare draws at quiet locations from widening it
        /// everywhere.
        /// </remarks>
        public double[] Precisions()
        {
            double floor = (Vectors.Sum(squares) / (length / FloorShare)) + LeastFloor;
            double[] precisions = new double[length];
            for (int t = 0; t < length; t++)
            {
                precisions[t] = Math.Sqrt(bands.Draws / (squares[t] + floor));
            }

            return precisions;
        }

        public Margins ToMargins(double critical, double[] precisions)
        {
            double[] shapeBelow = shapeTails.Below();
            double[] shapeAbove = shapeTails.Above();
            double[] below = fullTails?.Below() ?? shapeBelow;
            double[] above = fullTails?.Above() ?? shapeAbove;
            double[] simultaneous = new double[length];
            for (int t = 0; t < length; t++)
            {
                double pointwise = Math.Max(below[t], above[t]);
                simultaneous[t] = Math.Max(critical / precisions[t], pointwise);
            }

            return new Margins(below, above, simultaneous, shapeBelow, shapeAbove);
        }
    }
}
