namespace MarkovGrove;

/// <summary>Turns a significant term's windows into a few stretches that a reader can take in.</summary>
/// <remarks>
/// The narrowest windows are taken first, and a window that overlaps a taken one says nothing new. Smooth curves show a
/// broad effect in its tiniest bends too, so windows of some size come before tiny ones.
/// </remarks>
internal static class StretchFinder
{
    // A difference of less than this many standard deviations of the curves is tiny.
    private const double Tiny = 0.1;

    // A tiny stretch of at most this many points may be a glitch of the recording or of its processing.
    private const int FewPoints = 10;

    // Like stretches are joined across a gap of this share of the curve.
    private const double SmallGap = 0.02;

    // A stretch keeps its contrast while that is this clear against the clearest, so near ties do not chop it up.
    private const double NearlyAsClear = 0.8;

    /// <summary>The stretches from left to right. There is always one, even if no window shows the term.</summary>
    /// <remarks>
    /// Windows are held to their own <see cref="SignificantWindows.Bar"/>, unless a wider one is given.
    /// </remarks>
    public static Stretch[] Find(
        TestedStudy study,
        int term,
        PreparedTest test,
        Resamples resamples,
        double pValue,
        double[]? bar = null
    )
    {
        bar ??= SignificantWindows.Bar([resamples]);
        List<SignificantWindow[]> windows = SignificantWindows.Find(
            resamples,
            SignificantWindows.ObservedShares(test),
            bar
        );
        return Of(study, term, windows, pValue, differences =>
            WithoutWindow(differences, test, resamples, study.Transform)
        );
    }

    /// <summary>The stretches of windows that were found elsewhere; with none, the whole curve.</summary>
    public static Stretch[] Of(TestedStudy study, int term, List<SignificantWindow[]> windows, double pValue) =>
        Of(study, term, windows, pValue, differences => WholeCurve(differences, isLevel: false));

    private static Stretch[] Of(
        TestedStudy study,
        int term,
        List<SignificantWindow[]> windows,
        double pValue,
        Func<Differences, Piece> withoutWindow
    )
    {
        Differences differences = Differences.Of(study, term);
        int length = study.Curves.Length;
        List<Piece[]> sets = [.. windows.Select(set => set.Select(window => Describe(window, differences)).ToArray())];

        List<Piece> large = Narrowest(sets, piece => !piece.IsTiny, blocked: [], differences);

        // A tiny slope at the foot of a large difference belongs to it.
        PointRange WithFoot(Piece piece) => piece.Points.Widened(FewPoints / 2, length);
        double widestUseful = SignificantWindows.WidestUseful * length;
        IEnumerable<PointRange> placed = large.Where(piece => piece.WindowWidth <= widestUseful).Select(WithFoot);
        List<Piece> tiny = Narrowest(sets, piece => piece.IsTiny, blocked: placed, differences);
        List<Piece> pieces = large.Count + tiny.Count > 0 ? [.. large, .. tiny] : [withoutWindow(differences)];

        Stretch ToStretch(Piece piece)
        {
            double size = differences.Size(piece.Contrast, piece.Points, piece.Kind);
            double relativeSize = differences.Relative(size, piece.Points);
            bool changesShape = large.Any(other => other.Contrast == piece.Contrast && other.Kind != StretchKind.Level);
            bool isOffset = piece.Kind == StretchKind.Level && !changesShape && differences.IsOffset(piece.Contrast);
            bool isSlight = Math.Abs(relativeSize) < Tiny && piece.Points.Count <= Math.Min(FewPoints, length / 2);
            return new Stretch(
                study.Layout.Design.Terms[term].Name,
                differences.Names[piece.Contrast],
                study.Curves.Locations[piece.Points.First],
                study.Curves.Locations[piece.Points.Last],
                isOffset ? StretchKind.Offset : piece.Kind,
                size,
                relativeSize,
                Math.Max(piece.PValue, pValue),
                IsPossibleArtefact: isSlight && !large.Any(other => WithFoot(other).Overlaps(piece.Points))
            );
        }

        return [.. pieces.OrderBy(piece => piece.Points.First).Select(ToStretch)];
    }

    private static Piece Describe(SignificantWindow window, Differences differences)
    {
        int contrast = differences.Clearest(window.Points, window.Kind);
        double size = differences.Size(contrast, window.Points, window.Kind);
        return new Piece(window.Points, window.Kind, contrast)
        {
            IsPositive = size > 0,
            IsTiny = Math.Abs(differences.Relative(size, window.Points)) < Tiny,
            Surprise = window.Surprise,
            PValue = window.PValue,
        };
    }

