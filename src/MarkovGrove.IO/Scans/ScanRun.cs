namespace MarkovGrove.IO;

/// <summary>Takes a shard's regions through the analysis, resuming from its folder's journal.</summary>
/// <param name="Identity">Which scan, and which part.</param>
/// <param name="Question">What is asked of each region.</param>
/// <param name="Signals">The label of the signals that are tested together, if any are.</param>
/// <param name="Restart">Whether to discard what the folder holds.</param>
internal sealed record ScanRun(ScanIdentity Identity, ScanQuestion Question, string? Signals, bool Restart)
{
    /// <summary>
    /// Scans what is left to do, and hands the whole to <paramref name="save"/>. The journal goes only when that has
    /// succeeded.
    /// </summary>
    public void Run(
        IScanInput input,
        OutputFolder folder,
        Action<ScanRecord> save,
        Action<string> note,
        Work work,
        CancellationToken cancellation
    )
    {
        using ScanJournal journal = ScanJournal.Open(folder, Identity, Restart);
        if (journal.Done.FirstOrDefault(input.HasChanged) is { } changed)
        {
            throw InputFile.Named(folder.Location, ScanJournal.CannotResume(begunWith: $"another {changed.File}"));
        }

        string[] left = [.. input.Names.Except(journal.Done.Select(region => region.Result.Name))];
        int total = left.Length + journal.Done.Count;
        if (journal.Done.Count > 0)
        {
            note($"Resuming: {journal.Done.Count} of {Words.Count(total, "region")} were already done.");
        }

        (string formula, string? subject, AnovaOptions options) = Question;
        foreach (RegionResult result in RegionScan.Run(input.Deferred(left), formula, options, subject, cancellation))
        {
            journal.Add(input.Recorded(result));
            work.Report("Scanning", journal.Done.Count / (double)total);
        }

        var scan = new ScanRecord(
            Identity,
            formula,
            subject,
            options,
            RegionRecord.Sorted(journal.Done),
            input.Warnings
        )
        {
            Signals = Signals,
        };
        if (!journal.Done.Any(region => region.Succeeded))
        {
            // There is nothing to resume, so a refusal leaves nothing behind.
            journal.Finish();
        }

        scan.RequireSuccess();
        save(scan);
        journal.Finish();
    }
}
