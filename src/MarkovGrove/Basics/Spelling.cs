namespace MarkovGrove;

/// <summary>Writes the options that errors and warnings name, as their reader would type them.</summary>
/// <remarks>
/// The library names an option as C# does. A front end that has its own words for them says so for the length of a
/// call, which covers the threads that the call starts, and no other call.
/// </remarks>
internal static class Spelling
{
    private static readonly AsyncLocal<IOptionSpelling?> Current = new();

    /// <summary>The front end of this call; null if the library was called directly.</summary>
    public static IOptionSpelling? FrontEnd => Current.Value;

    public static string Name(string option) => Current.Value?.Name(option) ?? option;

    public static string Setting(string option, object value) =>
        Current.Value?.Setting(option, value) ?? FormattableString.Invariant($"{option} = {value}");

    /// <summary>An option with a word, such as N, in the place of its value.</summary>
    public static string Pattern(string option, string word) => Setting(option, new Placeholder(word));

    public static string Command(string name) => Current.Value?.Command(name) ?? $"mgrove {name}";

    /// <summary>Makes a call in which every message is spelled the given way.</summary>
    public static T During<T>(IOptionSpelling spelling, Func<T> call)
    {
        IOptionSpelling? outer = Current.Value;
        Current.Value = spelling;
        try
        {
            return call();
        }
        finally
        {
            Current.Value = outer;
        }
    }
}
