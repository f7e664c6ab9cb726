using System.Globalization;
using System.Runtime.CompilerServices;

namespace MarkovGrove.IO;

/// <summary>Reads the numbers of one file, with either decimal mark, and notices when the marks leave doubt.</summary>
/// <param name="given">The decimal mark, if the user named one.</param>
/// <param name="separator">What separates the file's cells, if it is text.</param>
internal sealed class NumberReader(DecimalMark? given, char? separator)
{
    // Up to 15 digits and a power of ten are both exact, so their quotient is correctly rounded.
    private const int MostExactDigits = 15;
    private const int DigitsInGroup = 3;
    private const int LongestNumber = 400;
    private const int NoMark = -1;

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

    private MarkUse points;
    private MarkUse commas;
    private bool sawWhole;

    /// <summary>A cell's number, with no regard to the rest of its file.</summary>
    public static double? Guess(ReadOnlySpan<char> text) =>
        new NumberReader(given: null, separator: null).TryRead(text, out double value) ? value : null;

    /// <summary>Reads a finite number from trimmed text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryRead(ReadOnlySpan<char> text, out double value)
    {
        int firstDigit = text is ['-', ..] ? 1 : 0;
        int mark = NoMark;
        long digits = 0;
        for (int at = firstDigit; at < text.Length; at++)
        {
            uint digit = (uint)(text[at] - '0');
            if (digit <= 9)
            {
                digits = (10 * digits) + digit;
            }
            else if (mark == NoMark && text[at] is '.' or ',')
            {
                mark = at;
            }
            else
            {
                return TryReadUnusual(text, out value);
            }
        }

        bool hasMark = mark != NoMark;
        int digitCount = text.Length - firstDigit - (hasMark ? 1 : 0);
        bool isOtherMark = hasMark && given is { } decimalMark && text[mark] != CharacterOf(decimalMark);
        if (digitCount is 0 or > MostExactDigits || isOtherMark)
        {
            return TryReadUnusual(text, out value);
        }

        if (!hasMark)
        {
            sawWhole = true;
        }
        else if (!UseOf(text[mark]).IsSurelyDecimal)
        {
            UseOf(text[mark]).Note(text, surelyDecimal: !CouldMarkThousands(text[firstDigit..], mark - firstDigit));
        }

        int decimals = hasMark ? text.Length - mark - 1 : 0;
        int sign = firstDigit == 1 ? -1 : 1;
        value = sign * (digits / PowersOfTen[decimals]);
        return true;
    }

    /// <summary>Why some numbers so far may have been read a thousand times too small; null if none can have.</summary>
    public string? Doubt()
    {
        if (given is not null)
        {
            return null;
        }

        if (points.Example is { } withPoint && commas.Example is { } withComma)
        {
            string examples = $"{Words.Quote(withPoint)} and {Words.Quote(withComma)}";
            return $"The numbers mix points and commas, as in {examples}. {Remedy()}";
        }

        return DoubtfulExample() is { } doubtful
            ? $"In numbers such as {Words.Quote(doubtful)}, the mark could be a decimal or a thousands mark. {Remedy()}"
            : null;
    }

    private static string Remedy() =>
        $"Add {Spelled.Choice(DecimalMark.Point)} or {Spelled.Choice(DecimalMark.Comma)} "
        + "to say which mark is the decimal one.";

    private static char CharacterOf(DecimalMark mark) => mark == DecimalMark.Comma ? ',' : '.';

    private static char OtherMark(char mark) => mark == '.' ? ',' : '.';

    private static bool CouldMarkThousands(ReadOnlySpan<char> unsigned, int mark) =>
        unsigned.Length - mark - 1 == DigitsInGroup && mark is > 0 and <= DigitsInGroup && unsigned[0] != '0';

    private static bool TryParse(ReadOnlySpan<char> text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    /// <summary>The text with an ASCII minus, and a plain space for each kind of space or apostrophe.</summary>
    private static string WithPlainSigns(ReadOnlySpan<char> text) =>
        text.ToString()
            .Replace('−', '-')
            .Replace('\u00A0', ' ')
            .Replace('\u202F', ' ')
            .Replace('\'', ' ')
            .Replace('’', ' ');

    /// <summary>Whether any thousands marks in a number's whole part stand where they should.</summary>
    private static bool IsWellGrouped(string whole, char thousandsMark)
    {
        string[] groups = whole.TrimStart('-', '+').Split(thousandsMark);
        if (groups.Length == 1)
        {
            return true;
        }

        bool leadsWell = groups[0].Length is >= 1 and <= DigitsInGroup && groups[0][0] != '0';
        return leadsWell && groups.Skip(1).All(group => group.Length == DigitsInGroup);
    }

    // Semicolons between cells go with decimal commas, so there it is the point that needs proof.
    private string? DoubtfulExample()
    {
        if (separator == ';')
        {
            return sawWhole && !points.IsSurelyDecimal ? points.Example : null;
        }

        return commas.IsSurelyDecimal ? null : commas.Example;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref MarkUse UseOf(char mark) => ref mark == '.' ? ref points : ref commas;

    /// <summary>Reads what has an exponent, a plus, many digits, thousands marks or a typographic sign.</summary>
    private bool TryReadUnusual(ReadOnlySpan<char> text, out double value)
    {
        if (given == DecimalMark.Comma || !TryParse(text, out value))
        {
            return TryReadLocal(text, out value);
        }

        if (!points.IsSurelyDecimal && text.Contains('.'))
        {
            points.Note(text, surelyDecimal: text[0] != '+');
        }

        return double.IsFinite(value);
    }

    private bool TryReadLocal(ReadOnlySpan<char> text, out double value)
    {
        value = 0;
        if (text.Length > LongestNumber || !text.ContainsAnyInRange('0', '9'))
        {
            return false;
        }

        string number = WithPlainSigns(text);
        char decimalMark = DecimalMarkIn(number);
        char thousandsMark = OtherMark(decimalMark);
        int markAt = number.IndexOf(decimalMark, StringComparison.Ordinal);
        int wholeLength = markAt >= 0 ? markAt : number.Length;
        string whole = number[..wholeLength].Replace(' ', thousandsMark);
        string fraction = number[wholeLength..].Replace(decimalMark, '.');
        string plain = whole.Replace(thousandsMark.ToString(), "", StringComparison.Ordinal) + fraction;
        if (!IsWellGrouped(whole, thousandsMark) || !TryParse(plain, out value))
        {
            return false;
        }

        if (number.AsSpan().ContainsAny('.', ','))
        {
            UseOf(decimalMark).Note(text, surelyDecimal: true);
        }

        return double.IsFinite(value);
    }

    /// <summary>The given mark, or else the number's last mark, unless it is repeated and so marks thousands.</summary>
    private char DecimalMarkIn(ReadOnlySpan<char> number)
    {
        if (given is { } mark)
        {
            return CharacterOf(mark);
        }

        int last = number.LastIndexOfAny('.', ',');
        if (last < 0)
        {
            return '.';
        }

        return number.Count(number[last]) == 1 ? number[last] : OtherMark(number[last]);
    }

    /// <summary>What the numbers so far show about one mark.</summary>
    private struct MarkUse
    {
        /// <summary>The first number that used it.</summary>
        public string? Example { get; private set; }

        /// <summary>Whether it has stood where a thousands mark could not.</summary>
        public bool IsSurelyDecimal { get; private set; }

        public void Note(ReadOnlySpan<char> number, bool surelyDecimal)
        {
            Example ??= number.ToString();
            IsSurelyDecimal |= surelyDecimal;
        }
    }
}