    /// <summary>
    /// The piece for a term that no window shows: the tree's spot if it has one, and otherwise the whole curve.
    /// </summary>
    private static Piece WithoutWindow(
        Differences differences,
        PreparedTest test,
        Resamples resamples,
        WaveletTransform transform
    )
    {
        Piece Clearest(PointRange points, StretchKind kind) => new(points, kind, differences.Clearest(points, kind));
        double[] observed = Surprises.Of(resamples).Values.Column(0);
        double strongest = observed[..Statistic.FirstWindow].Max();
        if (observed[Statistic.Tree] == strongest && TreePlace.Find(test, transform) is { } spot)
        {
            Piece[] readings = [Clearest(spot, StretchKind.Slope), Clearest(spot, StretchKind.Peak)];
            return readings.MaxBy(piece => Math.Abs(differences.Size(piece.Contrast, spot, piece.Kind)))!;
        }

        return WholeCurve(differences, isLevel: observed[Statistic.Father] == strongest);
    }

    private static Piece WholeCurve(Differences differences, bool isLevel)
    {
        Piece Clearest(StretchKind kind) => new(differences.Whole, kind, differences.Clearest(differences.Whole, kind));
        Piece level = Clearest(StretchKind.Level);
        return isLevel || differences.IsOffset(level.Contrast) ? level : Clearest(StretchKind.Shape);
    }

    /// <summary>
    /// Takes the wanted windows that overlap nothing taken or blocked: by width, and then by surprise.
    /// </summary>
    private static List<Piece> Narrowest(
        List<Piece[]> sets,
        Func<Piece, bool> wanted,
        IEnumerable<PointRange> blocked,
        Differences differences
    )
    {
        int length = differences.Whole.Count;
        bool[] covered = new bool[length];
        Span<bool> Under(PointRange points) => covered.AsSpan(points.First, points.Count);
        void Cover(IEnumerable<PointRange> ranges)
        {
            foreach (PointRange points in ranges)
            {
                Under(points).Fill(true);
            }
        }

        Cover(blocked);
        var taken = new List<Piece>();
        foreach (Piece[] set in sets)
        {
            foreach (Piece piece in set.Where(wanted).OrderByDescending(piece => piece.Surprise))
            {
                if (!Under(piece.Points).Contains(true))
                {
                    taken.Add(piece);
                    Under(piece.Points).Fill(true);
                }
            }

            taken = Joined(taken, differences);
            Cover(taken.Select(piece => piece.Points));
        }

        return taken;
    }

    /// <summary>
    /// Joins neighbours that say the same, where the gap is small or too narrow for another such window.
    /// </summary>
    private static List<Piece> Joined(List<Piece> pieces, Differences differences)
    {
        int smallGap = (int)(SmallGap * differences.Whole.Count);
        var joined = new List<Piece>();
        foreach (Piece piece in pieces.OrderBy(piece => piece.Points.First))
        {
            if (joined is [.., Piece last] && Continues(last, piece, differences))
            {
                int gap = piece.Points.First - last.Points.Last - 1;
                int width = Math.Min(last.WindowWidth, piece.WindowWidth);
                if (gap <= smallGap || gap < width)
                {
                    joined[^1] = last with
                    {
                        Points = last.Points with { Last = piece.Points.Last },
                        PValue = Math.Min(last.PValue, piece.PValue),
                        WindowWidth = width,
                    };
                    continue;
                }
            }

            joined.Add(piece);
        }

        return joined;
    }

    /// <summary>Whether the next piece says the same. Two peaks side by side are not one wider peak.</summary>
    private static bool Continues(Piece last, Piece next, Differences differences)
    {
        double carriedOn = (last.IsPositive ? 1 : -1) * differences.Strength(last.Contrast, next.Points, next.Kind);
        double clearest = Math.Abs(differences.Strength(next.Contrast, next.Points, next.Kind));
        return last.Kind == next.Kind && next.Kind != StretchKind.Peak && carriedOn >= NearlyAsClear * clearest;
    }

    /// <summary>A significant window with its description, or several that were joined.</summary>
    private sealed record Piece(PointRange Points, StretchKind Kind, int Contrast)
    {
        /// <summary>The width of the narrowest window in it.</summary>
        public int WindowWidth { get; init; } = Points.Count;

        public bool IsPositive { get; init; }

        public bool IsTiny { get; init; }

        public double Surprise { get; init; }

        public double PValue { get; init; }
    }
}
