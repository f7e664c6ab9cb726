namespace MarkovGrove.Cli;

/// <summary>What to say when a run ends early.</summary>
internal static class Failures
{
    public static string Explanation(Exception error) =>
        error switch
        {
            InputException => error.Message,
            OperationCanceledException => "Stopped. Earlier results are as they were.",
            IOException failure when Disk.IsFull(failure) => "The disk is full. Free some space, and try again.",
            OutOfMemoryException =>
                "There is not enough memory. Use fewer curves, points or terms, or a larger machine.",
            DllNotFoundException or TypeInitializationException { InnerException: DllNotFoundException } =>
                "The graphics library cannot be loaded on this machine. "
                    + $"Add {Spelling.Name("NoReport")}, and run {Spelling.Command("report")} on another.",
            _ when Environment.GetEnvironmentVariable("MGROVE_TRACE") is not null => error.ToString(),
            _ => $"Unexpected {error.GetType().Name}: {error.Message} "
                + "Please report this, with the output under MGROVE_TRACE=1.",
        };
}
