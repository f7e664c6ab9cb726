namespace MarkovGrove;

/// <summary>Simulated curves, and the truth behind them.</summary>
public sealed class SimulatedStudy
{
    internal SimulatedStudy(CurveSet curves, CurveSet truth, Design design)
    {
        Curves = curves;
        Truth = truth;
        Design = design;
    }

    /// <summary>The noisy curves.</summary>
    public CurveSet Curves { get; }

    /// <summary>The mean of each curve, with no noise.</summary>
    public CurveSet Truth { get; }

    /// <summary>Their labels, and the formula that made them.</summary>
    public Design Design { get; }
}
