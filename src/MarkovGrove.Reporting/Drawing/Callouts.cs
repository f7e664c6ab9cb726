using SkiaSharp;

namespace MarkovGrove.Reporting;

/// <summary>The name of a dot.</summary>
internal sealed record Callout(string Text, SKPoint Dot);

/// <summary>A callout with its place in the line of names.</summary>
internal sealed record PlacedCallout(Callout Callout, float Left, float Width)
{
    public float Right => Left + Width;

    public float Middle => Left + (Width / 2);
}

/// <summary>Names dots in one line along the top of a plot, each with a leader down to its dot.</summary>
/// <remarks>The names keep the order of their dots, so that neither they nor their leaders can collide.</remarks>
internal static class Callouts
{
    /// <summary>The pixels that a plot must keep free at its top.</summary>
    public const float Headroom = 42;

    private const float Size = 11;
    private const float Gap = 12;
    private const float WidestName = 170;
    private const float ClearOfDot = 4;

    // A leader from further aside is too flat to follow.
    private const float FurthestFromDot = 90;

    private static readonly Lettering Names = new(Size);

    /// <summary>Draws those that there is room for, the earlier ones first.</summary>
    public static void Draw(SKCanvas canvas, IEnumerable<Callout> callouts, SKRect plot)
    {
        using SKPaint pen = PlotArea.Pen(Palette.Grey, Series.Thin);
        float baseline = plot.Top + Size;
        foreach (PlacedCallout placed in Place(callouts, plot.Left + (Gap / 2), plot.Right))
        {
            Names.Draw(canvas, placed.Callout.Text, placed.Left, baseline, placed.Width);
            SKPoint dot = placed.Callout.Dot;
            using var leader = new SKPath();
            leader.MoveTo(placed.Middle, baseline + ClearOfDot);
            leader.LineTo(dot.X, plot.Top + Headroom - (2 * ClearOfDot));
            leader.LineTo(dot.X, dot.Y - ClearOfDot);
            canvas.DrawPath(leader, pen);
        }
    }

    /// <summary>Takes each name in turn, unless it would push one too far from its dot or over an edge.</summary>
    public static PlacedCallout[] Place(IEnumerable<Callout> callouts, float left, float right)
    {
        bool IsWellPlaced(PlacedCallout placed) =>
            placed.Left >= left && Math.Abs(placed.Middle - placed.Callout.Dot.X) <= FurthestFromDot;

        List<Callout> taken = [];
        foreach (Callout callout in callouts)
        {
            if (Array.TrueForAll(Spread([.. taken, callout], left, right), IsWellPlaced))
            {
                taken.Add(callout);
            }
        }

        return Spread(taken, left, right);
    }

    /// <summary>Centres each name on its dot, pushes them apart to the right, and then back from that edge.</summary>
    private static PlacedCallout[] Spread(List<Callout> callouts, float left, float right)
    {
        PlacedCallout[] line = [.. callouts.OrderBy(callout => callout.Dot.X).Select(Centred)];
        for (int i = 0; i < line.Length; i++)
        {
            float leftmost = i == 0 ? left : line[i - 1].Right + Gap;
            line[i] = line[i] with { Left = Math.Max(line[i].Left, leftmost) };
        }

        for (int i = line.Length - 1; i >= 0; i--)
        {
            float rightmost = i == line.Length - 1 ? right : line[i + 1].Left - Gap;
            line[i] = line[i] with { Left = Math.Min(line[i].Left, rightmost - line[i].Width) };
        }

        return line;
    }

    private static PlacedCallout Centred(Callout callout)
    {
        float width = Math.Min(WidestName, Names.Width(Words.Printable(callout.Text)) + 1);
        return new PlacedCallout(callout, callout.Dot.X - (width / 2), width);
    }
}
