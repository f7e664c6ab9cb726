namespace MarkovGrove.Cli;

/// <summary>The flag that gives the reference for the mean curve: a number, or else a file.</summary>
internal sealed class AgainstFlag(Command command)
{
    private readonly Option<string> against = command.Value(
        "--against",
        "NUMBER|FILE",
        "Add the term mean: is the mean curve this constant, or the curve in this file?"
    );

    /// <summary>The constant, as the list of one value that the options take; null if none was given.</summary>
    public double[]? Constant(Invocation run) =>
        run.Text(against) is { } text && NaturalOrder.Number(text) is { } number ? [number] : null;

    /// <summary>The file; null if none was given.</summary>
    public string? File(Invocation run)
    {
        if (run.Text(against) is not { } path || Constant(run) is not null)
        {
            return null;
        }

        InputException.Require(
            path == InputFile.StandardInput || System.IO.File.Exists(path),
            $"{against.Spelled()} is {Words.Quote(path)}. Give a number, with a decimal point, or a file that exists."
        );
        return path;
    }
}
