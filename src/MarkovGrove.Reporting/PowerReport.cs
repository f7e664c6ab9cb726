using MarkovGrove.IO;

namespace MarkovGrove.Reporting;

/// <summary>The page, the figure and the folder of a power analysis.</summary>
public static class PowerReport
{
    /// <summary>The power curve of each term.</summary>
    public static Figure Curve(PowerResult result) => PowerChart.Of(result);

    /// <inheritdoc cref="Report.ToHtml(AnovaResult)"/>
    public static string ToHtml(PowerResult result) =>
        PowerPage.Of(result, Curve(result), Provenance.None, linksFigures: false).ToString();

    /// <inheritdoc cref="Report.Save(AnovaResult, string)"/>
    public static void Save(PowerResult result, string folder)
    {
        using OutputFolder output = OutputFolder.Open(folder, expected: [], inputFiles: []);
        Commit(output, result, Provenance.None, withReport: true);
    }

    /// <summary>Writes a result's files, puts them in place, and returns the text of its summary.json.</summary>
    internal static byte[] Commit(OutputFolder folder, PowerResult result, Provenance provenance, bool withReport)
    {
        if (withReport)
        {
            Figure figure = Curve(result);
            Report.AddFigures(folder, [figure], Work.Serial);
            Report.AddPage(folder, PowerPage.Of(result, figure, provenance, linksFigures: true));
        }

        return PowerStore.Commit(folder, result, provenance);
    }
}
