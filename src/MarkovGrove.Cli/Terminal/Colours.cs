using Spectre.Console;

namespace MarkovGrove.Cli;

/// <summary>Coloured lines.</summary>
/// <remarks>A class of its own, so that a run with redirected output never loads the terminal library.</remarks>
internal static class Colours
{
    public static void WriteLine(TextWriter writer, string text, Tone tone)
    {
        var settings = new AnsiConsoleSettings { Out = new AnsiConsoleOutput(writer), Ansi = EscapeCodeSupport() };
        IAnsiConsole console = AnsiConsole.Create(settings);

        // The terminal does its own wrapping, which keeps a line whole when it is copied.
        console.Profile.Width = int.MaxValue / 2;
        console.Write(new Text(text, StyleOf(tone)));
        writer.WriteLine();
    }

    private static AnsiSupport EscapeCodeSupport()
    {
        if (TerminalSettings.IsDumb)
        {
            return AnsiSupport.No;
        }

        return OperatingSystem.IsWindows() ? AnsiSupport.Detect : AnsiSupport.Yes;
    }

    private static Style StyleOf(Tone tone) =>
        tone switch
        {
            Tone.Found => new Style(Color.Teal, decoration: Decoration.Bold),
            Tone.Caution => new Style(Color.Olive, decoration: Decoration.None),
            Tone.Failure => new Style(Color.Maroon, decoration: Decoration.Bold),
            _ => new Style(Color.Default, decoration: Decoration.Bold),
        };
}
