namespace MarkovGrove.IO;

/// <summary>
/// Notices a text that was cut inside its last cell. Many programs write no last line end, so that alone is no sign.
/// </summary>
internal static class CutEnding
{
    private const int FewestPeers = 3;
    private const int MostPeers = 30;

    // A number that has lost a whole digit is about a tenth of what it was.
    private const double SmallShare = 1.0 / 3;

    /// <summary>A warning if the last cell has no line end after it, and looks like a part of its peers.</summary>
    /// <param name="tail">The end of the text.</param>
    /// <param name="separator">What separates its cells.</param>
    public static IEnumerable<string> Warnings(string tail, char separator)
    {
        if (tail.Length == 0 || char.IsWhiteSpace(tail[^1]))
        {
            return [];
        }

        string[] lines = tail.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        string[] lastRow = lines[^1].Split(separator, StringSplitOptions.TrimEntries);
        string last = lastRow[^1];
        if (last.Length == 0 || Cells.IsComment(lines[^1]))
        {
            return [];
        }

        // The first line is a header or a fragment. Where few others are in sight, the row's own cells must serve.
        string[] above = [.. lines[..^1].Skip(1).Select(line => line.TrimEnd().Split(separator)[^1].Trim())];
        string[] peers = [.. (above.Length >= FewestPeers ? above : lastRow[..^1]).TakeLast(MostPeers)];
        bool looksCut = NumberReader.Guess(last) is null ? IsCutLabel(last, peers) : IsCutNumber(last, peers);
        return looksCut
            ? [$"The file stops at {Words.Quote(last)}, unlike the values before it; it may have been cut short."]
            : [];
    }

    private static bool IsCutLabel(string last, string[] peers)
    {
        IEnumerable<string> longer = peers.Where(peer => peer.StartsWith(last, StringComparison.Ordinal));
        return !peers.Contains(last) && longer.CountBy(peer => peer).Any(label => label.Value > 1);
    }

    private static bool IsCutNumber(string last, string[] peers)
    {
        string[] numbers = [.. peers.Where(peer => NumberReader.Guess(peer) is not null)];
        if (numbers.Length < FewestPeers)
        {
            return false;
        }

        // Only a program that writes a fixed number of decimals keeps a zero at the end.
        int decimals = Decimals(last);
        int fewest = numbers.Min(Decimals);
        bool isFixed = numbers.Max(Decimals) == fewest && fewest > 1 && numbers.Any(number => number.EndsWith('0'));
        bool lacksDecimals = isFixed ? decimals < fewest : (2 * decimals) + 1 < fewest;
        bool lacksExponent = !HasExponent(last) && numbers.All(HasExponent);
        bool lacksDigits = last.Length < numbers.Min(number => number.Length) && IsFarSmaller(last, numbers);
        return lacksDecimals || lacksExponent || lacksDigits;
    }

    private static bool IsFarSmaller(string last, string[] numbers)
    {
        static double Size(string number) => Math.Abs(NumberReader.Guess(number) ?? 0);
        return Size(last) < SmallShare * numbers.Min(Size);
    }

    private static bool HasExponent(string number) => number.AsSpan().ContainsAny('e', 'E');

    private static int Decimals(string number)
    {
        int mark = number.AsSpan().LastIndexOfAny('.', ',');
        return mark < 0 ? 0 : number.Skip(mark + 1).TakeWhile(char.IsAsciiDigit).Count();
    }
}
