using MarkovGrove.IO;

namespace MarkovGrove.Reporting;

/// <summary>The page and figures of a comparison to a norm.</summary>
public static class NormReport
{
    /// <summary>
    /// The most unusual individuals over the norm's band: 24 of them, or fewer if they have many signals.
    /// </summary>
    public static IReadOnlyList<Figure> FiguresOf(NormResult result) => NormChart.Of(result);

    /// <inheritdoc cref="Report.ToHtml(AnovaResult)"/>
    public static string ToHtml(NormResult result) =>
        NormPage.Of(result, FiguresOf(result), Provenance.None, linksFigures: false).ToString();

    /// <inheritdoc cref="Report.Save(AnovaResult, string)"/>
    public static void Save(NormResult result, string folder)
    {
        using OutputFolder output = OutputFolder.Open(folder, expected: [], inputFiles: []);
        Commit(output, result, Provenance.None, withReport: true, new Work(threads: null));
    }

    /// <summary>Writes a result's files, puts them in place, and returns the text of its summary.json.</summary>
    internal static byte[] Commit(
        OutputFolder folder,
        NormResult result,
        Provenance provenance,
        bool withReport,
        Work work
    )
    {
        if (withReport)
        {
            IReadOnlyList<Figure> figures = FiguresOf(result);
            Report.AddFigures(folder, figures, work);
            Report.AddPage(folder, NormPage.Of(result, figures, provenance, linksFigures: true));
        }

        work.ThrowIfCancelled();
        return NormStore.Commit(folder, result, provenance);
    }
}
