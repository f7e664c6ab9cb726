namespace MarkovGrove;

/// <summary>How a front end writes an option in a message.</summary>
internal interface IOptionSpelling
{
    /// <summary>An option alone, given its name in C#.</summary>
    string Name(string option);

    /// <summary>An option with a value: a member of an enum, a number, or text that is ready to be typed.</summary>
    string Setting(string option, object value);
}
