namespace MarkovGrove.Reporting;

/// <summary>Where the parts of a figure go: a title, a key, and a grid of panels. All lengths are in pixels.</summary>
/// <remarks>Every piece of text has a place of its own, so none can overlap.</remarks>
internal sealed class SheetLayout
{
    public const int Width = 900;
    public const float Margin = 12;

    /// <summary>The room for an axis's label.</summary>
    public const float LabelRoom = 22;

    /// <summary>The room for the ticks below a plot.</summary>
    public const float TickRoom = 26;

    /// <summary>The room for the sample of colour before the text of a key's entry.</summary>
    public const float SwatchRoom = 24;

    private const float FirstKeyBaseline = 46;
    private const float KeyLineHeight = 20;
    private const float GapBetweenKeys = 18;
    private const float MostKeyTextRoom = (Width / 2) - SwatchRoom - 30;
    private const float GapBelowKey = 10;
    private const float TopWithoutKey = 32;
    private const float TitledHeadroom = 26;
    private const float UntitledHeadroom = 10;
    private const float BottomMargin = 4;

    /// <summary>The lettering of the key and of the axes' labels.</summary>
    public static Lettering Labels { get; } = new(size: 13);

    public required IReadOnlyList<PlacedKey> Keys { get; init; }

    public required int Rows { get; init; }

    public required int Columns { get; init; }

    public required float PlotHeight { get; init; }

    /// <summary>The room above each plot.</summary>
    public required float Headroom { get; init; }

    /// <summary>Panels that share a label have it once, along the edge of the grid.</summary>
    public required bool SharesXLabel { get; init; }

    /// <inheritdoc cref="SharesXLabel"/>
    public required bool SharesYLabel { get; init; }

    public float GridTop => Keys.Count == 0 ? TopWithoutKey : Keys[^1].Baseline + GapBelowKey;

    public float GridLeft => Margin + (SharesYLabel ? LabelRoom : 0);

    public float CellWidth => (Width - GridLeft) / Columns;

    public float CellHeight => Headroom + PlotHeight + TickRoom + (SharesXLabel ? 0 : LabelRoom);

    public int Height => (int)(GridTop + (Rows * CellHeight) + (SharesXLabel ? LabelRoom : 0) + BottomMargin);

    /// <summary>Lays the panels out in as few rows as will hold them, filled as evenly as possible.</summary>
    public static SheetLayout Of(IReadOnlyList<Panel> panels, IEnumerable<Key> key, int mostColumns, float plotHeight)
    {
        int rows = (panels.Count + mostColumns - 1) / mostColumns;
        return new SheetLayout
        {
            Keys = PlaceInLines(key),
            Rows = rows,
            Columns = (panels.Count + rows - 1) / rows,
            PlotHeight = plotHeight,
            Headroom = panels.Any(panel => panel.Title.Length > 0) ? TitledHeadroom : UntitledHeadroom,
            SharesXLabel = panels.All(panel => panel.XLabel == panels[0].XLabel),
            SharesYLabel = panels.All(panel => panel.YLabel == panels[0].YLabel),
        };
    }

    public float LeftOf(int panel) => GridLeft + (panel % Columns * CellWidth);

    public float TopOf(int panel) => GridTop + (panel / Columns * CellHeight);

    private static List<PlacedKey> PlaceInLines(IEnumerable<Key> key)
    {
        var placed = new List<PlacedKey>();
        float left = Margin;
        float baseline = FirstKeyBaseline;
        foreach (Key entry in key)
        {
            float textRoom = Math.Min(Labels.Width(Words.Printable(entry.Text)) + 1, MostKeyTextRoom);
            if (left + SwatchRoom + textRoom > Width - Margin)
            {
                left = Margin;
                baseline += KeyLineHeight;
            }

            placed.Add(new PlacedKey(entry, left, baseline, textRoom));
            left += SwatchRoom + textRoom + GapBetweenKeys;
        }

        return placed;
    }
}

/// <summary>An entry of the key, with its place on the sheet.</summary>
internal sealed record PlacedKey(Key Key, float Left, float Baseline, float TextRoom);
