using Spectre.Console;

namespace MarkovGrove.Cli;

/// <summary>The weight that a line has.</summary>
internal enum Tone
{
    Plain,
    Heading,
    Found,
    Caution,
    Failure,
}

/// <summary>Coloured lines. It is a class of its own so that a run with redirected output never loads the terminal library.</summary>
internal static class Colours
{
    public static void WriteLine(TextWriter writer, string text, Tone tone)
    {
        IAnsiConsole console = AnsiConsole.Create(
            new()
            {
                Out = new AnsiConsoleOutput(writer),
                Ansi =
                    Environment.GetEnvironmentVariable("TERM") == "dumb" ? AnsiSupport.No
                    : OperatingSystem.IsWindows() ? AnsiSupport.Detect
                    : AnsiSupport.Yes,
            }
        );

        // The terminal does its own wrapping, which keeps a line whole when it is copied.
        console.Profile.Width = int.MaxValue / 2;
        Color colour = tone switch
        {
            Tone.Found => Color.Teal,
            Tone.Caution => Color.Olive,
            Tone.Failure => Color.Maroon,
            _ => Color.Default,
        };
        console.Write(
            new Text(text, new Style(colour, decoration: tone == Tone.Caution ? Decoration.None : Decoration.Bold))
        );
        writer.WriteLine();
    }
}
