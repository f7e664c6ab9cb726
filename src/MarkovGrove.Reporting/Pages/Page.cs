using System.Net;
using System.Text;
using MarkovGrove.IO;

namespace MarkovGrove.Reporting;

/// <summary>Builds one self-contained HTML page.</summary>
/// <remarks>Every piece of text goes through <see cref="Escape"/>, and the page may load and run nothing.</remarks>
internal sealed class Page
{
    private const string SecurityPolicy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

    private readonly StringBuilder html = new();
    private readonly bool linksFigures;

    private Page(bool linksFigures) => this.linksFigures = linksFigures;

    /// <summary>Starts a page.</summary>
    /// <param name="title">Its main heading.</param>
    /// <param name="subtitle">The line below that.</param>
    /// <param name="linksFigures">Whether the figures also lie beside the page, as files to link to.</param>
    public static Page Begin(string title, string subtitle, bool linksFigures)
    {
        var page = new Page(linksFigures);
        page.Markup(Head(title));
        page.Element("h1", title);
        page.Element("p", subtitle, style: "quiet");
        return page;
    }

    public void Heading(string text) => Element("h2", text);

    public void Paragraph(string text) => Element("p", text);

    public void List(IEnumerable<string> items)
    {
        Markup("<ul>");
        Elements("li", items);
        Markup("</ul>");
    }

    public void Warnings(IEnumerable<string> warnings)
    {
        IEnumerable<string> all = Fonts.AreInstalled ? warnings : warnings.Append(NoFontsWarning());
        Elements("p", all.Select(warning => $"Warning: {warning}"), style: "warning");
    }

    public void Finding(Finding finding)
    {
        Markup(finding.Matters ? "<section class=\"finding matters\">" : "<section class=\"finding\">");
        Element("h3", finding.Headline);
        Element("p", finding.Evidence, style: "quiet");
        List(finding.Details);
        Elements("p", finding.Cautions, style: "caution");
        if (finding.Background.Count > 0)
        {
            Markup("<details>");
            Element("summary", "What the bands and the nodes show");
            List(finding.Background);
            Markup("</details>");
        }

        Markup("</section>");
    }

    public void Table(string[] header, IEnumerable<string[]> rows, string style = "")
    {
        Markup($"<table class=\"{style}\"><thead><tr>");
        Elements("th", header);
        Markup("</tr></thead>");
        foreach (string[] row in rows)
        {
            Markup("<tr>");
            Elements("td", row);
            Markup("</tr>");
        }

        Markup("</table>");
    }

    public void Figures(IEnumerable<Figure> figures)
    {
        foreach (Figure figure in figures)
        {
            string image = Svg.Inline(figure.ToSvg(), $"role=\"img\" aria-label=\"{Escape(figure.Title)}\"");
            string caption = Escape(figure.Caption) + (linksFigures ? FileLinks(figure) : "");
            Markup($"<figure id=\"{figure.Name}\">{image}<figcaption>{caption}</figcaption></figure>");
        }
    }

    /// <summary>A paragraph to paste into a paper, its reference, and the command that repeats the run.</summary>
    public void Methods(string paragraph, Provenance provenance)
    {
        Heading("Methods");
        Paragraph(paragraph);
        Element("p", MethodsText.Citation, style: "quiet");
        if (provenance.Command.Count > 0)
        {
            Paragraph(RunText.Repeating(provenance));
            Element("pre", provenance.Line(provenance.Command));
        }
    }

    public override string ToString() => $"{html}</body>\n</html>\n";

    private static string NoFontsWarning() =>
        "This machine has no fonts, so the figures have no text. "
        + $"Install one, such as DejaVu Sans, and run {Spelling.Command("report")} on this folder.";

    private static string Escape(string text) => WebUtility.HtmlEncode(Words.Printable(text));

    private static string Head(string title)
    {
        using var styleSheet = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream("report.css")!);
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{SecurityPolicy}">
            <link rel="icon" href="data:,">
            <title>{Escape(title)}</title>
            <style>{styleSheet.ReadToEnd()}</style>
            </head>
            <body>
            """;
    }

    private static string FileLinks(Figure figure)
    {
        string svg = $"<a href=\"figures/{figure.Name}.svg\">SVG</a>";
        string png = $"<a href=\"figures/{figure.Name}.png\">PNG</a>";
        return $" <span class=\"files\">{svg} · {png}</span>";
    }

    private void Elements(string tag, IEnumerable<string> texts, string? style = null)
    {
        foreach (string text in texts)
        {
            Element(tag, text, style);
        }
    }

    private void Element(string tag, string text, string? style = null)
    {
        string attributes = style is null ? "" : $" class=\"{style}\"";
        Markup($"<{tag}{attributes}>{Escape(text)}</{tag}>");
    }

    private void Markup(string line) => html.Append(line).Append('\n');
}
