using ScottPlot;
using ScottPlot.Plottables;

namespace MarkovGrove.Reporting;

/// <summary>A term's map of signals by location. Each row is at a height of minus its place.</summary>
internal static class SignalMapChart
{
    // The shades on either side of zero. With so few, neighbouring cells are often alike and are drawn as one.
    private const int Shades = 4;

    // The scale holds this share of the cells, so that a few places with no spread do not wash out the rest.
    private const double ShareOnScale = 0.98;

    // In rows.
    private const double HalfHeight = 0.45;

    // In pixels.
    private const float UsualHeight = 340;
    private const float LeastRowHeight = 14;
    private const float MostRowHeight = 44;

    // As a share of the plot's width.
    private const double Overhang = 0.002;

    // In standard deviations. A map without a finding is kept pale.
    private const double LeastStepOfChance = 0.5;
    private static readonly double[] StepsOfShade = [0.25, 0.5, 1, 2];

    /// <summary>A figure for each term.</summary>
    public static IEnumerable<Figure> Of(SignalsResult result, Work work) =>
        SignalMap.Of(result, work).Select((map, term) => Of(result, term, map));

    private static Figure Of(SignalsResult result, int index, SignalMap map)
    {
        JointTermResult term = result.Terms[index];
        CurveSet curves = result.Fits[0].Curves;
        double step = Math.Max(StepOfShade(map), term.Stretches.Count == 0 ? LeastStepOfChance : 0);
        string title = map.Contrasts is [string only] ? only : $"the clearest of {map.Contrasts.Length} contrasts";
        var panel = new Panel(title, curves.LocationLabel, result.Signals.Label, plot => Draw(plot, curves, map, step))
        {
            Rows = new RowLabels([.. map.Rows.Select(row => row.Label)], term.PValue is null ? "" : "adjusted p"),
        };
        return new Figure(
            $"map-{index + 1}",
            $"{term.Name}, by {result.Signals.Label} and {curves.LocationLabel}",
            CaptionOf(result, term, map),
            [panel],
            Enumerable.Range(-Shades, (2 * Shades) + 1).Select(shade => KeyOf(shade, step)),
            plotHeight: map.Rows.Length
                * MathF.Floor(Math.Clamp(UsualHeight / map.Rows.Length, LeastRowHeight, MostRowHeight))
        );
    }

    private static double StepOfShade(SignalMap map)
    {
        double[] sizes = [.. map.Rows.SelectMany(row => row.Sizes).Select(Math.Abs).Order()];
        double large = sizes[(int)(ShareOnScale * (sizes.Length - 1))];
        return StepsOfShade.FirstOrDefault(step => large <= (Shades + 0.5) * step, StepsOfShade[^1]);
    }

    private static Color ColourOf(int shade) => Palette.Diverging(shade / (double)Shades);

    private static Key KeyOf(int shade, double step)
    {
        string size = Numbers.Signed(shade * step);
        string text = shade switch
        {
            -Shades => $"≤ {size}",
            Shades => $"≥ {size} SD",
            _ => size,
        };
        return new Key(text, ColourOf(shade), KeyShape.Patch);
    }

    private static string CaptionOf(SignalsResult result, JointTermResult term, SignalMap map)
    {
        CurveSet curves = result.Fits[0].Curves;
        bool isSlope = result
            .Design.Terms.Where(own => own.Name == term.Name)
            .SelectMany(result.Design.VariablesOf)
            .Any(variable => variable.IsNumeric);
        return MethodsText.Join([
            "Colour is the observed contrast, in standard deviations (SD) of that signal's curves there"
                + (isSlope ? ", for each SD of the covariate." : "."),
            map.Contrasts.Length > 1 ? "Each cell takes the contrast that is clearest in it." : null,
            map.Cells.Length < curves.Length ? "A cell may be the mean of several points." : null,
            term.Stretches.Count > 0
                ? $"Stretches are outlined; colour outside them may be chance. {StretchText.Caveat}"
                : "There is no stretch, so any colour may be chance.",
            term.Stretches.Any(stretch => stretch.IsPossibleArtefact) ? "A grey outline is a possible artefact." : null,
            result.Fits.Count > SignalMap.MostSignals
                ? $"The clearest {SignalMap.MostSignals} of {result.Fits.Count} signals are drawn."
                : null,
        ]);
    }

    private static void Draw(Plot plot, CurveSet curves, SignalMap map, double step)
    {
        Extent axis = Extent.AxisOf(curves);
        foreach ((int place, MapRow row) in map.Rows.Index())
        {
            int[] shades = [.. row.Sizes.Select(size => (int)Math.Round(Math.Clamp(size / step, -Shades, Shades)))];
            DrawCells(plot, curves, map.Cells, shades, -place);
        }

        // A stretch reaches half a cell beyond its ends, so that the narrowest can be seen.
        double margin = axis.Width / (2 * Math.Min(curves.Length - 1, map.Cells.Length));
        foreach ((int place, MapRow row) in map.Rows.Index())
        {
            ILookup<bool, Extent> byDoubt = row.Stretches.ToLookup(stretch => stretch.IsPossibleArtefact, Extent.Of);
            Outline(plot, Widened(byDoubt[true], margin, axis), -place, Palette.Grey);
            Outline(plot, Widened(byDoubt[false], margin, axis), -place, Palette.Ink);
        }

        // Outlines at either end must not be cut off.
        double overhang = Overhang * axis.Width;
        plot.Axes.Left.SetTicks([], []);
        plot.Axes.Left.FrameLineStyle.Width = 0;
        plot.Axes.SetLimits(axis.From - overhang, axis.To + overhang, bottom: 0.5 - map.Rows.Length, top: 0.5);
    }

    /// <summary>Extents with a margin, within the axis, and joined where they then touch or nearly do.</summary>
    private static List<Extent> Widened(IEnumerable<Extent> extents, double margin, Extent axis)
    {
        Extent WithMargin(Extent extent) =>
            new Extent(Math.Max(axis.From, extent.From - margin), Math.Min(axis.To, extent.To + margin));
        IEnumerable<Extent> pieces = extents.SelectMany(extent => extent.PiecesOn(axis));
        return Extent.Joined(pieces.Select(WithMargin), gap: margin / 2);
    }

    private static void Outline(Plot plot, List<Extent> extents, double height, Color colour)
    {
        foreach (Extent extent in extents)
        {
            Rectangle outline = plot.Add.Rectangle(extent.From, extent.To, height - HalfHeight, height + HalfHeight);
            outline.FillColor = Colors.Transparent;
            outline.LineColor = colour;
            outline.LineWidth = 1.6f;
        }
    }

    /// <summary>Draws a box for each run of cells with one shade.</summary>
    private static void DrawCells(Plot plot, CurveSet curves, PointRange[] cells, int[] shades, double height)
    {
        IReadOnlyList<double> at = curves.Locations;
        double LeftOf(int point) => (at[Math.Max(0, point - 1)] + at[Math.Min(point, at.Count - 1)]) / 2;

        // Each box reaches under the next, since boxes that only touch leave a pale seam.
        int first = 0;
        for (int next = 1; next <= cells.Length; next++)
        {
            if (next == cells.Length || shades[next] != shades[first])
            {
                double right = LeftOf(cells[Math.Min(next, cells.Length - 1)].Last + 1);
                Color colour = ColourOf(shades[first]);
                plot.Box(LeftOf(cells[first].First), right, height - HalfHeight, height + HalfHeight, colour);
                first = next;
            }
        }
    }
}
