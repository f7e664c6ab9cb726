using System.Text;
using MarkovGrove.IO;

namespace MarkovGrove.Reporting;

/// <summary>The HTML report: one page that works offline.</summary>
public static class Report
{
    internal const string FileName = "report.html";

    /// <summary>The page, with its figures inside it.</summary>
    public static string ToHtml(AnovaResult result) => ToHtml(result.Alone);

    /// <inheritdoc cref="ToHtml(AnovaResult)"/>
    public static string ToHtml(DenoiseResult result) =>
        DenoisePage.Of(result, Figures.Of(result), Provenance.None, linksFigures: false).ToString();

    /// <inheritdoc cref="ToHtml(AnovaResult)"/>
    public static string ToHtml(SignalsResult result) =>
        FitPage.Of(result, Figures.Of(result), Provenance.None, linksFigures: false).ToString();

    /// <summary>
    /// Writes the whole output folder, as the command line does: tables, state, report.html and figures.
    /// </summary>
    /// <exception cref="InputException">
    /// The folder cannot be written, another run is writing to it, or another file has one of the names.
    /// </exception>
    public static void Save(AnovaResult result, string folder) => Save(result.Alone, folder);

    /// <inheritdoc cref="Save(AnovaResult, string)"/>
    public static void Save(DenoiseResult result, string folder)
    {
        using OutputFolder output = OutputFolder.Open(folder, expected: [], inputFiles: []);
        Commit(output, result, Provenance.None, withReport: true, new Work(result.Options.Threads));
    }

    /// <inheritdoc cref="Save(AnovaResult, string)"/>
    public static void Save(SignalsResult result, string folder)
    {
        using OutputFolder output = OutputFolder.Open(folder, expected: [], inputFiles: []);
        Commit(output, result, Provenance.None, withReport: true, new Work(result.Options.Threads));
    }

    /// <summary>Writes a result's files, puts them in place, and returns the text of its summary.json.</summary>
    internal static byte[] Commit(
        OutputFolder folder,
        SignalsResult result,
        Provenance provenance,
        bool withReport,
        Work work
    )
    {
        if (withReport)
        {
            IReadOnlyList<Figure> figures = Figures.Of(result, work);
            AddFigures(folder, figures, work);
            AddPage(folder, FitPage.Of(result, figures, provenance, linksFigures: true));
        }

        return AnovaStore.Commit(folder, result, provenance, work);
    }

    /// <inheritdoc cref="Commit(OutputFolder, SignalsResult, Provenance, bool, Work)"/>
    internal static byte[] Commit(
        OutputFolder folder,
        DenoiseResult result,
        Provenance provenance,
        bool withReport,
        Work work
    )
    {
        if (withReport)
        {
            IReadOnlyList<Figure> figures = Figures.Of(result);
            AddFigures(folder, figures, work);
            AddPage(folder, DenoisePage.Of(result, figures, provenance, linksFigures: true));
        }

        return DenoiseStore.Commit(folder, result, provenance, work);
    }

    /// <inheritdoc cref="Commit(OutputFolder, SignalsResult, Provenance, bool, Work)"/>
    internal static byte[] Commit(
        OutputFolder folder,
        ScanRecord scan,
        Provenance provenance,
        bool withReport,
        Work work
    )
    {
        if (withReport)
        {
            IReadOnlyList<Figure> figures = [.. ManhattanChart.Of(scan), .. QqChart.Of(scan)];
            AddFigures(folder, figures, work);
            AddPage(folder, ScanPage.Of(scan, figures, provenance));
        }

        return ScanStore.Commit(folder, scan, provenance);
    }

    internal static void AddFigures(OutputFolder folder, IReadOnlyList<Figure> figures, Work work)
    {
        int done = 0;
        work.For(figures.Count, index =>
        {
            Figure figure = figures[index];
            folder.AddDrawing($"figures/{figure.Name}.svg", Encoding.UTF8.GetBytes(figure.ToSvg()));
            folder.AddDrawing($"figures/{figure.Name}.png", figure.ToPng());
            work.Report("Drawing", Interlocked.Increment(ref done) / (double)figures.Count);
        });
    }

    internal static void AddPage(OutputFolder folder, Page page) =>
        folder.AddDrawing(FileName, Encoding.UTF8.GetBytes(page.ToString()));
}
