namespace MarkovGrove.IO;

/// <summary>Labels that are written once over a group of columns.</summary>
internal static class SpannedLabels
{
    /// <summary>
    /// The row with its empty cells filled from the left. A row that repeats a label in the next cell does not write
    /// its labels once, so an empty cell there is a missing label.
    /// </summary>
    public static string[] Fill(string[] labels)
    {
        bool repeats = labels.Zip(labels.Skip(1)).Any(pair => pair.First.Length > 0 && pair.First == pair.Second);
        if (repeats)
        {
            return labels;
        }

        string[] filled = [.. labels];
        for (int i = 1; i < filled.Length; i++)
        {
            filled[i] = filled[i].Length > 0 ? filled[i] : filled[i - 1];
        }

        return filled;
    }

    /// <summary>Whether at least half the cells are empty, which a few missing labels do not explain.</summary>
    public static bool AreSparse(string[] labels) => 2 * labels.Count(label => label.Length == 0) >= labels.Length;
}
