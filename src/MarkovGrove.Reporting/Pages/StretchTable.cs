using MarkovGrove.IO;

namespace MarkovGrove.Reporting;

/// <summary>The table of a fit's stretches: the most important ones, and the largest of every term.</summary>
internal static class StretchTable
{
    private const int MostRows = 24;

    private static readonly string[] Header = ["term", "contrast", "from", "to", "what differs", "size", "in SDs", "p"];

    public static void AddTo(Page page, CurveSet curves, IReadOnlyList<Stretch> all, string? signalLabel = null)
    {
        IEnumerable<Stretch> important = StretchText.ByImportance(all, curves).Take(MostRows);
        IEnumerable<Stretch> largestFirst = all.OrderByDescending(stretch => Math.Abs(stretch.RelativeSize));
        HashSet<Stretch> shown = [.. important, .. largestFirst.DistinctBy(stretch => stretch.Term)];

        string[] Led(string? signal, string[] cells) => signalLabel is null ? cells : [signal ?? "", .. cells];
        IEnumerable<Stretch> inOrder = all.Where(shown.Contains);
        page.Table(Led(signalLabel, Header), inOrder.Select(stretch => Led(stretch.Signal, Row(curves, stretch))));
        if (shown.Count < all.Count)
        {
            page.Paragraph($"These are the largest {shown.Count} of {all.Count}; stretches.csv has them all.");
        }
    }

    private static string[] Row(CurveSet curves, Stretch stretch) =>
        [
            stretch.Term,
            stretch.Contrast,
            Places.At(curves, stretch.From),
            Places.At(curves, stretch.To) + Places.Crossing(Extent.Of(stretch)),
            OptionNames.Of(stretch.Kind) + (stretch.IsPossibleArtefact ? " (possible artefact)" : ""),
            Numbers.Signed(stretch.Size),
            Words.Number(stretch.RelativeSize, digits: 2),
            Numbers.PValue(stretch.PValue),
        ];
}
