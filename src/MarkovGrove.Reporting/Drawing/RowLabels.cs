using SkiaSharp;

namespace MarkovGrove.Reporting;

/// <summary>The text of one row of a plot: a name on its left, and a note on its right.</summary>
internal sealed record RowLabel(string Name, string Note, bool IsBold);

/// <summary>The text beside a plot's rows, from the top. Ticks would not do, since they have only one font.</summary>
internal sealed class RowLabels(IReadOnlyList<RowLabel> rows, string noteHeading)
{
    private const float Size = 12;
    private const float Gap = 8;
    private const float MostNameRoom = 220;

    private static readonly Lettering Plain = new(Size);
    private static readonly Lettering Bold = new(Size, bold: true);

    public float LeftRoom => Gap + Math.Min(MostNameRoom, rows.Max(row => Bold.Width(Words.Printable(row.Name))) + 1);

    public float RightRoom => (2 * Gap) + Math.Max(Plain.Width(noteHeading), rows.Max(row => Bold.Width(row.Note)));

    public void Draw(SKCanvas canvas, SKRect plot)
    {
        float noteRoom = RightRoom;
        Plain.Draw(canvas, noteHeading, plot.Right + Gap, plot.Top - 3, noteRoom);
        foreach ((int index, RowLabel row) in rows.Index())
        {
            float baseline = plot.Top + ((index + 0.5f) * plot.Height / rows.Count) + (Size / 3);
            Lettering lettering = row.IsBold ? Bold : Plain;
            lettering.DrawEndingAt(canvas, row.Name, plot.Left - Gap, baseline, MostNameRoom);
            lettering.Draw(canvas, row.Note, plot.Right + Gap, baseline, noteRoom);
        }
    }
}
