namespace MarkovGrove.IO;

/// <summary>Commands for people to paste, in which every argument stays one piece of text.</summary>
internal static class Shell
{
    // PowerShell takes the typographic quotes for plain ones.
    private const string SingleQuotes = "'‘’‚‛";
    private const string ActiveInDoubleQuotes = "\"“”„$`%!\r\n";

    /// <summary>An mgrove command for this platform's shell.</summary>
    public static string Line(IEnumerable<string> arguments) => Line(arguments, OperatingSystem.IsWindows());

    /// <summary>An mgrove command for a POSIX shell, or for Windows.</summary>
    public static string Line(IEnumerable<string> arguments, bool forWindows) =>
        string.Join(' ', arguments.Select(argument => Quote(argument, forWindows)).Prepend("mgrove"));

    /// <summary>One argument for this platform's shell.</summary>
    public static string Quote(string argument) => Quote(argument, OperatingSystem.IsWindows());

    private static string Quote(string argument, bool forWindows) =>
        forWindows ? QuoteForWindows(argument) : QuoteForPosix(argument);

    private static string QuoteForPosix(string argument)
    {
        if (IsPlain(argument, marks: "-_./,:+="))
        {
            return argument;
        }

        string escaped = argument.Replace("'", @"'\''", StringComparison.Ordinal);
        return $"'{escaped}'";
    }

    /// <summary>Double quotes, which cmd and PowerShell share; where those cannot protect, PowerShell's own.</summary>
    private static string QuoteForWindows(string argument)
    {
        // PowerShell splits a word with one leading hyphen at a point or a colon.
        bool mayBeSplit = argument is ['-', not '-', ..];
        if (IsPlain(argument, marks: @"-_./\:+") && !mayBeSplit)
        {
            return argument;
        }

        if (!argument.Any(ActiveInDoubleQuotes.Contains) && !argument.EndsWith('\\'))
        {
            return $"\"{argument}\"";
        }

        static string Doubled(char letter) => new(letter, SingleQuotes.Contains(letter) ? 2 : 1);
        return $"'{string.Concat(argument.Select(Doubled))}'";
    }

    private static bool IsPlain(string argument, string marks) =>
        argument.Length > 0 && argument.All(letter => char.IsAsciiLetterOrDigit(letter) || marks.Contains(letter));
}
