namespace MarkovGrove.IO;

/// <summary>Joins the shards of one scan, and refuses any set but the whole one.</summary>
internal static class ShardMerge
{
    public static ScanRecord Of(IReadOnlyList<string> folders)
    {
        RequireFinished(folders);
        StoredShard[] shards = [.. folders.Select(folder => new StoredShard(folder, ScanStore.Read(folder)))];
        ScanRecord first = shards[0].Scan;
        RequireOneScan(shards);
        RequireEachOnce(shards, first.Identity.Shards);

        ScanIdentity whole = first.Identity with { Shard = 1, Shards = 1 };
        IReadOnlyList<RegionRecord> regions = RegionRecord.Sorted(shards.SelectMany(shard => shard.Scan.Regions));
        var merged = new ScanRecord(whole, first.Formula, first.Subject, first.Options, regions, first.InputWarnings)
        {
            Signals = first.Signals,
        };
        merged.RequireSuccess();
        return merged;
    }

    private static void RequireFinished(IReadOnlyList<string> folders)
    {
        if (folders.FirstOrDefault(folder => File.Exists(Path.Combine(folder, ScanJournal.FileName))) is { } running)
        {
            throw InputFile.Named(running, "This shard is not finished. Run its scan again, which resumes it.");
        }
    }

    private static void RequireOneScan(StoredShard[] shards)
    {
        StoredShard first = shards[0];
        foreach (StoredShard shard in shards)
        {
            if (first.Scan.Identity.Difference(shard.Scan.Identity) is { } how)
            {
                throw InputFile.Named(
                    shard.Folder,
                    $"This shard does not match {first.Folder}: it was made with {how}. Scan it again like the rest."
                );
            }
        }
    }

    private static void RequireEachOnce(StoredShard[] shards, int count)
    {
        ILookup<int, string> foldersOf = shards.ToLookup(shard => shard.Scan.Identity.Shard, shard => shard.Folder);
        if (foldersOf.FirstOrDefault(folders => folders.Count() > 1) is { } repeated)
        {
            throw new InputException(
                $"Shard {repeated.Key}/{count} is given more than once, by {Words.List(repeated)}. Give each once."
            );
        }

        int[] missing = [.. Enumerable.Range(1, count).Where(index => !foldersOf.Contains(index))];
        if (missing.Length > 0)
        {
            string names = Words.List(missing.Select(index => $"{index}/{count}"));
            throw new InputException($"These shards are missing: {names}. Scan them, and give their folders too.");
        }
    }

    private sealed record StoredShard(string Folder, ScanRecord Scan);
}
