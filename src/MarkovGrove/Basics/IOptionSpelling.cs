namespace MarkovGrove;

/// <summary>How a front end writes an option or a command in a message.</summary>
internal interface IOptionSpelling
{
    /// <summary>An option alone, given its name in C#.</summary>
    string Name(string option);

    /// <summary>
    /// An option with a value: a member of an enum, a number, text, a <see cref="Placeholder"/> or a
    /// <see cref="QuotedText"/>.
    /// </summary>
    string Setting(string option, object value);

    /// <summary>One of the tool's commands, such as scan.</summary>
    string Command(string name);

    /// <summary>A whole command that is ready to be run, given the tool's arguments.</summary>
    string Line(IReadOnlyList<string> arguments);
}

/// <summary>A word such as N or FILE, which stands for a value that the reader is to choose.</summary>
internal sealed record Placeholder(string Word)
{
    public override string ToString() => Word;
}

/// <summary>Text that a command line must quote. A language quotes the text itself in its own way.</summary>
internal sealed record QuotedText(string Text, string ForShell)
{
    public override string ToString() => ForShell;
}
