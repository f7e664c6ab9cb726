namespace MarkovGrove.Cli;

/// <summary>The flags that label the figures' axes.</summary>
internal sealed class AxisFlags(Command command)
{
    private readonly Option<string> x = command.Value(
            "--x-label",
            "TEXT",
            "The label of the figures' horizontal axes [default: from the input]"
        ),
        y = command.Value("--y-label", "TEXT", "The label of the figures' vertical axes [default: from the input]");

    public CurveSet Apply(Invocation run, CurveSet curves) => curves.WithLabels(run.Text(x), run.Text(y));
}
