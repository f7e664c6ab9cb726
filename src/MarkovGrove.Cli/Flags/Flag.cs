namespace MarkovGrove.Cli;

/// <summary>Declares flags on a command.</summary>
/// <remarks>
/// The help lists flags in the order in which they are declared. So in a group of flags the order of the fields
/// matters, and in a command's constructor that of the statements.
/// </remarks>
internal static class Flag
{
    /// <summary>A flag as a message names it.</summary>
    public static string Spelled(this Option flag) => Spelling.Name(flag.Name[FlagNames.Prefix.Length..]);

    /// <summary>A flag that takes one value.</summary>
    public static Option<string> Value(
        this Command command,
        string name,
        string placeholder,
        string description,
        bool required = false
    )
    {
        var flag = new Option<string>(name)
        {
            HelpName = placeholder,
            Description = description,
            Required = required,
        };
        command.Options.Add(flag);
        return flag;
    }

    /// <summary>A flag that takes a value, and may be repeated.</summary>
    public static Option<string[]> Values(this Command command, string name, string placeholder, string description)
    {
        var flag = new Option<string[]>(name)
        {
            HelpName = placeholder,
            Description = description,
            Arity = ArgumentArity.OneOrMore,
        };
        command.Options.Add(flag);
        return flag;
    }

    /// <summary>A flag that takes no value.</summary>
    public static Option<bool> Switch(this Command command, string name, string description)
    {
        var flag = new Option<bool>(name) { Description = description, Arity = ArgumentArity.Zero };
        command.Options.Add(flag);
        return flag;
    }

    /// <summary>An argument that stands without a flag.</summary>
    public static Argument<T> Operand<T>(this Command command, string name, string description)
    {
        var operand = new Argument<T>(name) { Description = description };
        command.Arguments.Add(operand);
        return operand;
    }
}
