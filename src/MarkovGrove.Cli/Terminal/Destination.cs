namespace MarkovGrove.Cli;

/// <summary>Where the results of a run go: to a folder, and in short to the screen.</summary>
/// <param name="Screen">The screen.</param>
/// <param name="Folder">The folder's path.</param>
/// <param name="WithReport">Whether the folder gets the page and the figures.</param>
/// <param name="AsJson">Whether standard output gets summary.json and nothing else.</param>
internal sealed record Destination(Screen Screen, string Folder, bool WithReport, bool AsJson)
{
    private const int MostSignalsNamed = 8;

    private bool IsThrownAway => Folder == Screen.Reply?.OwnFolder;

    /// <summary>Opens the folder. Commands do so before they work, so that a bad folder is refused at once.</summary>
    /// <param name="tables">The files that the command writes, apart from the report.</param>
    /// <param name="inputs">The files that it reads, which must not be overwritten; null for one not given.</param>
    public OutputFolder Open(string[] tables, IEnumerable<string?> inputs)
    {
        OutputFolder folder = OutputFolder.Open(Folder, WithReport ? [.. tables, Report.FileName] : tables, inputs);
        if (Screen.Reply is { } reply)
        {
            reply.Folder = Folder;
            folder.TableWritten = reply.AddTable;
        }

        return folder;
    }

    /// <summary>Says what was read: on standard output, or beside JSON on standard error.</summary>
    public void PrintInput(string file, Study study, Design? design, SignalSet? signals = null)
    {
        string[] ofSignals = signals is null ? [] : [$"  {Describe(signals)}"];
        foreach (string line in Summaries.WhatWasRead(file, study, design).Concat(ofSignals))
        {
            if (AsJson || Screen.Reply is not null)
            {
                Screen.Note(line);
            }
            else
            {
                Printing(() => Screen.Line(line));
            }
        }
    }

    /// <summary>Ends a run: with the summary as JSON, or with the findings and the place of the files.</summary>
    public void PrintOutcome(byte[] summary, IEnumerable<string> warnings, Action<Screen> printFindings)
    {
        Screen.Reply?.Summary = summary;
        if (AsJson)
        {
            Printing(() => Screen.Json(summary));
            Screen.Warn(warnings);
        }
        else
        {
            Printing(() => printFindings(Screen));
            Screen.Warn(warnings);
            if (!IsThrownAway)
            {
                Printing(() => Summaries.PrintFiles(Screen, Folder, WithReport));
            }
        }
    }

    private static string Describe(SignalSet signals) =>
        $"{signals.Label}: {Words.Count(signals.Curves[0].Count, "observation")} of "
        + $"{Words.Count(signals.Names.Count, "signal")} ({Words.List(signals.Names, MostSignalsNamed)})";

    private static void Printing(Action print) => Disk.Writing("standard output", "send it elsewhere", print);
}
