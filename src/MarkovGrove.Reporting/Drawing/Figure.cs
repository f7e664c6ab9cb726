using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using SkiaSharp;

namespace MarkovGrove.Reporting;

/// <summary>A figure of a result, which is drawn when it is asked for.</summary>
public sealed partial class Figure
{
    // The plotting library keeps its fonts in shared state.
    private static readonly Lock Drawing = new();

    private readonly Lazy<Sheet> sheet;
    private string? svg;

    internal Figure(
        string name,
        string title,
        string caption,
        IReadOnlyList<Panel> panels,
        IEnumerable<Key> key,
        int mostColumns = 2,
        float plotHeight = 230
    ) =>
        (Name, Title, Caption, sheet) = (
            name,
            title,
            caption,
            new(() => new(title, panels, key, mostColumns, plotHeight))
        );

    /// <summary>Its file name without the ending, such as <c>contrast-1</c>. No part of it comes from the user's text.</summary>
    public string Name { get; }

    /// <summary>What it shows.</summary>
    public string Title { get; }

    /// <summary>How to read it.</summary>
    public string Caption { get; }

    /// <summary>The figure as an SVG document, with its text as text.</summary>
    public string ToSvg() => svg ??= DrawSvg();

    /// <summary>The figure as a PNG image, 1800 pixels wide: 300 dots an inch across a page.</summary>
    public byte[] ToPng()
    {
        const int Scale = 2;
        using var bitmap = new SKBitmap(Scale * Sheet.Width, Scale * sheet.Value.Height, isOpaque: true);
        using (var canvas = new SKCanvas(bitmap))
        {
            canvas.Scale(Scale);
            lock (Drawing)
                sheet.Value.Draw(canvas);
        }

        using SKPixmap pixels = bitmap.PeekPixels();
        using SKData png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.Up, 3))!;
        return png.ToArray();
    }

    [GeneratedRegex("<[^>]+>")]
    private static partial Regex Tag();

    [GeneratedRegex(@"(cl_[0-9a-f]+)|(font-family=""[^""]*)|(?<=\.\d\d)\d+(?![\de])|, (?="")")]
    private static partial Regex Untidy();

    private string DrawSvg()
    {
        using var stream = new MemoryStream();
        using (SKCanvas canvas = SKSvgCanvas.Create(SKRect.Create(Sheet.Width, sheet.Value.Height), stream))
        {
            lock (Drawing)
                sheet.Value.Draw(canvas);
        }

        // Skia numbers its clips across the whole process; numbering them afresh keeps equal runs equal, and figures on one
        // page apart. Fonts get fallbacks, and coordinates lose the digits that no eye can see.
        var clips = new Dictionary<string, int>();
        string Tidy(Match match) =>
            match.Groups[1].Success
                ? $"{Name}-{(clips.TryAdd(match.Value, clips.Count) ? clips.Count - 1 : clips[match.Value])}"
            : match.Groups[2].Success ? $"{match.Value}, Arial, Helvetica, sans-serif"
            : "";
        string text = Tag()
            .Replace(Encoding.UTF8.GetString(stream.ToArray()), tag => Untidy().Replace(tag.Value, Tidy));
        return text.Insert(
            text.IndexOf("<svg", StringComparison.Ordinal) + 4,
            string.Create(CultureInfo.InvariantCulture, $" viewBox=\"0 0 {Sheet.Width} {sheet.Value.Height}\"")
        );
    }
}
