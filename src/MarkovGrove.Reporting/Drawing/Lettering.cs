using System.Globalization;
using System.Text;
using SkiaSharp;

namespace MarkovGrove.Reporting;

/// <summary>Measures and draws users' text at one size and weight, in whichever fonts have its characters.</summary>
internal sealed class Lettering(float size, bool bold = false)
{
    // No character is narrower than a quarter of the font's size, which bounds how many can fit.
    private const int MostCharactersPerEm = 4;

    public float Width(string text) => Runs(text).Sum(Width);

    /// <summary>Draws one line that starts at x, on the baseline y, and is no wider than the room.</summary>
    public void Draw(SKCanvas canvas, string text, float x, float y, float room) =>
        DrawWhole(canvas, Fitted(text, room), x, y);

    /// <summary>Draws one line with its centre at x.</summary>
    public void DrawCentred(SKCanvas canvas, string text, float x, float y, float room)
    {
        string shown = Fitted(text, room);
        DrawWhole(canvas, shown, x - (0.5f * Width(shown)), y);
    }

    /// <summary>Draws one line that ends at x.</summary>
    public void DrawEndingAt(SKCanvas canvas, string text, float x, float y, float room)
    {
        string shown = Fitted(text, room);
        DrawWhole(canvas, shown, x - Width(shown), y);
    }

    /// <summary>Draws one line that reads upward, with its centre at y.</summary>
    public void DrawUpright(SKCanvas canvas, string text, float x, float y, float room)
    {
        canvas.Save();
        canvas.RotateDegrees(-90, x, y);
        DrawCentred(canvas, text, x, y, room);
        canvas.Restore();
    }

    /// <summary>
    /// The text, with its middle left out if need be: names that share a beginning usually differ at the end.
    /// </summary>
    private string Fitted(string text, float room)
    {
        string whole = Words.Printable(text);
        int[] starts = StringInfo.ParseCombiningCharacters(whole);
        int kept = Math.Min(starts.Length - 1, (int)(room / size * MostCharactersPerEm));
        string shown = whole;
        while (kept > 1 && Width(shown) > room)
        {
            string head = whole[..starts[(kept + 1) / 2]];
            string tail = whole[starts[^(kept / 2)]..];
            shown = $"{head}…{tail}";
            kept--;
        }

        return shown;
    }

    private void DrawWhole(SKCanvas canvas, string text, float left, float baseline)
    {
        using var paint = new SKPaint { Color = Palette.Ink.ToSKColor(), IsAntialias = true };
        float x = left;
        foreach (Run run in Runs(text))
        {
            using SKFont font = FontOf(run);

            // SVG drops spaces at the ends of a piece of text, which would shift its letters.
            string leadingSpaces = run.Text[..^run.Text.TrimStart(' ').Length];
            canvas.DrawText(run.Text.Trim(' '), x + font.MeasureText(leadingSpaces), baseline, font, paint);
            x += font.MeasureText(run.Text);
        }
    }

    private float Width(Run run)
    {
        using SKFont font = FontOf(run);
        return font.MeasureText(run.Text);
    }

    private SKFont FontOf(Run run) => new SKFont(run.Face, size) { LinearMetrics = true, Subpixel = true };

    private List<Run> Runs(string text)
    {
        var runs = new List<Run>();
        foreach (Rune character in DesignTable.Tidy(text).EnumerateRunes())
        {
            Run next = RunOf(character);
            if (runs.Count > 0 && runs[^1].Face == next.Face)
            {
                runs[^1] = new Run(runs[^1].Text + next.Text, next.Face);
            }
            else
            {
                runs.Add(next);
            }
        }

        return runs;
    }

    // A character that no font has is spelled as its code point, which at least keeps different labels apart.
    private Run RunOf(Rune character) =>
        Fonts.FaceFor(character.Value, bold) is { } face
            ? new Run(character.ToString(), face)
            : new Run($"[U+{character.Value:X4}]", Fonts.PlainFace(bold));

    /// <summary>A piece of text in a single font.</summary>
    private readonly record struct Run(string Text, SKTypeface Face);
}
