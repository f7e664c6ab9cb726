namespace MarkovGrove.Cli;

/// <summary>What the commands print for people.</summary>
internal static class Summaries
{
    /// <summary>Says what was read: on standard output, or beside --json on standard error.</summary>
    public static void Read(Screen screen, bool json, string file, Study study, Design? design)
    {
        string[] details = [.. study.Notes, .. design is null ? [] : StudyText.Variables(design, mostLevels: 8)];
        foreach (
            string line in details
                .Select(detail => $"  {detail}")
                .Prepend($"Read {StudyText.Size(study.Curves)}, from {InputFile.DisplayName(file)}")
        )
        {
            if (json)
                screen.Note(line);
            else
                screen.Line(line);
        }
    }

    public static void Files(Screen screen, string folder, bool withReport) =>
        screen.Line($"Results are in {folder}{(withReport ? $"; open {Path.Combine(folder, Report.FileName)}" : "")}");

    public static void Findings(Screen screen, AnovaResult result)
    {
        foreach (Finding finding in Finding.Of(result))
        {
            screen.Line();
            screen.Line(finding.Headline, finding.Matters ? Tone.Found : Tone.Heading);
            foreach (string line in finding.Details.Prepend(finding.Evidence).Where(line => line.Length > 0))
                screen.Line($"  {line}");
            foreach (string caution in finding.Cautions)
                screen.Line($"  {caution}", Tone.Caution);
        }

        screen.Line();
        if (result.Stretches.Count > 0)
            screen.Line(StretchText.Legend);
        if (result.Terms.Count == 0)
            screen.Line("The formula has no terms; the mean curve is in means.csv.");
        screen.Line(
            $"Log marginal likelihood {Words.Number(Math.Round(result.LogMarginalLikelihood, 2), 15)}{(result.Converged ? "" : " (not converged)")}."
        );
    }

    public static void Findings(Screen screen, ScanRecord scan, Provenance provenance)
    {
        screen.Line(ScanPage.Headline(scan), scan.Hits > 0 ? Tone.Found : Tone.Heading);
        ScanRow[] top = [.. scan.Ranked.Take(10)];
        if (top.Length == 0)
            return;
        string[][] rows = [ScanPage.Header, .. top.Select(row => ScanPage.Cells(scan, row))];
        foreach (string[] row in rows)
            screen.Line(
                $"  {string.Join("  ", row.Select((cell, c) => cell.PadRight(rows.Max(other => other[c].Length))))}".TrimEnd()
            );
        screen.Line();
        screen.Line($"To see the first in full: {Shell.Line(ScanPage.FitCommand(scan, provenance, top[0]))}");
    }

    public static void Findings(Screen screen, DenoiseResult result)
    {
        screen.Line();
        foreach (string line in StudyText.Denoised(result, 10))
            screen.Line(line);
        screen.Line();
    }
}
