namespace MarkovGrove.Reporting;

/// <summary>Commands for people to paste.</summary>
internal static class Shell
{
    /// <summary>An mgrove command for a POSIX shell, in which every argument stays one piece of text.</summary>
    public static string Line(IEnumerable<string> arguments) =>
        string.Join(' ', arguments.Select(Quote).Prepend("mgrove"));

    private static string Quote(string argument)
    {
        if (argument.Length > 0 && argument.All(IsPlain))
        {
            return argument;
        }

        string escaped = argument.Replace("'", @"'\''", StringComparison.Ordinal);
        return $"'{escaped}'";
    }

    private static bool IsPlain(char character) =>
        char.IsAsciiLetterOrDigit(character) || character is '-' or '_' or '.' or '/' or ',' or ':' or '+';
}
