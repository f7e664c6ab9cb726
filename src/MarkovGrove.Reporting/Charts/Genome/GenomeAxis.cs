using MarkovGrove.IO;
using SkiaSharp;

namespace MarkovGrove.Reporting;

/// <summary>Lays the chromosomes of a scan end to end, in megabases. Each reaches as far as its last region.</summary>
internal sealed class GenomeAxis
{
    private const double BasesInUnit = 1e6;

    // Shares of the whole length.
    private const double Margin = 0.01;
    private const double Narrow = 0.02;

    // The short ones are padded up to this share each, and that of them all, so that their dots can be told apart.
    private const double LeastShare = 0.012;
    private const double MostPadding = 0.05;

    // In pixels.
    private const float NameSize = 11;
    private const float NameBaseline = 17;
    private const float NameGap = 2;
    private const float WidestName = 110;

    private static readonly Lettering Names = new(NameSize);

    private readonly OrderedDictionary<string, Interval> chromosomes;

    private GenomeAxis(OrderedDictionary<string, Interval> chromosomes, Interval covered)
    {
        this.chromosomes = chromosomes;
        Left = covered.From - (Margin * covered.Length);
        Right = covered.To + (Margin * covered.Length);
    }

    public double Left { get; }

    public double Right { get; }

    /// <summary>A single chromosome gets ticks at its positions, and several get their names.</summary>
    public bool HasSeveral => chromosomes.Count > 1;

    public string Label => HasSeveral ? "chromosome" : $"position on {chromosomes.GetAt(0).Key} (Mb)";

    /// <summary>The axis for some tests, all of which have a chromosome.</summary>
    public static GenomeAxis Of(IEnumerable<BestTest> tests)
    {
        Dictionary<string, long> lengths = tests
            .AggregateBy(test => test.Chromosome!, seed: 0L, (length, test) => Math.Max(length, test.End))
            .ToDictionary();
        var chromosomes = new OrderedDictionary<string, Interval>();
        double least = LeastLength(lengths.Values);
        double end = 0;
        foreach (string name in ChromosomeOrder.Sorted(lengths.Keys))
        {
            chromosomes[name] = new Interval(end, end + (Math.Max(lengths[name], least) / BasesInUnit));
            end = chromosomes[name].To;
        }

        double start = chromosomes.Count == 1 ? tests.Min(test => test.Start) / BasesInUnit : 0;
        return new GenomeAxis(chromosomes, covered: new Interval(start, end));
    }

    /// <summary>Where the middle of a test's region lies.</summary>
    public double PlaceOf(BestTest test) =>
        chromosomes[test.Chromosome!].From + ((test.Start + test.End) / 2.0 / BasesInUnit);

    /// <summary>Whether a test is on the second, fourth or a later such chromosome.</summary>
    public bool IsOnAlternate(BestTest test) => chromosomes.IndexOf(test.Chromosome!) % 2 == 1;

    /// <summary>Writes the names that there is room for, the longest chromosomes' first.</summary>
    public void DrawNames(SKCanvas canvas, PlotArea area)
    {
        var taken = new List<Interval>();
        foreach ((string name, Interval span) in NamedSpans().OrderByDescending(named => named.Span.Length))
        {
            float middle = area.X(span.From + (span.Length / 2));
            if (taken.Exists(other => other.From <= middle && middle <= other.To))
            {
                continue;
            }

            float width = Math.Min(WidestName, Names.Width(Words.Printable(name)) + 1);
            float left = Math.Min(middle - (width / 2), SheetLayout.Width - width);
            var room = new Interval(left - (NameGap / 2), left + width + (NameGap / 2));
            if (!taken.Exists(other => other.From < room.To && room.From < other.To))
            {
                Names.Draw(canvas, name, left, area.Pixels.Bottom + NameBaseline, width);
                taken.Add(room);
            }
        }
    }

    private static double LeastLength(IReadOnlyCollection<long> lengths)
    {
        double total = lengths.Sum();
        int padded = lengths.Count(length => length < LeastShare * total);
        return total * Math.Min(LeastShare, MostPadding / padded);
    }

    /// <summary>Each chromosome's name, but one for all the small contigs at the end.</summary>
    private List<(string Name, Interval Span)> NamedSpans()
    {
        bool IsSmallContig(KeyValuePair<string, Interval> one) =>
            one.Value.Length < Narrow * (Right - Left) && ChromosomeOrder.IsContig(one.Key);

        int small = chromosomes.Reverse().TakeWhile(IsSmallContig).Count();
        int named = small > 1 && small < chromosomes.Count ? chromosomes.Count - small : chromosomes.Count;
        List<(string Name, Interval Span)> spans =
        [
            .. chromosomes.Take(named).Select(one => (ChromosomeOrder.ShortName(one.Key), one.Value)),
        ];
        if (named < chromosomes.Count)
        {
            spans.Add(("other", new Interval(chromosomes.GetAt(named).Value.From, chromosomes.Last().Value.To)));
        }

        return spans;
    }

    private readonly record struct Interval(double From, double To)
    {
        public double Length => To - From;
    }
}
