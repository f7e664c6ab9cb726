namespace MarkovGrove.Cli;

/// <summary>Declares flags on a command.</summary>
internal static class Flag
{
    public static Option<string> Value(this Command command, string name, string placeholder, string description, bool required = false) =>
        command.With(new Option<string>(name) { HelpName = placeholder, Description = description, Required = required });

    public static Option<string[]> Values(this Command command, string name, string placeholder, string description) =>
        command.With(new Option<string[]>(name) { HelpName = placeholder, Description = description, Arity = ArgumentArity.OneOrMore });

    public static Option<bool> Switch(this Command command, string name, string description) =>
        command.With(new Option<bool>(name) { Description = description, Arity = ArgumentArity.Zero });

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
