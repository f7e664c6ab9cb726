namespace MarkovGrove;

/// <summary>Turns a significant term's windows into a few stretches that a reader can take in.</summary>
/// <remarks>
/// The narrowest windows are taken first, and a window that overlaps a taken one says nothing new. Smooth curves show a
/// broad effect in its tiniest bends too, so windows of some size come before tiny ones.
/// </remarks>
/// <param name="study">The study.</param>
/// <param name="signal">One of its signals, or a combination.</param>
/// <param name="term">The term.</param>
/// <param name="signalName">The name of that signal, if it has one.</param>
internal sealed class StretchFinder(TestedStudy study, ErrorModel signal, int term, string? signalName)
{
    // A difference of less than this many standard deviations of the curves is tiny.
    private const double Tiny = 0.1;

    // A tiny stretch of at most this many points may be a glitch of the recording or of its processing.
    private const int FewPoints = 10;

    // Like stretches are joined across a gap of this share of the curve.
    private const double SmallGap = 0.02;

    // A stretch keeps its contrast while that is this clear against the clearest, so near ties do not chop it up.
    private const double NearlyAsClear = 0.8;

    // Without a significant window, a finding is placed at its clearest one if this share of the evidence lies there.
    private const double Concentrated = 0.95;

    private readonly Domain domain = study.Settings.Domain;
    private readonly Differences differences = Differences.Of(study, signal, term);

