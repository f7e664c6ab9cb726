namespace MarkovGrove.IO;

internal enum NamePartKind
{
    Fixed,
    AnyText,
    Label,
}

/// <summary>A piece of a <see cref="FilePattern"/>, with its fixed text or the name of its label.</summary>
internal sealed record NamePart(string Text, NamePartKind Kind)
{
    public bool IsLabel => Kind == NamePartKind.Label;
}

/// <summary>Finds the ways in which one name fits the parts of a pattern.</summary>
internal sealed class NameSplitter
{
    // A second way is enough to show that a name is ambiguous.
    private const int MostWays = 2;

    private readonly NamePart[] parts;
    private readonly string name;

    // Without it, a pattern of many stars would take exponential time.
    private readonly Dictionary<(int Part, int Start), List<string[]>> known = [];

    private NameSplitter(NamePart[] parts, string name)
    {
        this.parts = parts;
        this.name = name;
    }

    /// <summary>The labels' entries, for up to two ways that differ in them.</summary>
    public static List<string[]> Split(NamePart[] parts, string name) =>
        new NameSplitter(parts, name).WaysFrom(part: 0, start: 0);

    private List<string[]> WaysFrom(int part, int start)
    {
        if (part == parts.Length)
        {
            return start == name.Length
                ?
                [
                    [],
                ]
                : [];
        }

        if (known.TryGetValue((part, start), out List<string[]>? found))
        {
            return found;
        }

        var ways = new List<string[]>();
        foreach (int end in Ends(part, start))
        {
            foreach (string[] rest in WaysFrom(part + 1, end))
            {
                string[] way = parts[part].IsLabel ? [name[start..end], .. rest] : rest;
                if (ways.Count < MostWays && !ways.Exists(other => other.SequenceEqual(way)))
                {
                    ways.Add(way);
                }
            }
        }

        known[(part, start)] = ways;
        return ways;
    }

    /// <summary>The places at which a part may end.</summary>
    private IEnumerable<int> Ends(int part, int start)
    {
        string text = parts[part].Text;
        IEnumerable<int> later = Enumerable.Range(start + 1, name.Length - start);
        return parts[part].Kind switch
        {
            NamePartKind.AnyText => later.Prepend(start),
            NamePartKind.Label when IsOpen(part - 1) || IsOpen(part + 1) => later.Where(end =>
                IsWord(part, start, end)
            ),
            NamePartKind.Label => later,
            _ => name.AsSpan(start).StartsWith(text, StringComparison.OrdinalIgnoreCase) ? [start + text.Length] : [],
        };
    }

    private bool IsOpen(int part) => part >= 0 && part < parts.Length && parts[part].Kind != NamePartKind.Fixed;

    /// <summary>
    /// With no fixed text to bound it, a label is a whole run of letters or a whole number: fast in fast2. The A1 of
    /// A1_left has as good a claim as its A, so that such a name is found ambiguous.
    /// </summary>
    private bool IsWord(int part, int start, int end)
    {
        bool isWhole = (!IsOpen(part - 1) || IsBreak(start)) && (!IsOpen(part + 1) || IsBreak(end));
        if (!isWhole || !Enumerable.Range(start, end - start).All(at => char.IsLetter(name[at]) || IsInNumber(at)))
        {
            return false;
        }

        bool endsAtSeparator = end < name.Length && name[end] is '_' or '-' or ' ';
        return endsAtSeparator || !Enumerable.Range(start + 1, end - start - 1).Any(IsBreak);
    }

    private bool IsBreak(int at)
    {
        if (at == 0 || at == name.Length)
        {
            return true;
        }

        bool isInLetters = char.IsLetter(name[at - 1]) && char.IsLetter(name[at]);
        return !isInLetters && !(IsInNumber(at - 1) && IsInNumber(at));
    }

    private bool IsInNumber(int at) => IsDigit(at) || (name[at] is '.' or ',' && IsDigit(at - 1) && IsDigit(at + 1));

    private bool IsDigit(int at) => at >= 0 && at < name.Length && char.IsDigit(name[at]);
}
