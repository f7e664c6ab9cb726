using ScottPlot;

namespace MarkovGrove.Reporting;

/// <summary>The curves by group, with their fitted means.</summary>
internal sealed class CurvesChart
{
    private const int MostCurves = 180,
        MostPanels = 36;

    private readonly AnovaResult result;
    private readonly CurveSet curves;
    private readonly Variable? byColour,
        byPanel;
    private readonly int[] shown;

    private CurvesChart(AnovaResult result)
    {
        (this.result, curves) = (result, result.Curves);
        Variable[] factors = [.. result.Design.Variables.Where(variable => !variable.IsNumeric).Take(2)];
        byColour = factors.FirstOrDefault(factor => factor.Levels.Count <= Palette.Groups.Length);
        byPanel = factors.FirstOrDefault(factor => factor != byColour);
        IGrouping<(int, int), int>[] cells =
        [
            .. Enumerable
                .Range(0, curves.Count)
                .Where(i => Level(byPanel, i) < MostPanels)
                .GroupBy(i => (Level(byPanel, i), Level(byColour, i))),
        ];
        int each = curves.Count <= MostCurves ? MostCurves : Math.Max(1, MostCurves / cells.Length);

        // Groups take turns, so that none is drawn wholly over another.
        shown =
        [
            .. cells
                .SelectMany(cell => Spread([.. cell], each).Index())
                .OrderBy(pair => pair.Index)
                .Select(pair => pair.Item),
        ];
    }

    public static Figure Of(AnovaResult result) => new CurvesChart(result).Build();

    private static int Level(Variable? factor, int curve) => factor?.Level(curve) ?? 0;

    private static IEnumerable<int> Spread(int[] all, int most) =>
        all.Length <= most ? all : Enumerable.Range(0, most).Select(i => all[(int)((long)i * all.Length / most)]);

    private Figure Build()
    {
        int count = Math.Min(byPanel?.Levels.Count ?? 1, MostPanels);
        (int Panel, int Colour, IReadOnlyList<double>? Mean)[] means =
        [
            .. shown
                .Select(i => (Level(byPanel, i), Level(byColour, i)))
                .Distinct()
                .Order()
                .Select(cell => (cell.Item1, cell.Item2, Mean(cell.Item1, cell.Item2))),
        ];
        double[][] values = [.. shown.Select(i => curves[i].ToArray())];
        IEnumerable<double>[] everything =
        [
            .. values,
            .. means.Select(cell => cell.Mean).OfType<IReadOnlyList<double>>(),
        ];
        (double low, double high) = (everything.Min(line => line.Min()), everything.Max(line => line.Max()));
        void Draw(Plot plot, int panel)
        {
            for (int i = 0; i < shown.Length; i++)
            {
                if (Level(byPanel, shown[i]) == panel)
                    plot.Line(
                        curves.Locations,
                        values[i],
                        (byColour is null ? Palette.Grey : Palette.Groups[byColour.Level(shown[i])]).WithOpacity(
                            shown.Length > 60 * count ? 0.2 : 0.3
                        ),
                        0.8f,
                        Math.Max(100, 300 / count)
                    );
            }

            foreach (
                (_, int colour, IReadOnlyList<double>? mean) in means.Where(cell =>
                    cell.Panel == panel && cell.Mean is not null
                )
            )
                plot.Line(
                    curves.Locations,
                    mean!,
                    Palette.Groups[colour],
                    count > 9 ? 1.6f : 2.4f,
                    Math.Max(100, 600 / count)
                );
            plot.Frame(curves, low, high);
        }

        string[] names = [.. new[] { byColour, byPanel }.OfType<Variable>().Select(factor => factor.Name)];
        string caption =
            "Thin lines are the curves, and thick lines the fitted means"
            + (
                result.Design.Variables.Count > names.Length
                    ? ", averaged over other factors and at the mean of any covariate."
                    : "."
            )
            + (
                shown.Length < curves.Count
                    ? $" An even sample of {shown.Length} of the {curves.Count} curves is drawn."
                    : ""
            )
            + (byPanel?.Levels.Count > count ? $" The first {count} levels are shown; means.csv has them all." : "");
        return new(
            "curves",
            names.Length == 0 ? "Curves and their mean" : $"Curves by {string.Join(" and ", names)}",
            caption,
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(panel => new Panel(
                        byPanel is null ? ""
                            : count > 9 ? byPanel.Levels[panel]
                            : $"{byPanel.Name} {byPanel.Levels[panel]}",
                        curves.LocationLabel,
                        curves.ValueLabel,
                        plot => Draw(plot, panel)
                    )),
            ],
            byColour?.Levels.Select((level, i) => new Key($"{byColour.Name} {level}", Palette.Groups[i])) ?? [],
            count > 6 ? 4 : 3,
            count == 1 ? 320
                : count > 9 ? 90
                : count > 3 ? 170
                : 260
        );
    }

    /// <summary>A cell's own mean if the model has one, or else the sum of the two factors' effects.</summary>
    private IReadOnlyList<double>? Mean(int panel, int colour)
    {
        string[] parts =
        [
            .. result
                .Design.Variables.Where(factor => factor == byPanel || factor == byColour)
                .Select(factor => StandardContrasts.LevelName(factor, factor == byPanel ? panel : colour)),
        ];
        EffectCurve? Find(string name) => result.Means.FirstOrDefault(mean => mean.Name == name);
        if (Find(parts.Length == 0 ? "baseline" : string.Join(':', parts)) is { } own)
            return own.Mean;
        bool interact = result.Design.Terms.Any(term =>
            term.Mask == result.Design.Mask(factor => factor == byPanel || factor == byColour)
        );
        if (interact || parts.Select(Find).ToArray() is not [{ } first, { } second])
            return null;
        EffectCurve[] levels = [.. result.Means.Where(mean => mean.Term == first.Term)];
        return [.. first.Mean.Select((value, t) => value + second.Mean[t] - levels.Average(level => level.Mean[t]))];
    }
}
