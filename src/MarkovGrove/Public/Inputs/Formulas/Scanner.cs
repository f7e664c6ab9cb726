using System.Globalization;
using System.Text;

namespace MarkovGrove;

/// <summary>Reads the names and punctuation that formulas and contrasts share.</summary>
internal sealed class Scanner
{
    public const int MostNesting = 32;
    public const int MostCharacters = 100_000;

    private readonly string text;
    private readonly string kind;
    private readonly string remedy;
    private int at;
    private int depth;

    private Scanner(string text, string kind, string remedy)
    {
        this.text = text;
        this.kind = kind;
        this.remedy = remedy;
    }

    /// <summary>The next character after spaces, or NUL at the end.</summary>
    public char Next
    {
        get
        {
            at = EndOfRun(at, char.IsWhiteSpace);
            return at < text.Length ? text[at] : '\0';
        }
    }

    /// <summary>A scanner whose errors call the text by its kind, and end with the remedy.</summary>
    public static Scanner Over(string text, string kind, string remedy)
    {
        InputException.Require(
            text.Length <= MostCharacters,
            $"The {kind} is longer than the limit of {Words.Count(MostCharacters, "character")}. Shorten it."
        );
        return new Scanner(text, kind, remedy);
    }

    /// <summary>An option that names a column.</summary>
    public static string Setting(string option, string column) =>
        Spelling.Setting(option, new QuotedText(column, Written(column)));

    /// <summary>A name as it must be written.</summary>
    public static string Written(string name)
    {
        bool isPlain = name.Length > 0 && name.All(IsNameCharacter) && !char.IsAsciiDigit(name[0]);
        return isPlain ? name : $"`{name.Replace("`", "``", StringComparison.Ordinal)}`";
    }

    public bool Take(char wanted)
    {
        if (Next != wanted)
        {
            return false;
        }

        at++;
        return true;
    }

    public void Expect(char wanted)
    {
        if (!Take(wanted))
        {
            throw Error($"'{wanted}' is missing");
        }
    }

    public void ExpectEnd()
    {
        if (Next != '\0' || at < text.Length)
        {
            throw Error($"'{text[at]}' is not expected");
        }
    }

    /// <summary>Reads what stands inside parentheses, the first of which has been taken.</summary>
    public T Nested<T>(Func<T> read)
    {
        depth++;
        if (depth > MostNesting)
        {
            throw Error($"parentheses nest deeper than the limit of {MostNesting}");
        }

        T inner = read();
        Expect(')');
        depth--;
        return inner;
    }

    /// <summary>Takes a function's name and its opening parenthesis, if they come next.</summary>
    public bool TakeCall(string function)
    {
        int start = EndOfRun(at, char.IsWhiteSpace);
        int end = EndOfRun(start, IsNameCharacter);
        int opening = EndOfRun(end, char.IsWhiteSpace);
        bool isNamed = text.AsSpan(start..end).Equals(function, StringComparison.OrdinalIgnoreCase);
        bool isCall = isNamed && opening < text.Length && text[opening] == '(';
        at = isCall ? opening + 1 : at;
        return isCall;
    }

    /// <summary>Takes all up to and with a bar, if the parentheses that have just opened hold one.</summary>
    public bool TakeUpToBar()
    {
        bool isQuoted = false;
        for (int place = at, open = 1; place < text.Length && open > 0; place++)
        {
            isQuoted ^= text[place] == '`';
            if (!isQuoted && text[place] == '|' && open == 1)
            {
                at = EndOfRun(place, letter => letter == '|');
                return true;
            }

            open += isQuoted ? 0 : Convert.ToInt32(text[place] == '(') - Convert.ToInt32(text[place] == ')');
        }

        return false;
    }

    /// <summary>A column, <c>num(column)</c> or <c>between(column)</c>; null for the bare number 1.</summary>
    /// <param name="takesStar">Whether a star right after the name belongs to it.</param>
    public VariableName? Variable(bool takesStar = false)
    {
        string Column()
        {
            string name = Name();
            return takesStar && at < text.Length && text[at] == '*' && Take('*') ? name + '*' : name;
        }

        bool isBetween = TakeCall("between");
        if (isBetween || TakeCall("num"))
        {
            return new VariableName(Nested(Column), IsNumeric: true, isBetween);
        }

        bool isQuoted = Next == '`';
        string column = Column();
        return !isQuoted && column == "1" ? null : new VariableName(column, IsNumeric: false);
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
            {
                throw Error("']' is missing");
            }

            open += text[at] switch
            {
                '[' => 1,
                ']' => -1,
                _ => 0,
            };
        }

        return text[start..(at - 1)];
    }

    /// <summary>A number, if one comes next. Otherwise nothing is taken.</summary>
    public double? Number()
    {
        if (!char.IsAsciiDigit(Next) && Next != '.')
        {
            return null;
        }

        bool IsExponentSign(int i) => text[i] is '-' or '+' && text[i - 1] is 'e' or 'E';
        int end = at;
        while (end < text.Length && (IsNameCharacter(text[end]) || IsExponentSign(end)))
        {
            end++;
        }

        if (!double.TryParse(text.AsSpan(at, end - at), CultureInfo.InvariantCulture, out double value))
        {
            return null;
        }

        at = end;
        return value;
    }

    /// <summary>A column's name, bare or in backticks.</summary>
    public string Name()
    {
        if (Next == '`')
        {
            return Quoted('`');
        }

        int start = at;
        at = EndOfRun(start, IsNameCharacter);
        return at > start ? text[start..at] : throw Error("a column name is missing");
    }

    public InputException Error(string problem) =>
        new($"In the {kind} {Words.Quote(text)}, {problem} at character {at + 1}. {remedy}");

    private static bool IsNameCharacter(char c) =>
        char.IsLetterOrDigit(c) || c is '_' or '.' || (!char.IsAscii(c) && !char.IsWhiteSpace(c));

    private int EndOfRun(int start, Func<char, bool> belongs)
    {
        int end = start;
        while (end < text.Length && belongs(text[end]))
        {
            end++;
        }

        return end;
    }

    /// <summary>Text between quotes, in which a quote is written twice to stand for itself.</summary>
    private string Quoted(char quote)
    {
        var inner = new StringBuilder();
        for (at++; at < text.Length; at++)
        {
            if (text[at] == quote)
            {
                at++;
                if (at == text.Length || text[at] != quote)
                {
                    return inner.ToString();
                }
            }

            inner.Append(text[at]);
        }

        throw Error($"the closing {quote} is missing");
    }
}
