namespace MarkovGrove.Cli;

/// <summary>Declares flags on a command.</summary>
internal static class Flag
{
    public static Option<string> Value(
        this Command command,
        string name,
        string placeholder,
        string description,
        bool required = false
    ) =>
        command.With(
            new Option<string>(name)
            {
                HelpName = placeholder,
                Description = description,
                Required = required,
            }
        );

    public static Option<string[]> Values(this Command command, string name, string placeholder, string description) =>
        command.With(
            new Option<string[]>(name)
            {
                HelpName = placeholder,
                Description = description,
                Arity = ArgumentArity.OneOrMore,
            }
        );

    public static Option<bool> Switch(this Command command, string name, string description) =>
        command.With(new Option<bool>(name) { Description = description, Arity = ArgumentArity.Zero });

    public static Option<string[]> Contrasts(this Command command) =>
        command.Values(
            "--contrast",
            "NAME: EXPR",
            "A further contrast, such as \"high: (dose[b] + dose[c]) / 2 - dose[a]\"; repeatable"
        );

    public static Option<bool> Json(this Command command) =>
        command.Switch("--json", "Print summary.json in place of the summary for people");

    public static Option<string> Threads(this Command command) =>
        command.Value("--threads", "N", "The most threads to use [default: all cores]");

    public static Argument<T> Operand<T>(this Command command, string name, string description)
    {
        var argument = new Argument<T>(name) { Description = description };
        command.Arguments.Add(argument);
        return argument;
    }

    private static T With<T>(this Command command, T option)
        where T : Option
    {
        command.Options.Add(option);
        return option;
    }
}
