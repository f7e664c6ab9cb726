using System.Collections.Concurrent;
using System.Globalization;
using System.Text;
using SkiaSharp;

namespace MarkovGrove.Reporting;

/// <summary>Draws users' text in whichever installed fonts have its characters, within the room that there is.</summary>
internal static class Lettering
{
    private static readonly string[] Preferred =
    [
        "Arial",
        "Helvetica",
        "Liberation Sans",
        "DejaVu Sans",
        "Noto Sans",
        "Noto Sans CJK JP",
    ];
    private static readonly string[] Families =
    [
        .. Preferred
            .Intersect(SKFontManager.Default.FontFamilies)
            .Union(SKFontManager.Default.FontFamilies.Order(StringComparer.Ordinal)),
    ];
    private static readonly ConcurrentDictionary<(int Character, bool Bold), SKTypeface?> Faces = new();
    private static readonly ConcurrentDictionary<(string Family, bool Bold), SKTypeface> Opened = new();

    public static bool HasFonts => Families.Length > 0;

    /// <summary>The font of tick labels and of all plain text.</summary>
    public static string Family => FaceFor('a', false)?.FamilyName ?? "sans-serif";

    public static float Width(string text, float size, bool bold = false) =>
        Runs(text, bold)
            .Sum(run =>
            {
                using var font = new SKFont(run.Face, size) { LinearMetrics = true, Subpixel = true };
                return font.MeasureText(run.Text);
            });

    /// <summary>The text, with its middle left out if need be: names that share a beginning usually differ at the end.</summary>
    public static string Fitted(string text, float size, float room, bool bold = false)
    {
        text = Words.Printable(text);
        int[] starts = StringInfo.ParseCombiningCharacters(text);
        string shown = text;
        for (
            int kept = Math.Min(starts.Length - 1, (int)(room / size * 4));
            kept > 1 && Width(shown, size, bold) > room;
            kept--
        )
            shown = $"{text[..starts[(kept + 1) / 2]]}…{text[starts[^(kept / 2)]..]}";
        return shown;
    }

    /// <summary>Draws one line from its baseline. <paramref name="anchor"/> is 0 for its start at x, and 0.5 for its centre.</summary>
    public static void Draw(
        SKCanvas canvas,
        string text,
        float x,
        float y,
        float size,
        float room,
        float anchor = 0,
        bool bold = false
    )
    {
        string shown = Fitted(text, size, room, bold);
        x -= anchor * Width(shown, size, bold);
        using var paint = new SKPaint { Color = Palette.Ink.ToSKColor(), IsAntialias = true };
        foreach ((string part, SKTypeface face) in Runs(shown, bold))
        {
            // SVG drops spaces at the ends of a piece of text, which would shift its letters.
            using var font = new SKFont(face, size) { LinearMetrics = true, Subpixel = true };
            canvas.DrawText(part.Trim(' '), x + font.MeasureText(part[..^part.TrimStart(' ').Length]), y, font, paint);
            x += font.MeasureText(part);
        }
    }

    private static SKTypeface? FaceFor(int character, bool bold) =>
        Faces.GetOrAdd((character, bold), _ =>
            Families
                .Select(family =>
                    Opened.GetOrAdd((family, bold), _ =>
                        SKTypeface.FromFamilyName(family, bold ? SKFontStyle.Bold : SKFontStyle.Normal)
                    )
                )
                .FirstOrDefault(face => face is not null && face.GetGlyph(character) != 0)
        );

    // A character that no font has is spelled as its code point, which at least keeps different labels apart.
    private static List<(string Text, SKTypeface Face)> Runs(string text, bool bold)
    {
        var runs = new List<(string Text, SKTypeface Face)>();
        foreach (Rune rune in DesignTable.Tidy(text).EnumerateRunes())
        {
            SKTypeface? own = FaceFor(rune.Value, bold);
            (string part, SKTypeface face) = (
                own is null ? $"[U+{rune.Value:X4}]" : rune.ToString(),
                own ?? FaceFor('a', bold) ?? SKTypeface.Default
            );
            if (runs.Count > 0 && runs[^1].Face == face)
                runs[^1] = (runs[^1].Text + part, face);
            else
                runs.Add((part, face));
        }

        return runs;
    }
}
