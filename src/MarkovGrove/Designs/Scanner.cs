using System.Globalization;
using System.Text;

namespace MarkovGrove;

/// <summary>Reads the names and punctuation that formulas and contrasts share.</summary>
internal sealed class Scanner
{
    public const int MostNesting = 32;
    public const int MostCharacters = 100_000;

    private readonly string text,
        kind,
        remedy;
    private int at,
        depth;

    public Scanner(string text, string kind, string remedy)
    {
        (this.text, this.kind, this.remedy) = (text, kind, remedy);
        InputException.Require(
            text.Length <= MostCharacters,
            $"The {kind} is longer than the limit of {Words.Count(MostCharacters, "character")}. Shorten it."
        );
    }

    /// <summary>The next character after spaces, or NUL at the end.</summary>
    public char Next
    {
        get
        {
            while (at < text.Length && char.IsWhiteSpace(text[at]))
                at++;
            return at < text.Length ? text[at] : '\0';
        }
    }

    /// <summary>A name as it must be written.</summary>
    public static string Written(string name) =>
        name.Length > 0 && name.All(IsNameCharacter) && !char.IsAsciiDigit(name[0])
            ? name
            : $"`{name.Replace("`", "``", StringComparison.Ordinal)}`";

    public bool Take(char wanted)
    {
        if (Next != wanted)
            return false;
        at++;
        return true;
    }

    public void Expect(char wanted)
    {
        if (!Take(wanted))
            throw Error($"'{wanted}' is missing");
    }

    public void ExpectEnd()
    {
        if (Next != '\0' || at < text.Length)
            throw Error($"'{text[at]}' is not expected");
    }

    /// <summary>Reads what stands inside parentheses, the first of which has been taken.</summary>
    public T Nested<T>(Func<T> read)
    {
        if (++depth > MostNesting)
            throw Error($"parentheses nest deeper than the limit of {MostNesting}");
        T inner = read();
        Expect(')');
        depth--;
        return inner;
    }

    /// <summary>A column, or <c>num(column)</c>; null for the bare number 1.</summary>
    public VariableName? Variable()
    {
        bool quoted = Next == '`';
        string name = Name();
        if (quoted)
            return new(name, false);
        if (name.Equals("num", StringComparison.OrdinalIgnoreCase) && Take('('))
            return new(Nested(Name), true);
        return name == "1" ? null : new(name, false);
    }

    /// <summary>A level, after its opening bracket has been taken.</summary>
    public string Level()
    {
        if (Next is '`' or '"' or '\'')
        {
            string quoted = Quoted(Next);
            Expect(']');
            return quoted;
        }

        int start = at;
        for (int open = 1; open > 0; at++)
        {
            if (at == text.Length)
                throw Error("']' is missing");
            open +=
                text[at] == '[' ? 1
                : text[at] == ']' ? -1
                : 0;
        }

        return text[start..(at - 1)];
    }

    public double? Number()
    {
        if (!char.IsAsciiDigit(Next) && Next != '.')
            return null;
        int end = at;
        while (
            end < text.Length
            && (IsNameCharacter(text[end]) || (text[end] is '-' or '+' && text[end - 1] is 'e' or 'E'))
        )
            end++;
        if (!double.TryParse(text.AsSpan(at, end - at), CultureInfo.InvariantCulture, out double value))
            return null;
        at = end;
        return value;
    }

    public InputException Error(string problem) =>
        new($"In the {kind} {Words.Quote(text)}, {problem} at character {at + 1}. {remedy}");

    private static bool IsNameCharacter(char c) =>
        char.IsLetterOrDigit(c) || c is '_' or '.' || (c > 127 && !char.IsWhiteSpace(c));

    private string Name()
    {
        if (Next == '`')
            return Quoted('`');
        int start = at;
        while (at < text.Length && IsNameCharacter(text[at]))
            at++;
        return at > start ? text[start..at] : throw Error("a column name is missing");
    }

    // A quote is written twice to stand for itself.
    private string Quoted(char quote)
    {
        var inner = new StringBuilder();
        for (at++; at < text.Length; at++)
        {
            if (text[at] == quote && (++at == text.Length || text[at] != quote))
                return inner.ToString();
            inner.Append(text[at]);
        }

        throw Error($"the closing {quote} is missing");
    }
}

/// <summary>A variable as a formula or contrast writes it.</summary>
internal sealed record VariableName(string Column, bool IsNumeric);
