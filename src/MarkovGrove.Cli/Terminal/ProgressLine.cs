using System.Diagnostics;

namespace MarkovGrove.Cli;

/// <summary>Progress from any thread: a bar that is redrawn on a terminal, and an occasional line elsewhere.</summary>
internal sealed class ProgressLine(TextWriter writer, bool isTerminal)
{
    private const int BarWidth = 24;

    // In seconds. Nothing is shown of work that ends before the first report.
    private const double FirstReportOnTerminal = 0.3;
    private const double FirstReportInLog = 2;
    private const double BetweenBars = 0.1;
    private const double BetweenLines = 5;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lock gate = new();
    private readonly bool canRedraw = isTerminal && !TerminalSettings.IsDumb;
    private double nextReport = isTerminal ? FirstReportOnTerminal : FirstReportInLog;
    private int shownLength;

    public void Show(WorkProgress progress)
    {
        lock (gate)
        {
            double now = clock.Elapsed.TotalSeconds;
            if (now < nextReport)
            {
                return;
            }

            nextReport = now + (canRedraw ? BetweenBars : BetweenLines);
            if (canRedraw)
            {
                Redraw(progress);
            }
            else
            {
                writer.Write($"{progress.Stage}: {Percent(progress)}\n");
            }
        }
    }

    /// <summary>Wipes the bar, if one is showing, so that other text can take its line.</summary>
    public void Clear()
    {
        lock (gate)
        {
            if (shownLength > 0)
            {
                writer.Write($"\r{new string(' ', shownLength)}\r");
                shownLength = 0;
            }
        }
    }

    private static string Percent(WorkProgress progress) => $"{(int)(100 * progress.Fraction)}%";

    private void Redraw(WorkProgress progress)
    {
        int filled = (int)Math.Clamp(progress.Fraction * BarWidth, 0, BarWidth);
        string bar = new string('█', filled).PadRight(BarWidth, '░');
        string line = $"{progress.Stage} {bar} {Percent(progress)}";
        writer.Write($"\r{line.PadRight(shownLength)}");
        shownLength = line.Length;
    }
}
