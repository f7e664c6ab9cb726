namespace MarkovGrove.Cli;

/// <summary>What the commands print for people.</summary>
internal static class Summaries
{
    private const int MostLevels = 8;
    private const int MostHits = 10;
    private const int MostDenoised = 10;

    /// <summary>The lines that say what was read.</summary>
    public static IEnumerable<string> WhatWasRead(string file, Study study, Design? design)
    {
        yield return $"Read {StudyText.Size(study.Curves)}, from {InputFile.DisplayName(file)}";
        IEnumerable<string> variables = design is null ? [] : StudyText.Variables(design, MostLevels);
        foreach (string detail in study.Notes.Concat(variables))
        {
            yield return $"  {detail}";
        }
    }

    public static void PrintFiles(Screen screen, string folder, bool withReport)
    {
        string page = withReport ? $"; open {Path.Combine(folder, Report.FileName)}" : "";
        screen.Line($"Results are in {folder}{page}");
    }

    public static void PrintFindings(Screen screen, SignalsResult result)
    {
        foreach (Finding finding in Finding.Of(result))
        {
            screen.Line();
            PrintFinding(screen, finding);
        }

        screen.Line();
        if (result.Stretches.Count > 0)
        {
            screen.Line(StretchText.Legend);
        }

        if (result.Terms.Count == 0)
        {
            string against = Spelling.Name(nameof(AnovaOptions.Against));
            screen.Line(
                $"The formula has no terms; the mean curve is in {screen.Table("means")}, and {against} tests it."
            );
        }

        if (result is { Signals.AreNamed: false, Fits: [var only] })
        {
            string doubt = only.Converged ? "" : " (not converged)";
            screen.Line($"Log marginal likelihood {Numbers.LogLikelihood(only.LogMarginalLikelihood)}{doubt}.");
        }
    }

    public static void PrintFindings(Screen screen, ScanRecord scan, Provenance provenance)
    {
        screen.Line(ScanText.Headline(scan), scan.Hits > 0 ? Tone.Found : Tone.Heading);
        ScanHits hits = ScanHits.Of(scan, MostHits);
        if (hits.Rows.Length == 0)
        {
            return;
        }

        PrintTable(screen, [hits.Header, .. hits.Rows.Select(hits.Cells)]);
        screen.Line();
        foreach (string note in hits.Notes())
        {
            screen.Line(note);
        }

        if (scan.Survey.IsOnGenome && scan.Hits > 0 && screen.Reply is null)
        {
            screen.Line($"For a genome browser, open {StretchTrack.FileName} and effects*.bedGraph.");
        }

        string[] arguments = [.. HitCommand.Arguments(scan, provenance, hits.Rows[0])];
        string hit = screen.Reply is null ? provenance.Line(arguments) : Spelled.Line(arguments);
        screen.Line($"To see the first in full: {hit}");
    }

    public static void PrintFindings(Screen screen, DenoiseResult result)
    {
        screen.Line();
        foreach (string sentence in DenoiseText.Sentences(result, MostDenoised))
        {
            screen.Line(sentence);
        }

        screen.Line();
    }

    public static void PrintFinding(Screen screen, Finding finding)
    {
        screen.Line(finding.Headline, finding.Matters ? Tone.Found : Tone.Heading);
        string[] lines = [finding.Evidence, .. finding.Details];
        foreach (string line in lines.Where(line => line.Length > 0))
        {
            screen.Line($"  {line}");
        }

        foreach (string caution in finding.Cautions)
        {
            screen.Line($"  {caution}", Tone.Caution);
        }
    }

    private static void PrintTable(Screen screen, string[][] rows)
    {
        int WidthOf(int column) => rows.Max(row => row[column].Length);

        foreach (string[] row in rows)
        {
            IEnumerable<string> cells = row.Select((cell, column) => cell.PadRight(WidthOf(column)));
            screen.Line($"  {string.Join("  ", cells)}".TrimEnd());
        }
    }
}
