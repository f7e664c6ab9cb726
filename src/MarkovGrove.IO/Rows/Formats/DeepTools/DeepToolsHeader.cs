using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>What the first line of a deepTools matrix says about the lines below it.</summary>
/// <param name="Groups">The groups of regions, in the order of their lines.</param>
/// <param name="GroupEnds">For each group, the number of regions in it and before it.</param>
/// <param name="Samples">The samples, whose bins follow each other on a region's line.</param>
/// <param name="Axis">The bins of every sample.</param>
internal sealed record DeepToolsHeader(string[] Groups, int[] GroupEnds, string[] Samples, DeepToolsAxis Axis)
{
    public const int LongestLine = 1_000_000;

    // Reference-point matrices give these as 0, and the oldest files leave some out.
    private static readonly string[] RegionParts = ["unscaled 5 prime", "body", "unscaled 3 prime"];

    public int Regions => GroupEnds[^1];

    public static DeepToolsHeader Parse(string line)
    {
        if (line.Length > LongestLine)
        {
            throw OverLimit(LongestLine, "character", " in its @ line");
        }

        try
        {
            using JsonDocument json = JsonDocument.Parse(line.AsMemory(line.IndexOf('@') + 1));
            DeepToolsHeader header = From(json.RootElement);
            header.RequireWithinLimits();
            return header;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw Damaged(line: 1, "the JSON is broken, or holds a value of the wrong kind");
        }
    }

    public static InputException Damaged(long line, string cause) =>
        new InputException($"At line {line} of this deepTools matrix, {cause}. Run computeMatrix again.");

    private static InputException OverLimit(long limit, string noun, string where = "") =>
        new InputException(
            $"This deepTools matrix has more than the limit of {Words.Count(limit, noun)}{where}. "
                + "Take some of its samples or groups with computeMatrixOperations subset, or use wider bins."
        );

    private static DeepToolsHeader From(JsonElement json)
    {
        string[] groups = Names(json, "group_labels");
        string[] samples = Names(json, "sample_labels");
        int[] groupEnds = Ends(json, "group_boundaries", groups.Length);
        int[] sampleEnds = Ends(json, "sample_boundaries", samples.Length);

        long upstream = SharedLength(json, "upstream");
        long region = RegionParts.Where(key => json.TryGetProperty(key, out _)).Sum(key => SharedLength(json, key));
        long bases = upstream + region + SharedLength(json, "downstream");
        long binSize = SharedLength(json, "bin size");
        int bins = sampleEnds[0];
        bool samplesAreAlike = sampleEnds.Index().All(end => end.Item == (end.Index + 1L) * bins);
        if (bases == 0 || bins * binSize != bases || !samplesAreAlike)
        {
            throw Damaged(line: 1, $"'sample_boundaries' does not fit {bases} bases in bins of {binSize}");
        }

        var axis = new DeepToolsAxis(upstream, binSize, bins);
        return new DeepToolsHeader(groups, groupEnds, samples, axis);
    }

    /// <summary>A key's list. Files from before deepTools 3 give one value for all samples.</summary>
    private static JsonElement[] Entries(JsonElement json, string key)
    {
        if (!json.TryGetProperty(key, out JsonElement value))
        {
            throw Damaged(line: 1, $"'{key}' is missing");
        }

        JsonElement[] entries = value.ValueKind == JsonValueKind.Array ? [.. value.EnumerateArray()] : [value];
        return entries.Length > 0 ? entries : throw Damaged(line: 1, $"'{key}' is empty");
    }

    /// <summary>Labels come from files' names and so may repeat. Repeats are numbered, lest they be pooled.</summary>
    private static string[] Names(JsonElement json, string key)
    {
        string[] names = [.. Entries(json, key).Select(entry => entry.GetString()?.Trim() ?? "")];
        bool areDistinct = names.Distinct().Count() == names.Length;
        return areDistinct ? names : [.. names.Select((name, index) => $"{name}_{index + 1}")];
    }

    private static int[] WholeNumbers(JsonElement json, string key)
    {
        int Whole(JsonElement entry) =>
            entry.TryGetDouble(out double number) && double.IsInteger(number) && number is >= 0 and <= int.MaxValue
                ? (int)number
                : throw Damaged(line: 1, $"'{key}' holds {Words.Quote(entry.GetRawText())}, which is not a count");
        return Array.ConvertAll(Entries(json, key), Whole);
    }

    private static int[] Ends(JsonElement json, string key, int labels)
    {
        int[] boundaries = WholeNumbers(json, key);
        if (boundaries.Length != labels + 1 || boundaries[0] != 0 || !boundaries.SequenceEqual(boundaries.Order()))
        {
            throw Damaged(line: 1, $"'{key}' does not rise from 0 in a step for each label");
        }

        return boundaries[1..];
    }

    private static long SharedLength(JsonElement json, string key)
    {
        int[] lengths = WholeNumbers(json, key);
        if (lengths.Any(length => length != lengths[0]))
        {
            throw new InputException(
                $"The samples of this deepTools matrix differ in '{key}', so their bins do not line up. "
                    + "Take those that agree with computeMatrixOperations subset."
            );
        }

        return lengths[0];
    }

    private void RequireWithinLimits()
    {
        long curves = (long)Regions * Samples.Length;
        if (curves > Limits.Curves)
        {
            throw OverLimit(Limits.Curves, "curve");
        }

        if ((long)Axis.Bins * Samples.Length > Limits.Columns)
        {
            throw OverLimit(Limits.Columns, "bin", " on a line");
        }

        if (curves * Axis.Bins > Limits.Values)
        {
            throw OverLimit(Limits.Values, "value");
        }
    }
}

/// <summary>Bins of one size, which begin upstream of the reference point or of the scaled region's start.</summary>
internal sealed record DeepToolsAxis(long Upstream, long BinSize, int Bins)
{
    /// <summary>A bin's centre, in bases from that point.</summary>
    public double Centre(int bin) => ((bin + 0.5) * BinSize) - Upstream;
}
