namespace MarkovGrove;

/// <summary>
/// The data or options cannot be analysed as given. The message is one line that names the cause and the remedy.
/// </summary>
public sealed class InputException : Exception
{
    /// <summary>Creates the error.</summary>
    public InputException(string message, Exception? innerException = null)
        : base(message, innerException) { }

    internal static void Require(bool condition, string message)
    {
        if (!condition)
        {
            throw new InputException(message);
        }
    }
}
