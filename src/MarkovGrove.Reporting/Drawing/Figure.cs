using System.Text;
using SkiaSharp;

namespace MarkovGrove.Reporting;

/// <summary>A figure of a result, which is drawn when it is asked for.</summary>
public sealed class Figure
{
    private const int PngScale = 2;
    private const int PngCompression = 3;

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
    )
    {
        Name = name;
        Title = title;
        Caption = caption;
        sheet = new Lazy<Sheet>(() => new Sheet(title, panels, SheetLayout.Of(panels, key, mostColumns, plotHeight)));
    }

    /// <summary>
    /// Its file name without the ending, such as <c>contrast-1</c>. No part of it comes from the user's text.
    /// </summary>
    public string Name { get; }

    /// <summary>What it shows.</summary>
    public string Title { get; }

    /// <summary>How to read it.</summary>
    public string Caption { get; }

    /// <summary>Its name without the number, such as <c>contrast</c>.</summary>
    internal string Kind => Name.Split('-')[0];

    /// <summary>The figure as an SVG document, with its text as text.</summary>
    public string ToSvg() => svg ??= DrawSvg();

    /// <summary>The figure as a PNG image, 1800 pixels wide: 300 dots an inch across a page.</summary>
    public byte[] ToPng()
    {
        using var bitmap = new SKBitmap(PngScale * SheetLayout.Width, PngScale * sheet.Value.Height, isOpaque: true);
        using (var canvas = new SKCanvas(bitmap))
        {
            canvas.Scale(PngScale);
            DrawOn(canvas);
        }

        using SKPixmap pixels = bitmap.PeekPixels();
        using SKData png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.Up, PngCompression))!;
        return png.ToArray();
    }

    private string DrawSvg()
    {
        int height = sheet.Value.Height;
        using var stream = new MemoryStream();
        using (SKCanvas canvas = SKSvgCanvas.Create(SKRect.Create(SheetLayout.Width, height), stream))
        {
            DrawOn(canvas);
        }

        string tidy = Svg.Tidied(Encoding.UTF8.GetString(stream.ToArray()), clipPrefix: Name);
        return Svg.WithViewBox(tidy, SheetLayout.Width, height);
    }

    private void DrawOn(SKCanvas canvas)
    {
        lock (Drawing)
        {
            sheet.Value.Draw(canvas);
        }
    }
}
