using System.Text;
using MarkovGrove.IO;

namespace MarkovGrove.Reporting;

/// <summary>The HTML report: one page that works offline.</summary>
public static class Report
{
    internal const string FileName = "report.html";

    /// <summary>The page, with its figures inside it.</summary>
    public static string ToHtml(AnovaResult result) =>
        ResultPages.Of(result, Figures.Of(result), Provenance.None, linksFigures: false).ToString();

    /// <inheritdoc cref="ToHtml(AnovaResult)"/>
    public static string ToHtml(DenoiseResult result) =>
        ResultPages.Of(result, Figures.Of(result), Provenance.None, linksFigures: false).ToString();

    /// <summary>Writes the whole output folder, as the command line does: tables, state, report.html and figures.</summary>
    /// <exception cref="InputException">The folder cannot be written, or another file has one of the names.</exception>
    public static void Save(AnovaResult result, string folder)
    {
        using var output = new OutputFolder(folder, [], []);
        Commit(output, result, Provenance.None, withReport: true, new(result.Options.Threads));
    }

    /// <inheritdoc cref="Save(AnovaResult, string)"/>
    public static void Save(DenoiseResult result, string folder)
    {
        using var output = new OutputFolder(folder, [], []);
        Commit(output, result, Provenance.None, withReport: true, new(result.Options.Threads));
    }

    internal static byte[] Commit(
        OutputFolder folder,
        AnovaResult result,
        Provenance provenance,
        bool withReport,
        Work work
    )
    {
        if (withReport)
            Add(
                folder,
                Figures.Of(result),
                figures => ResultPages.Of(result, figures, provenance, linksFigures: true),
                work
            );
        return AnovaStore.Commit(folder, result, provenance, work);
    }

    internal static byte[] Commit(
        OutputFolder folder,
        DenoiseResult result,
        Provenance provenance,
        bool withReport,
        Work work
    )
    {
        if (withReport)
            Add(
                folder,
                Figures.Of(result),
                figures => ResultPages.Of(result, figures, provenance, linksFigures: true),
                work
            );
        return DenoiseStore.Commit(folder, result, provenance, work);
    }

    internal static byte[] Commit(
        OutputFolder folder,
        ScanRecord scan,
        Provenance provenance,
        bool withReport,
        Work work
    )
    {
        if (withReport)
            Add(folder, QqChart.Of(scan), figures => ScanPage.Of(scan, figures, provenance), work);
        return ScanStore.Commit(folder, scan, provenance);
    }

    private static void Add(
        OutputFolder folder,
        IReadOnlyList<Figure> figures,
        Func<IReadOnlyList<Figure>, Page> page,
        Work work
    )
    {
        int done = 0;
        work.For(figures.Count, i =>
        {
            folder.Add($"figures/{figures[i].Name}.svg", stream =>
                stream.Write(Encoding.UTF8.GetBytes(figures[i].ToSvg()))
            );
            folder.Add($"figures/{figures[i].Name}.png", stream => stream.Write(figures[i].ToPng()));
            work.Report("Drawing", Interlocked.Increment(ref done) / (double)figures.Count);
        });
        folder.Add(FileName, stream => stream.Write(Encoding.UTF8.GetBytes(page(figures).ToString())));
    }
}
