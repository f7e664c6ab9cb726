using System.Globalization;

namespace MarkovGrove.IO;

/// <summary>What a number in a line of JCAMP-DX data stands for.</summary>
internal enum AsdfKind
{
    /// <summary>A value, written plainly (AFFN, PAC) or with a letter for its sign and first digit (SQZ).</summary>
    Value,

    /// <summary>The step from the value before (DIF).</summary>
    Difference,

    /// <summary>How often the value or step before occurs in all (DUP).</summary>
    Repeat,
}

/// <summary>A number in a line of data. A value that is marked as invalid is NaN.</summary>
internal readonly record struct AsdfToken(AsdfKind Kind, double Number);

/// <summary>Splits a line in JCAMP-DX's "ASCII squeezed difference form", which takes in the plain forms too.</summary>
internal static class AsdfTokens
{
    public static IEnumerable<AsdfToken> In(string text, long line)
    {
        int at = 0;
        bool isFirst = true;
        while (at < text.Length)
        {
            char lead = text[at];
            int start = at;
            at++;
            if (char.IsWhiteSpace(lead) || lead is ',' or ';')
            {
                continue;
            }

            if (lead == '?')
            {
                yield return new AsdfToken(AsdfKind.Value, double.NaN);
            }
            else if (PseudoDigit(lead) is { } first)
            {
                at = AfterDigits(text, at);
                string digits = string.Create(CultureInfo.InvariantCulture, $"{first.Number}{text[(start + 1)..at]}");
                yield return new AsdfToken(first.Kind, Parse(digits, text[start..at], line));
            }
            else
            {
                at = AfterExponent(text, AfterDigits(text, at), needsSign: isFirst);
                yield return new AsdfToken(AsdfKind.Value, Parse(text[start..at], text[start..at], line));
            }

            isFirst = false;
        }
    }

    private static AsdfToken? PseudoDigit(char letter) =>
        letter switch
        {
            >= '@' and <= 'I' => new AsdfToken(AsdfKind.Value, letter - '@'),
            >= 'a' and <= 'i' => new AsdfToken(AsdfKind.Value, -(letter - 'a' + 1)),
            '%' => new AsdfToken(AsdfKind.Difference, 0),
            >= 'J' and <= 'R' => new AsdfToken(AsdfKind.Difference, letter - 'J' + 1),
            >= 'j' and <= 'r' => new AsdfToken(AsdfKind.Difference, -(letter - 'j' + 1)),
            >= 'S' and <= 'Z' => new AsdfToken(AsdfKind.Repeat, letter - 'S' + 1),
            's' => new AsdfToken(AsdfKind.Repeat, 9),
            _ => null,
        };

    private static int AfterDigits(string text, int from)
    {
        int at = from;
        while (at < text.Length && (char.IsAsciiDigit(text[at]) || text[at] == '.'))
        {
            at++;
        }

        return at;
    }

    // E is also the squeezed digit 5, which may follow a line's X directly. There only a sign makes it an exponent.
    private static int AfterExponent(string text, int at, bool needsSign) =>
        text.AsSpan(at) switch
        {
            ['E' or 'e', '+' or '-', >= '0' and <= '9', ..] => AfterDigits(text, at + 2),
            ['E' or 'e', >= '0' and <= '9', ..] when !needsSign => AfterDigits(text, at + 1),
            _ => at,
        };

    private static double Parse(string digits, string written, long line)
    {
        bool isNumber = double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return isNumber && double.IsFinite(value)
            ? value
            : throw JcampFault.Damaged(line, $"{Words.Quote(written)} is not a number");
    }
}
