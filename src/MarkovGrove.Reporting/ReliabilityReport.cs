using MarkovGrove.IO;

namespace MarkovGrove.Reporting;

/// <summary>The page, the figures and the folder of a study of reliability.</summary>
public static class ReliabilityReport
{
    /// <summary>The ICC with the errors of measurement, and then any limits of agreement.</summary>
    public static IReadOnlyList<Figure> FiguresOf(ReliabilityResult result) => [.. ReliabilityChart.Of(result)];

    /// <inheritdoc cref="Report.ToHtml(AnovaResult)"/>
    public static string ToHtml(ReliabilityResult result) =>
        ReliabilityPage.Of(result, FiguresOf(result), Provenance.None, linksFigures: false).ToString();

    /// <inheritdoc cref="Report.Save(AnovaResult, string)"/>
    public static void Save(ReliabilityResult result, string folder)
    {
        using OutputFolder output = OutputFolder.Open(folder, expected: [], inputFiles: []);
        Commit(output, result, Provenance.None, withReport: true);
    }

    /// <summary>Writes a result's files, puts them in place, and returns the text of its summary.json.</summary>
    internal static byte[] Commit(OutputFolder folder, ReliabilityResult result, Provenance provenance, bool withReport)
    {
        if (withReport)
        {
            IReadOnlyList<Figure> figures = FiguresOf(result);
            Report.AddFigures(folder, figures, Work.Serial);
            Report.AddPage(folder, ReliabilityPage.Of(result, figures, provenance, linksFigures: true));
        }

        return ReliabilityStore.Commit(folder, result, provenance);
    }
}
