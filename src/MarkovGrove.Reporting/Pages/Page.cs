using System.Net;
using System.Text;

namespace MarkovGrove.Reporting;

/// <summary>Builds one self-contained HTML page. Every piece of text goes through <see cref="Escape"/>, and the page may load and run nothing.</summary>
internal sealed class Page
{
    private readonly StringBuilder html = new();
    private readonly bool linksFigures;

    public Page(string title, string subtitle, bool linksFigures)
    {
        this.linksFigures = linksFigures;
        using var style = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream("report.css")!);
        Raw(
            $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <link rel="icon" href="data:,">
            <title>{Escape(title)}</title>
            <style>{style.ReadToEnd()}</style>
            </head>
            <body>
            """
        );
        Add("h1", title).Add("p", subtitle, "quiet");
    }

    public Page Heading(string text) => Add("h2", text);

    public Page Paragraph(string text) => Add("p", text);

    public Page Code(string text) => Add("pre", text);

    public Page List(IEnumerable<string> items) => Raw("<ul>").Each(items, item => Add("li", item)).Raw("</ul>");

    public Page Warnings(IEnumerable<string> warnings) =>
        Each(
            warnings.Concat(
                Lettering.HasFonts
                    ? []
                    :
                    [
                        "This machine has no fonts, so the figures have no text. Install one, such as DejaVu Sans, and run mgrove report on this folder.",
                    ]
            ),
            warning => Add("p", $"Warning: {warning}", "warning")
        );

    public Page Findings(IEnumerable<Finding> findings) => Each(findings, finding =>
        {
            Raw($"<section class=\"finding{(finding.Matters ? " matters" : "")}\">")
                .Add("h3", finding.Headline)
                .Add("p", finding.Evidence, "quiet")
                .List(finding.Details);
            Each(finding.Cautions, caution => Add("p", caution, "caution"));
            if (finding.Background.Count > 0)
                Raw("<details>")
                    .Add("summary", "What the bands and the nodes show")
                    .List(finding.Background)
                    .Raw("</details>");
            Raw("</section>");
        });

    public Page Table(string[] header, IEnumerable<string[]> rows, string style = "") =>
        Raw($"<table class=\"{style}\"><thead><tr>")
            .Each(header, name => Add("th", name))
            .Raw("</tr></thead>")
            .Each(rows, row => Raw("<tr>").Each(row, cell => Add("td", cell)).Raw("</tr>"))
            .Raw("</table>");

    public Page Figures(IEnumerable<Figure> figures) => Each(figures, figure =>
        {
            string svg = figure.ToSvg(),
                files = linksFigures
                    ? $" <span class=\"files\"><a href=\"figures/{figure.Name}.svg\">SVG</a> · <a href=\"figures/{figure.Name}.png\">PNG</a></span>"
                    : "";
            Raw(
                $"<figure id=\"{figure.Name}\"><svg role=\"img\" aria-label=\"{Escape(figure.Title)}\"{svg[(svg.IndexOf("<svg", StringComparison.Ordinal) + 4)..]}<figcaption>{Escape(figure.Caption)}{files}</figcaption></figure>"
            );
        });

    /// <summary>A paragraph to paste into a paper, its reference, and the command that repeats the run.</summary>
    public Page Methods(string paragraph, IReadOnlyList<string> command)
    {
        Heading("Methods").Paragraph(paragraph).Add("p", MethodsText.Citation, "quiet");
        return command.Count == 0 ? this : Paragraph("To repeat this run:").Code(Shell.Line(command));
    }

    public override string ToString() => $"{html}</body>\n</html>\n";

    private static string Escape(string text) => WebUtility.HtmlEncode(Words.Printable(text));

    private Page Add(string tag, string text, string? style = null) =>
        Raw($"<{tag}{(style is null ? "" : $" class=\"{style}\"")}>{Escape(text)}</{tag}>");

    private Page Each<T>(IEnumerable<T> items, Action<T> add)
    {
        foreach (T item in items)
            add(item);
        return this;
    }

    private Page Raw(string markup)
    {
        html.Append(markup).Append('\n');
        return this;
    }
}
