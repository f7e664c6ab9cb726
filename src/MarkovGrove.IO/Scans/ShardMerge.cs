namespace MarkovGrove.IO;

/// <summary>Joins the shards of one scan, and refuses any set but the whole one.</summary>
internal static class ShardMerge
{
    public static ScanRecord Of(IReadOnlyList<string> folders, Work work)
    {
        RequireFinished(folders);
        StoredShard[] shards = [.. folders.Select(folder => Read(folder, work))];
        ScanSetup first = shards[0].Setup;
        RequireOneScan(shards);
        RequireEachOnce(shards, first.Identity.Shards);

        ScanSetup whole = first with { Identity = first.Identity with { Shard = 1, Shards = 1 } };
        ScanRecord merged = ScanRecord.Of(whole, StoredRegions.Of(shards.SelectMany(shard => shard.Lines), work));
        merged.RequireSuccess();
        return merged;
    }

    /// <summary>Checks a shard, and keeps only where its regions are.</summary>
    private static StoredShard Read(string folder, Work work)
    {
        ScanRecord shard = ScanStore.Read(StoredFolder.Open(folder), work.Inner);
        return new StoredShard(folder, shard.Setup, shard.Regions.Lines);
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
            if (first.Setup.Identity.Difference(shard.Setup.Identity) is { } how)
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
        ILookup<int, string> foldersOf = shards.ToLookup(shard => shard.Setup.Identity.Shard, shard => shard.Folder);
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

    private sealed record StoredShard(string Folder, ScanSetup Setup, IReadOnlyList<RegionLine> Lines);
}
