namespace MarkovGrove.Tests;

public sealed class SimulateCommandTests : Sandbox
{
    [Fact]
    public void TheExampleIsWhatTheSimulatorMakes()
    {
        Succeed("made", "simulate", "gait", "--seed", "2");
        CurveSet made = Study.Read(At("made/curves.csv")).Curves;
        CurveSet example = Study.Read(Path.Combine(Places.Root, "examples", "gait.csv")).Curves;
        Check.Close(made.Values.Data, example.Values.Data, tolerance: 1e-9);
    }
}
