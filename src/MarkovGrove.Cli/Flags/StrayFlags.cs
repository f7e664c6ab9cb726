using System.Text.RegularExpressions;

namespace MarkovGrove.Cli;

/// <summary>Refuses a mistyped flag, which the parser would take for a value or for the input.</summary>
internal static partial class StrayFlags
{
    private const string EndOfFlags = "--";

    public static void Refuse(Command command, string[] arguments)
    {
        HashSet<string> known = ["--help", "--version", .. command.Options.Select(option => option.Name)];
        foreach (string argument in arguments.TakeWhile(argument => argument != EndOfFlags))
        {
            Match flag = FlagName().Match(argument);
            if (flag.Success && !known.Contains(flag.Value))
            {
                throw new InputException(
                    $"{Words.Quote(flag.Value)} is not expected. See mgrove {command.Name} --help; "
                        + "if it is a flag's value, join the two with =."
                );
            }
        }
    }

    [GeneratedRegex("^--[A-Za-z][A-Za-z0-9_-]*(?=$|[=:])")]
    private static partial Regex FlagName();
}
