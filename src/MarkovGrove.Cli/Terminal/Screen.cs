using System.Text;

namespace MarkovGrove.Cli;

/// <summary>Results on standard output; progress, warnings and errors on standard error.</summary>
/// <remarks>Text is never parsed as markup, and control characters in it are shown, not obeyed.</remarks>
internal sealed class Screen(
    TextWriter output,
    TextWriter error,
    bool outputIsTerminal = false,
    bool errorIsTerminal = false
) : IProgress<WorkProgress>
{
    private readonly bool errorIsTerminal = errorIsTerminal;
    private readonly ProgressLine progress = new(error, errorIsTerminal);

    public TextWriter Output { get; } = output;

    public TextWriter Error { get; } = error;

    /// <summary>Takes the notes, warnings and summary if a client called; null if a person did.</summary>
    public Reply? Reply { get; init; }

    public void Line(string text = "", Tone tone = Tone.Plain) => Write(Output, outputIsTerminal, text, tone);

    /// <summary>Prints a line that is no part of the results.</summary>
    public void Note(string text)
    {
        if (Reply is null)
        {
            Write(Error, errorIsTerminal, text, Tone.Plain);
        }
        else
        {
            Reply.Notes.Add(text.Trim());
        }
    }

    public void Warn(IEnumerable<string> warnings)
    {
        if (Reply is not null)
        {
            Reply.Warnings.AddRange(warnings);
            return;
        }

        foreach (string warning in warnings)
        {
            Write(Error, errorIsTerminal, $"warning: {warning}", Tone.Caution);
        }
    }

    /// <summary>A table of the results, as the reader will find it.</summary>
    public string Table(string name) => Reply is null ? $"{name}.csv" : $"the table {name}";

    public void Fail(string message) => Write(Error, errorIsTerminal, $"error: {message}", Tone.Failure);

    /// <summary>Prints a summary.json, and nothing else.</summary>
    public void Json(byte[] summary)
    {
        progress.Clear();
        Output.Write(Encoding.UTF8.GetString(summary));
    }

    public void Report(WorkProgress value) => progress.Show(value);

    private void Write(TextWriter writer, bool isTerminal, string text, Tone tone)
    {
        progress.Clear();
        string printable = Words.Printable(text);
        if (isTerminal && tone != Tone.Plain && !TerminalSettings.DeclinesColour)
        {
            Colours.WriteLine(writer, printable, tone);
        }
        else
        {
            writer.WriteLine(printable);
        }
    }
}
