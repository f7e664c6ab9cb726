using System.Globalization;
using System.Runtime.CompilerServices;

namespace MarkovGrove.IO;

/// <summary>Reads the numbers of one file, with either decimal mark, and notices when the marks leave a doubt.</summary>
internal sealed class NumberReader(DecimalMark? given, char? separator)
{
    private static readonly double[] PowersOfTen =
    [
        1,
        1e1,
        1e2,
        1e3,
        1e4,
        1e5,
        1e6,
        1e7,
        1e8,
        1e9,
        1e10,
        1e11,
        1e12,
        1e13,
        1e14,
        1e15,
    ];

    // For each mark, the first number that used it, and whether any could not have been a thousands mark.
    private string? withPoint,
        withComma;
    private bool surePoint,
        sureComma,
        sawWhole;

    /// <summary>A cell's number, with no regard to the rest of its file.</summary>
    public static double? Guess(ReadOnlySpan<char> text) =>
        new NumberReader(null, null).TryRead(text, out double value) ? value : null;

    /// <summary>Reads a finite number from trimmed text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryRead(ReadOnlySpan<char> text, out double value)
    {
        // Up to 15 digits and a power of ten are both exact, so their quotient is correctly rounded.
        int first = text is ['-', ..] ? 1 : 0,
            mark = -1,
            at = first;
        long digits = 0;
        for (; at < text.Length; at++)
        {
            uint digit = (uint)(text[at] - '0');
            if (digit <= 9)
                digits = (10 * digits) + digit;
            else if (mark < 0 && text[at] is '.' or ',')
                mark = at;
            else
                break;
        }

        int count = at - first - (mark < 0 ? 0 : 1);
        if (
            at < text.Length
            || count is 0 or > 15
            || (mark >= 0 && given is not null && given != (text[mark] == '.' ? DecimalMark.Point : DecimalMark.Comma))
        )
            return TryReadUnusual(text, out value);
        if (mark < 0)
            sawWhole = true;
        else if (!(text[mark] == '.' ? surePoint : sureComma))
            Note(text, text[mark], sure: at - mark != 4 || mark - first is 0 or > 3 || text[first] == '0');
        value = (first == 1 ? -1 : 1) * (digits / PowersOfTen[mark < 0 ? 0 : at - mark - 1]);
        return true;
    }

    /// <summary>Why some of the numbers so far may have been read a thousand times too small; null if none can have been.</summary>
    public string? Doubt()
    {
        const string Remedy = "Add --decimal point or --decimal comma to say which mark is the decimal one.";
        if (given is not null)
            return null;
        if (withPoint is not null && withComma is not null)
            return $"The numbers mix points and commas, as in {Words.Quote(withPoint)} and {Words.Quote(withComma)}. {Remedy}";
        string? doubtful =
            !sureComma && withComma is not null && separator != ';' ? withComma
            : !surePoint && sawWhole && separator == ';' ? withPoint
            : null;
        return doubtful is null
            ? null
            : $"In numbers such as {Words.Quote(doubtful)}, the mark could be a decimal or a thousands mark. {Remedy}";
    }

    private static bool IsGrouped(string whole, char mark)
    {
        string[] groups = whole.TrimStart('-', '+').Split(mark);
        return groups.Length == 1
            || (
                groups[0].Length is >= 1 and <= 3
                && groups[0][0] != '0'
                && groups.Skip(1).All(group => group.Length == 3)
            );
    }

    private void Note(ReadOnlySpan<char> text, char mark, bool sure)
    {
        if (mark == '.')
            (withPoint, surePoint) = (withPoint ?? text.ToString(), surePoint || sure);
        else
            (withComma, sureComma) = (withComma ?? text.ToString(), sureComma || sure);
    }

    private bool TryReadUnusual(ReadOnlySpan<char> text, out double value)
    {
        if (
            given != DecimalMark.Comma
            && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
        )
        {
            if (!surePoint && text.Contains('.'))
                Note(text, '.', sure: text[0] != '+');
            return double.IsFinite(value);
        }

        value = 0;
        if (text.Length > 400 || !text.ContainsAnyInRange('0', '9'))
            return false;
        string number = text.ToString()
            .Replace('−', '-')
            .Replace('\u00A0', ' ')
            .Replace('\u202F', ' ')
            .Replace('\'', ' ')
            .Replace('’', ' ');
        int last = number.AsSpan().LastIndexOfAny('.', ',');
        char point =
            given is not null ? (given == DecimalMark.Comma ? ',' : '.')
            : last < 0 ? '.'
            : number.AsSpan().Count(number[last]) == 1 ? number[last]
            : number[last] == '.' ? ','
            : '.';
        char grouping = point == '.' ? ',' : '.';
        int split = number.IndexOf(point, StringComparison.Ordinal) is >= 0 and int found ? found : number.Length;
        string whole = number[..split].Replace(' ', grouping),
            plain =
                whole.Replace(grouping.ToString(), "", StringComparison.Ordinal) + number[split..].Replace(point, '.');
        if (
            !IsGrouped(whole, grouping)
            || !double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
        )
            return false;
        if (last >= 0)
            Note(text, point, sure: true);
        return double.IsFinite(value);
    }
}
