namespace MarkovGrove;

/// <summary>One thread's source of posterior draws of whole curves, a panel at a time.</summary>
/// <remarks>A panel depends only on the seed and its number, so it can be made again in place of being kept.</remarks>
/// <param name="model">The posterior.</param>
/// <param name="shrunkOnly">Whether to leave out the coefficients that are estimated by least squares.</param>
internal sealed class CurveDraws(FittedModel model, bool shrunkOnly) : IDisposable
{
    private const int Lanes = Simd.Widest;

    // A panel for each modelled column, stratum after stratum, and then one of scratch.
    private readonly Panels panels = new(model.Curves.Length, model.Layout.Model.BlockStarts[^1] + 1);
    private readonly int[] columnOfPanel = [.. model.Strata.SelectMany(fit => fit.Stratum.ModelledColumns)];
    private readonly int[] states = new int[model.Transform.Tree.Nodes * Lanes];
    private readonly Matrix[] estimates = [.. model.Strata.Select(fit => fit.Estimates())];
    private readonly bool[][] skipped = [.. model.Strata.Select(fit => Skipped(fit, shrunkOnly))];

    /// <summary>Exact joint draws of one curve from the grove's posterior: by draw, then location.</summary>
    public static double[][] Of(FittedModel model, double[] weights, int count)
    {
        double[] estimate = model.Transform.Inverse(model.EstimateCoefficients([weights]), Work.Serial).Data;
        double[][] draws = new double[count][];
        double[] offsets = new double[Lanes];
        using var source = new CurveDraws(model, shrunkOnly: false);
        using var panel = new Panels(estimate.Length, count: 1);
        Span<double> shapes = panel.Span(0);
        for (int first = 0; first < count; first += Lanes)
        {
            source.Draw(first / Lanes);
            source.WriteCurve(weights, shapes, offsets);
            for (int lane = 0; lane < Math.Min(Lanes, count - first); lane++)
            {
                double[] draw = [.. estimate];
                for (int t = 0; t < draw.Length; t++)
                {
                    draw[t] += shapes[(t * Lanes) + lane] + offsets[lane];
                }

                draws[first + lane] = draw;
            }
        }

        return draws;
    }

    /// <summary>Draws every column's coefficients, as departures from their estimates.</summary>
    public void Draw(int panel)
    {
        var random = new RandomStream(model.Settings.Bands.Seed, "posterior", panel);
        int firstPanel = 0;
        for (int s = 0; s < model.Strata.Length; s++)
        {
            StratumFit fit = model.Strata[s];
            DrawMothers(random, s, firstPanel);
            if (!shrunkOnly || fit.Unshrunk is null)
            {
                DrawFathers(random, s, firstPanel);
            }

            firstPanel += fit.Statistics.Columns;
        }
    }

    /// <summary>Writes one curve's departures from its estimate in the last draws.</summary>
    /// <param name="weights">The curve's weights on the model's columns.</param>
    /// <param name="shapes">Receives the panel of departures without the father.</param>
    /// <param name="offsets">Receives the father's constant part of each.</param>
    public void WriteCurve(ReadOnlySpan<double> weights, Span<double> shapes, Span<double> offsets)
    {
        shapes.Clear();
        for (int panel = 0; panel < columnOfPanel.Length; panel++)
        {
            double weight = weights[columnOfPanel[panel]];
            if (weight != 0)
            {
                DrawKernels.AddScaled(shapes, weight, panels.Span(panel));
            }
        }

        Span<double> fathers = shapes.Slice(TreeShape.Father * Lanes, Lanes);
        for (int lane = 0; lane < Lanes; lane++)
        {
            offsets[lane] = fathers[lane] / model.Transform.FatherOfOne;
        }

        fathers.Clear();
        model.Transform.InversePanel(shapes, scratch: panels.Span(columnOfPanel.Length));
    }

    public void Dispose() => panels.Dispose();

    private static bool[] Skipped(StratumFit fit, bool shrunkOnly) =>
        shrunkOnly && fit.Unshrunk is { } unshrunk
            ? [.. fit.Statistics.Silent.Select((silent, i) => silent || unshrunk[i])]
            : fit.Statistics.Silent;

    private void DrawMothers(RandomStream random, int stratum, int firstPanel)
    {
        StratumFit fit = model.Strata[stratum];
        for (int column = 0; column < fit.Statistics.Columns; column++)
        {
            panels.Span(firstPanel + column).Clear();
        }

        GroveSampler sampler = fit.Posterior.Sampler!;
        sampler.DrawStates(random, states);
        sampler.DrawCoefficients(random, states, skipped[stratum], panels, firstPanel);
        for (int column = 0; column < fit.Statistics.Columns; column++)
        {
            Span<double> panel = panels.Span(firstPanel + column);
            DrawKernels.SubtractEstimates(panel, estimates[stratum].Row(column), skipped[stratum]);
        }
    }

    private void DrawFathers(RandomStream random, int stratum, int firstPanel)
    {
        for (int lane = 0; lane < Lanes; lane++)
        {
            double[] father = model.Strata[stratum].Father.Draw(random);
            for (int column = 0; column < father.Length; column++)
            {
                double departure = father[column] - estimates[stratum][column, TreeShape.Father];
                panels.Span(firstPanel + column)[(TreeShape.Father * Lanes) + lane] = departure;
            }
        }
    }
}