    /// <summary>The stretches from left to right. There is always one, even if no window shows the term.</summary>
    /// <param name="statistics">The signal's statistics.</param>
    /// <param name="bar">The <see cref="SignificantWindows.Bar"/>.</param>
    /// <param name="pValue">The term's p-value in the signal.</param>
    public Stretch[] Find(Statistics statistics, double[] bar, double pValue)
    {
        int length = domain.Length;
        List<Piece[]> sets =
        [
            .. SignificantWindows.Find(statistics, bar).Select(set => Array.ConvertAll(set, Describe)),
        ];
        List<Piece> large = Narrowest(sets, piece => !piece.IsTiny, blocked: []);

        // A tiny slope at the foot of a large difference belongs to it.
        PointRange WithFoot(Piece piece) => domain.Widened(piece.Points, FewPoints / 2);
        double widestUseful = SignificantWindows.WidestUseful * length;
        IEnumerable<PointRange> placed = large.Where(piece => piece.WindowWidth <= widestUseful).Select(WithFoot);
        List<Piece> tiny = Narrowest(sets, piece => piece.IsTiny, blocked: placed);
        List<Piece> pieces =
            large.Count + tiny.Count > 0 ? [.. large, .. tiny] : [Spot(statistics) ?? WholeCurve(statistics)];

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
                signal.Curves.Locations[piece.Points.First],
                signal.Curves.Locations[piece.Points.Last % length],
                isOffset ? StretchKind.Offset : piece.Kind,
                size,
                relativeSize,
                Math.Max(piece.PValue, pValue),
                IsPossibleArtefact: isSlight && !large.Any(other => domain.Overlap(WithFoot(other), piece.Points))
            )
            {
                Signal = signalName,
            };
        }

        return [.. pieces.OrderBy(piece => piece.Points.First).Select(ToStretch)];
    }

    private Piece Describe(SignificantWindow window)
    {
        int contrast = differences.Clearest(window.Points, window.Kind);
        double size = differences.Size(contrast, window.Points, window.Kind);
        return new Piece(window.Points, window.Kind, contrast)
        {
            IsPositive = size > 0,
            IsTiny = Math.Abs(differences.Relative(size, window.Points)) < Tiny,
            Evidence = window.Evidence,
            PValue = window.PValue,
        };
    }

    /// <summary>
    /// The window with most of the score, if it is narrow and nearly all the windows' evidence lies there.
    /// </summary>
    private Piece? Spot(Statistics statistics)
    {
        (PointRange Points, StretchKind Kind, double Evidence)[] windows = [.. statistics.Windows.SelectMany(Weighed)];
        IEnumerable<(PointRange, StretchKind, double)> Weighed(ScoredFamily family) =>
            family.Observed.Select(
                (share, window) =>
                    (
                        family.Windows.PointsOf(window),
                        family.Windows.Kind,
                        statistics.Factor.Log(share) + Math.Log(family.Weight)
                    )
            );
        if (windows.Length == 0)
        {
            return null;
        }

        (PointRange spot, StretchKind kind, double most) = windows.MaxBy(window => window.Evidence);
        double total = windows.Sum(window => Math.Exp(window.Evidence - most));
        double there = windows
            .Where(window => domain.Overlap(window.Points, spot))
            .Sum(window => Math.Exp(window.Evidence - most));
        bool isNarrow = spot.Count <= SignificantWindows.WidestUseful * domain.Length;
        return isNarrow && there >= Concentrated * total ? Clearest(spot, kind) : null;
    }

    /// <summary>The piece for a term that shows in no one place. A one-sided test looks only at levels.</summary>
    private Piece WholeCurve(Statistics statistics)
    {
        Piece level = Clearest(domain.Whole, StretchKind.Level);
        bool isLevel = statistics.IsOneSided || differences.IsOffset(level.Contrast);
        return isLevel ? level : Clearest(domain.Whole, StretchKind.Shape);
    }

    private Piece Clearest(PointRange points, StretchKind kind) =>
        new(points, kind, differences.Clearest(points, kind));

    /// <summary>
    /// Takes the wanted windows that overlap nothing taken or blocked: by width, and then by evidence.
    /// </summary>
    private List<Piece> Narrowest(List<Piece[]> sets, Func<Piece, bool> wanted, IEnumerable<PointRange> blocked)
    {
        bool[] covered = new bool[domain.Length];
        void Cover(IEnumerable<PointRange> ranges)
        {
            foreach (int point in ranges.SelectMany(domain.PointsOf))
            {
                covered[point] = true;
            }
        }

        Cover(blocked);
        var taken = new List<Piece>();
        foreach (Piece[] set in sets)
        {
            foreach (Piece piece in set.Where(wanted).OrderByDescending(piece => piece.Evidence))
            {
                if (!domain.PointsOf(piece.Points).Any(point => covered[point]))
                {
                    taken.Add(piece);
                    Cover([piece.Points]);
                }
            }

            taken = Joined(taken);
            Cover(taken.Select(piece => piece.Points));
        }

        return taken;
    }

    /// <summary>Joins neighbours that say the same, on a cycle also across its ends.</summary>
    private List<Piece> Joined(List<Piece> pieces)
    {
        var joined = new List<Piece>();
        foreach (Piece piece in pieces.OrderBy(piece => piece.Points.First))
        {
            if (joined is [.., Piece last] && Join(last, piece) is { } both)
            {
                joined[^1] = both;
            }
            else
            {
                joined.Add(piece);
            }
        }

        if (joined is [Piece first, .., Piece final] && domain.BeyondEnd(first.Points) is { } beyond)
        {
            return Join(final, first with { Points = beyond }) is { } across ? [.. joined[1..^1], across] : joined;
        }

        return joined;
    }

    /// <summary>
    /// One piece of two, if they say the same and the gap is small or too narrow for another such window. Two peaks
    /// side by side are not one wider peak.
    /// </summary>
    private Piece? Join(Piece last, Piece next)
    {
        double carriedOn = (last.IsPositive ? 1 : -1) * differences.Strength(last.Contrast, next.Points, next.Kind);
        double clearest = Math.Abs(differences.Strength(next.Contrast, next.Points, next.Kind));
        bool saysTheSame =
            last.Kind == next.Kind && next.Kind != StretchKind.Peak && carriedOn >= NearlyAsClear * clearest;
        int gap = next.Points.First - last.Points.Last - 1;
        int width = Math.Min(last.WindowWidth, next.WindowWidth);
        if (!saysTheSame || (gap > SmallGap * domain.Length && gap >= width))
        {
            return null;
        }

        return last with
        {
            Points = last.Points with { Last = next.Points.Last },
            PValue = Math.Min(last.PValue, next.PValue),
            WindowWidth = width,
        };
    }

    /// <summary>A significant window with its description, or several that were joined.</summary>
    private sealed record Piece(PointRange Points, StretchKind Kind, int Contrast)
    {
        /// <summary>The width of the narrowest window in it.</summary>
        public int WindowWidth { get; init; } = Points.Count;

        public bool IsPositive { get; init; }

        public bool IsTiny { get; init; }

        public double Evidence { get; init; }

        public double PValue { get; init; }
    }
}
