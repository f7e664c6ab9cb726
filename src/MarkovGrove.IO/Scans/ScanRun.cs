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
        using ScanJournal journal = ScanJournal.Open(folder, Identity, Restart, work);
        RequireUnchanged(input, journal, folder, work);

        string[] left = [.. input.Names.Except(journal.Done.Select(region => region.Name))];
        int total = left.Length + journal.Done.Count;
        if (journal.Done.Count > 0)
        {
            note($"Resuming: {journal.Done.Count} of {Words.Count(total, "region")} were already done.");
        }

        (string formula, string? subject, AnovaOptions options) = Question;
        IEnumerable<ScanRegion> regions = WithRoomForTracks(input.Deferred(left), folder);
        foreach (RegionResult result in RegionScan.Run(regions, formula, options, subject, cancellation))
        {
            journal.Add(input.Recorded(result));
            work.Report("Scanning", journal.Done.Count / (double)total);
        }

        Finish(journal, new ScanSetup(Identity, Question, Signals, input.Warnings), save, work);
    }

    private static void RequireUnchanged(IScanInput input, ScanJournal journal, OutputFolder folder, Work work)
    {
        foreach (RegionRecord region in journal.Read())
        {
            work.ThrowIfCancelled();
            if (input.HasChanged(region))
            {
                throw InputFile.Named(folder.Location, ScanJournal.CannotResume(begunWith: $"another {region.File}"));
            }
        }
    }

    /// <summary>The first region shows whether there will be tracks. A file in their way is refused at once.</summary>
    private IEnumerable<ScanRegion> WithRoomForTracks(IEnumerable<ScanRegion> regions, OutputFolder folder)
    {
        foreach ((int place, ScanRegion region) in regions.Index())
        {
            if (place == 0 && region.Range is not null && Identity.Shards == 1)
            {
                folder.RequireFree(BrowserTracks.Files);
            }

            yield return region;
        }
    }

    private static void Finish(ScanJournal journal, ScanSetup setup, Action<ScanRecord> save, Work work)
    {
        try
        {
            ScanRecord scan = ScanRecord.Of(setup, StoredRegions.Of(journal.Done, work));
            scan.RequireSuccess();
            save(scan);
        }
        catch (InputException) when (!journal.HasSuccess)
        {
            // There is nothing to resume, so a refusal leaves nothing behind.
            journal.Finish();
            throw;
        }

        journal.Finish();
    }
}
