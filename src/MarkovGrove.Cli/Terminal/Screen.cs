using System.Diagnostics;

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
    private const int BarWidth = 24;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lock gate = new();
    private readonly bool canRedraw = errorIsTerminal && Environment.GetEnvironmentVariable("TERM") != "dumb";

    // Nothing is shown of work that ends before this many seconds.
    private double nextReport = errorIsTerminal ? 0.3 : 2;
    private int barLength;

    public TextWriter Output => output;

    public TextWriter Error => error;

    public void Line(string text = "", Tone tone = Tone.Plain) => Write(output, outputIsTerminal, text, tone);

    public void Note(string text) => Write(error, errorIsTerminal, text, Tone.Plain);

    public void Warn(IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
            Write(error, errorIsTerminal, $"warning: {warning}", Tone.Caution);
    }

    public void Fail(string message) => Write(error, errorIsTerminal, $"error: {message}", Tone.Failure);

    /// <summary>Prints a summary.json, and nothing else.</summary>
    public void Json(byte[] summary)
    {
        ClearBar();
        output.Write(System.Text.Encoding.UTF8.GetString(summary));
    }

    public void Report(WorkProgress value)
    {
        lock (gate)
        {
            if (clock.Elapsed.TotalSeconds < nextReport)
                return;
            nextReport = clock.Elapsed.TotalSeconds + (canRedraw ? 0.1 : 5);
            int filled = (int)Math.Clamp(value.Fraction * BarWidth, 0, BarWidth);
            string percent = $"{(int)(100 * value.Fraction)}%",
                bar = $"{value.Stage} {new string('█', filled)}{new string('░', BarWidth - filled)} {percent}";
            error.Write(canRedraw ? $"\r{bar.PadRight(barLength)}" : $"{value.Stage}: {percent}\n");
            barLength = canRedraw ? bar.Length : 0;
        }
    }

    private void Write(TextWriter writer, bool isTerminal, string text, Tone tone)
    {
        ClearBar();
        string safe = Words.Printable(text);
        if (isTerminal && tone != Tone.Plain && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")))
            Colours.WriteLine(writer, safe, tone);
        else
            writer.WriteLine(safe);
    }

    private void ClearBar()
    {
        lock (gate)
        {
            if (barLength > 0)
                error.Write($"\r{new string(' ', barLength)}\r");
            barLength = 0;
        }
    }
}
