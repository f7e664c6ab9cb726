using MarkovGrove.Reporting;

namespace MarkovGrove.Tests;

public sealed class OutlierChartTests
{
    [Fact]
    public void AFarCurveIsPointedOut()
    {
        SimulatedStudy study = Simulator.Gait();
        Vectors.Scale(study.Curves.Values.Row(6), 2);
        AnovaResult result = FunctionalAnova.Fit(study.Curves, study.Design, Synthetic.Quick);
        Figure outliers = Figures.Of(result).Single(figure => figure.Name == "outliers");
        Check.Mentions(outliers.Caption, "furthest first: '7'");
    }
}
