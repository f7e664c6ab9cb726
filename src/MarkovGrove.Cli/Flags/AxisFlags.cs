namespace MarkovGrove.Cli;

/// <summary>The flags that label the figures' axes.</summary>
internal sealed class AxisFlags(Command command)
{
    private readonly Option<string> xLabel = command.Value(
        "--x-label",
        "TEXT",
        "The label of the figures' horizontal axes [default: from the input]"
    );

    private readonly Option<string> yLabel = command.Value(
        "--y-label",
        "TEXT",
        "The label of the figures' vertical axes [default: from the input]"
    );

    public CurveSet Labelled(Invocation run, CurveSet curves) => curves.WithLabels(run.Text(xLabel), run.Text(yLabel));

    /// <summary>The labels of the two axes, given those that they have otherwise.</summary>
    public (string X, string Y) Labels(Invocation run, string x, string y) =>
        (run.Text(xLabel) ?? x, run.Text(yLabel) ?? y);
}
