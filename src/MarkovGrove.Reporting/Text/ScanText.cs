using MarkovGrove.IO;

namespace MarkovGrove.Reporting;

/// <summary>A scan's outcome in words, for the terminal and the page alike.</summary>
internal static class ScanText
{
    /// <summary>What an extrapolated p-value is, to follow "is" or "are".</summary>
    public static string Extrapolated =>
        "extrapolated from a curve fitted to the resamples' tail, since none reached the data; "
        + $"the least is {Words.Number(FittedTail.Floor)}";

    public static string Headline(ScanRecord scan)
    {
        string regions = Words.Count(scan.Regions.Count, "region");
        if (!scan.IsWhole)
        {
            return $"Shard {scan.Identity.Shard}/{scan.Identity.Shards}: {regions}; "
                + $"q-values follow from {Spelling.Command("merge")}";
        }

        return scan.HasQValues
            ? $"{scan.Hits} of {regions} with q ≤ {Words.Number(ScanRecord.HitRate)}"
            : $"{regions}, with no p-values";
    }

    public static string Tally(ScanRecord scan)
    {
        string tests = Words.Count(scan.Survey.Tested, "test");
        return $"{tests} made, {scan.Survey.Skipped} skipped, {Words.Count(scan.Failed, "region")} failed";
    }

    /// <summary>Which tests were one-sided, and in which direction; null if none was.</summary>
    public static string? OneSided(ScanRecord scan)
    {
        if (scan.Options.Alternative == Alternative.TwoSided || scan.Options.ChosenPermutations == 0)
        {
            return null;
        }

        string direction = Sides.Direction(scan.Options.Alternative);
        return scan.Survey.HasCandidates
            ? $"The tests were one-sided, for a candidate's slope {direction}."
            : $"The tests of terms with one contrast were one-sided, for that contrast {direction}; "
                + "any others were two-sided.";
    }

    /// <summary>What a file for a genome browser shows.</summary>
    public static string Content(BrowserTrack track, ScanRecord scan) =>
        track switch
        {
            { File: StretchTrack.FileName } => "The stretches of the hits",
            { Term: null } => "No hit has an effect to show",
            _ when scan.Survey.HasCandidates => "The effect of one unit of each hit's best candidate",
            _ => $"The effect {track.Contrast} of {track.Term}, where that is a hit",
        };
}
