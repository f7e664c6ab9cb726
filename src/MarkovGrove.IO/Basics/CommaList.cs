namespace MarkovGrove.IO;

/// <summary>A list of names parted by commas, in which a name may itself hold commas.</summary>
internal static class CommaList
{
    /// <summary>The items. At each place the longest known name is taken, and failing any, the next piece.</summary>
    /// <param name="text">The list.</param>
    /// <param name="known">The names that exist.</param>
    /// <param name="isKnown">Whether a text stands for one of them.</param>
    public static List<string> Split(string text, IEnumerable<string> known, Func<string, bool> isKnown)
    {
        int mostPieces = 1 + known.Select(name => name.AsSpan().Count(',')).DefaultIfEmpty().Max();
        string[] pieces = text.Split(',');
        var items = new List<string>();
        int next = 0;
        while (next < pieces.Length)
        {
            int count = Math.Min(mostPieces, pieces.Length - next);
            while (count > 1 && !isKnown(string.Join(',', pieces, next, count)))
            {
                count--;
            }

            items.Add(string.Join(',', pieces, next, count));
            next += count;
        }

        return items;
    }
}
