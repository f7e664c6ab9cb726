using System.Collections.Concurrent;
using SkiaSharp;

namespace MarkovGrove.Reporting;

/// <summary>The installed fonts, and which of them draws a character.</summary>
internal static class Fonts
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

    private static readonly string[] Families = InstalledPreferredFirst();
    private static readonly ConcurrentDictionary<(int Character, bool Bold), SKTypeface?> FaceByCharacter = new();
    private static readonly ConcurrentDictionary<(string Family, bool Bold), SKTypeface?> FaceByFamily = new();

    public static bool AreInstalled => Families.Length > 0;

    /// <summary>The font of tick labels and of all plain text.</summary>
    public static string PlainFamily => FaceFor('a', bold: false)?.FamilyName ?? "sans-serif";

    public static SKTypeface PlainFace(bool bold) => FaceFor('a', bold) ?? SKTypeface.Default;

    /// <summary>The first font that has the character; null if none has.</summary>
    public static SKTypeface? FaceFor(int character, bool bold) =>
        FaceByCharacter.GetOrAdd((character, bold), key => Search(key.Character, key.Bold));

    private static string[] InstalledPreferredFirst()
    {
        string[] installed = [.. SKFontManager.Default.FontFamilies.Order(StringComparer.Ordinal)];
        return [.. Preferred.Intersect(installed).Union(installed)];
    }

    private static SKTypeface? Search(int character, bool bold)
    {
        foreach (string family in Families)
        {
            SKTypeface? face = FaceByFamily.GetOrAdd((family, bold), key => Open(key.Family, key.Bold));
            if (face is not null && face.GetGlyph(character) != 0)
            {
                return face;
            }
        }

        return null;
    }

    private static SKTypeface? Open(string family, bool bold) =>
        SKTypeface.FromFamilyName(family, bold ? SKFontStyle.Bold : SKFontStyle.Normal);
}
