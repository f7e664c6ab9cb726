using ScottPlot;

namespace MarkovGrove.Reporting;

/// <summary>The mean curve with its band, over the reference that it was tested against.</summary>
internal static class MeanChart
{
    public static Key Reference { get; } = new("reference", Palette.Ink);

    /// <summary>The figure, if there is a reference.</summary>
    public static Figure[] Of(AnovaResult result)
    {
        if (ReferenceOf(result) is not { } reference)
        {
            return [];
        }

        CurveSet curves = result.Curves;
        TermResult term = result.Terms[^1];
        EffectCurve difference = result.Effects.First(effect => effect.Term == term.Name);
        double[] OnReference(IReadOnlyList<double> values) => [.. values.Zip(reference, (value, own) => value + own)];
        double[] mean = OnReference(difference.Mean);
        Band around = difference.Simultaneous ?? new Band(difference.Mean, difference.Mean);
        var band = new Band(OnReference(around.Lower), OnReference(around.Upper));

        void Draw(Plot plot)
        {
            plot.Frame(
                curves,
                Math.Min(reference.Min(), band.Lower.Min()),
                Math.Max(reference.Max(), band.Upper.Max())
            );
            StretchChart.Shade(plot, curves, term.Stretches, Series.DefaultBuckets);
            plot.Fill(curves.Locations, band, EstimateStyle.SimultaneousColour);
            plot.Line(curves.Locations, reference, Reference.Colour, Series.Thick);
            plot.Line(curves.Locations, mean, Palette.Blue, Series.Thick);
        }

        Key[] ofBand = difference.Simultaneous is null ? [] : [EstimateStyle.Simultaneous(result.Options)];
        var figure = new Figure(
            "mean",
            $"The mean against {MeanText.Reference(result.Options)}",
            $"The reference is taken as exact. Any stretches are shaded. {StretchText.Caveat}",
            [new Panel("", curves.LocationLabel, curves.ValueLabel, Draw)],
            [new Key("mean", Palette.Blue), .. ofBand, Reference, .. StretchChart.KeyOfShades(term.Stretches)]
        );
        return [figure];
    }

    /// <summary>The reference at each location; null if there is none.</summary>
    public static double[]? ReferenceOf(AnovaResult result) =>
        result.Reference switch
        {
            null => null,
            [double constant] => [.. Enumerable.Repeat(constant, result.Curves.Length)],
            var curve => [.. curve],
        };
}
